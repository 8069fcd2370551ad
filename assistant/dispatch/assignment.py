"""The assignment to propose for an alarm, by name and with its reasons."""

from dataclasses import dataclass
from itertools import chain

from assistant.board.records import AT_A_JOB
from assistant.board.roll_call import RollCall
from assistant.city.levels import Level
from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.dispatch.choice import Pick
from assistant.dispatch.first_alarm import Sizing, first_alarm, odds
from assistant.dispatch.ready import Ready
from assistant.policy.in_force import InForce
from assistant.spelling import counted


@dataclass(frozen=True)
class Sent:
    company: str
    kind: Kind
    house: str
    """Where it responds from."""
    minutes: float
    reason: str = ""
    """A clause, if there is more to say than that it is among the closest."""
    passed_over: str | None = None
    """The closer company that stays."""


@dataclass(frozen=True)
class Proposal:
    box: str
    level: Level
    companies: tuple[Sent, ...]
    """Kind by kind, each in the order of their arrival, and mutual aid last."""
    notes: tuple[str, ...]
    """Sentences: who was passed over, why this many, and what could not be filled."""


def propose(
    city: City,
    in_force: InForce,
    roll: RollCall,
    box: int,
    level: Level,
    incident: str | None = None,
    chance: float | None = None,
) -> Proposal:
    """What the level calls for, less the companies already at `incident`.

    `chance` is that of a serious fire, where the call itself tells more than the box's history.
    The two dispatch rules shape first alarms only: a known fire gets the closest, in full.
    """
    assignment, ready = in_force.rules.assignment(level), Ready.on(roll)
    at_it = roll.at(incident) if incident else []
    there = [roll.roster[state.company] for state in at_it if state.status in AT_A_JOB]
    there.sort(key=lambda company: len(company.kinds))
    sent: dict[Kind, list[Sent]] = {kind: [] for kind in city.kinds}
    notes: dict[Kind, list[str]] = {kind: [] for kind in city.kinds}
    for kind in _scarce_first(city):
        sizing, correction = None, None
        if level == 1:
            sizing, correction = first_alarm(in_force, ready, kind, box, roll.now, chance)
        wanted = sizing.send if sizing else assignment.of(kind)
        for company in [each for each in there if kind in each.kinds][:wanted]:
            there.remove(company)
            wanted -= 1
        picks = ready.take(kind, box, wanted, roll.now, correction)
        sent[kind] += (_sent(roll, kind, pick) for pick in picks)
        if sizing:
            notes[kind].append(_why_this_many(kind, sizing))
        if correction:
            notes[kind] += (
                _why_passed_over(p, 60 * correction.limit_minutes) for p in picks if p.passed_over
            )
        if len(picks) < wanted:
            notes[kind].append(f"{counted(wanted - len(picks), kind)} short: no other is free.")
    companies, sentences = chain(*sent.values()), chain(*notes.values())
    return Proposal(city.boxes.ids[box], level, tuple(companies), tuple(sentences))


def _scarce_first(city: City) -> list[Kind]:
    """A quint fills one place in an assignment, and is taken as a ladder first."""
    second_kinds = {kind for company in city.companies.values() for kind in company.kinds[1:]}
    return sorted(city.kinds, key=lambda kind: kind not in second_kinds)


def _sent(roll: RollCall, kind: Kind, pick: Pick) -> Sent:
    state, stays = roll[pick.company], pick.passed_over.company if pick.passed_over else None
    at_a_post, driving = state.house in roll.city.posts, state.status != "quarters"
    reasons = {
        "mutual aid": state.mutual_aid,
        f"still {state.status}": driving,
        f"{pick.wait:.0f} min more to turn out": pick.wait >= 1 and not driving,
        f"acting {roll.acting_as(state.house, kind)}": state.relocated and not at_a_post,
        f"from {state.house}": at_a_post,
        f"in place of {stays}": stays is not None,
    }
    reason = ", ".join(words for words, holds in reasons.items() if holds)
    return Sent(pick.company, kind, state.house, pick.minutes, reason, stays)


def _why_passed_over(pick: Pick, limit_seconds: float) -> str:
    assert pick.passed_over
    delay, saves = 60 * (pick.minutes - pick.passed_over.minutes), 60 * pick.passed_over.saves
    closer = f"{delay:.0f} s closer than" if delay >= 1 else "about as close as"
    return (
        f"Passed over {pick.passed_over.company}, which is {closer} {pick.company} "
        f"(limit {limit_seconds:g} s): keeping it in should save the next alarms in its busier "
        f"area {saves:.{0 if saves >= 1 else 1}f} s."
    )


def _why_this_many(kind: Kind, sizing: Sizing) -> str:
    number = counted(sizing.send, kind)
    verdict = f"{number}, not {sizing.full}" if sizing.send < sizing.full else f"The full {number}"
    return (
        f"{verdict}: a {odds(sizing.chance)} chance of a serious fire, "
        f"{sizing.alarms_an_hour:.2f} box alarms an hour nearby, "
        f"and {sizing.busy or 'none'} of the {counted(sizing.companies, kind)} around it busy."
    )
