"""Relocations made by hand. A person decides, so a doubtful one is made, and the echo says why."""

from assistant.board import events as ev
from assistant.board.records import AT_A_JOB
from assistant.board.roll_call import CompanyState
from assistant.chat.entering.draft import Draft
from assistant.chat.entering.statuses import status
from assistant.chat.parsing.intents import Relocate, Spot, Status, TurnBack
from assistant.chat.wording import gap_words, state_lines, state_words
from assistant.city.roster import post_name
from assistant.errors import InputError
from assistant.policy.situation import Situation
from assistant.spelling import listed


def relocate(said: Relocate, draft: Draft) -> None:
    was = draft.roll[said.company]
    house = _post(said.to, draft) if isinstance(said.to, Spot) else said.to or was.home
    if said.origin not in (None, was.house):
        raise InputError(f"{was.company} is not at {said.origin}: it answers from {was.house}.")
    if house == was.house == was.home:
        status(Status((was.company,), "returning" if was.status in AT_A_JOB else "quarters"), draft)
        return
    _check_free(was, house, draft)
    cautions = _cautions(was, house, draft)
    draft.add(ev.Move(at=draft.at, company=was.company, house=house))
    draft.echo += [*state_lines([was.company], draft.roll), *cautions]


def turn_back(said: TurnBack, draft: Draft) -> None:
    name, was = said.company, draft.roll[said.company]
    if not was.can_turn_back:
        home = f" To bring it back, type: {name} home" if was.relocated else ""
        words = state_words(was, draft.roll)
        raise InputError(f"{name} is not on its way to a relocation: it is {words}.{home}")
    if said.house not in (None, was.house):
        raise InputError(f"{name} is on its way to {was.house}, not to {said.house}.")
    draft.add(ev.Cancel(at=draft.at, company=name))
    draft.echo += [f"{name}'s move to {was.house} is cancelled.", *state_lines([name], draft.roll)]


def newly_uncovered(draft: Draft) -> list[str]:
    """What the line's moves, taken together, would open."""
    moved = [event.company for event in draft.events if isinstance(event, ev.Move | ev.Cancel)]
    kinds = {kind for name in moved if name in draft.roll.roster for kind in draft.roll[name].kinds}
    advise, opened = draft.desk.advisor.advise, []
    for kind in sorted(kinds):
        before = [gap.houses for gap in advise(draft.desk.board, draft.now).gaps(kind)]
        after = advise(draft.board, draft.now).gaps(kind)
        opened += [gap_words(gap) for gap in after if gap.houses not in before]
    return [f"Caution: that uncovers {listed(opened)}."] if opened else []


def _post(spot: Spot, draft: Draft) -> str:
    box, incident = draft.places.job(spot, draft.roll)
    if box is None:
        raise InputError(f"Incident {spot.written} has no box to stand by at.")
    if incident:
        draft.echo.append(f"Caution: this is a post, not a response to the alarm at box {box}.")
    return post_name(box)


def _check_free(was: CompanyState, house: str, draft: Draft) -> None:
    """Moving a company that is at work is nearly always a move typed the wrong way round."""
    name, words = was.company, state_words(was, draft.roll)
    if house in draft.roll.closed:
        raise InputError(f"{house} is closed. If it is in use again, type: {house} open")
    if house == was.house:
        raise InputError(f"{name} already answers from {house}: it is {words}.")
    if was.status in (*AT_A_JOB, "out_of_service") and house != was.home:
        raise InputError(
            f"{name} is {words}. If it is free, type: {name} in service; move {name} to {house}"
        )


def _against_rules(company: str, house: str, situation: Situation) -> list[str]:
    try:
        broken = [f"'{rule}'" for rule in situation.broken_rules(company, house)]
    except Exception:  # A failing planner is the very time that moves are made by hand.
        return ["Caution: the move could not be checked against the rules."]
    noun = "rule" if len(broken) == 1 else "rules"
    return [f"Caution: that goes against the {noun} {listed(broken)}."] if broken else []


def _cautions(was: CompanyState, house: str, draft: Draft) -> list[str]:
    name, cautions = was.company, []
    if was.status in (*AT_A_JOB, "out_of_service"):
        cautions.append(f"It was {state_words(was, draft.roll)}.")
    if house == was.home or house not in draft.city.houses:
        return cautions
    situation = draft.desk.advisor.advise(draft.board, draft.now)
    cautions += _against_rules(name, house, situation)
    if any(each.house == house and was.kind in each.kinds and not each.out for each in draft.roll):
        cautions.append(f"Caution: {house} already has its {was.kind}.")
    return cautions
