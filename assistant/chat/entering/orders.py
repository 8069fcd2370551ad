"""Standing orders, closed houses, reserve companies and the settling of doubts."""

from assistant.board import events as ev
from assistant.chat.entering.draft import Draft
from assistant.chat.parsing.intents import HouseNews, Keep, Reserve, SettleDoubts, StandDown
from assistant.chat.wording import event_words, sentence
from assistant.errors import InputError
from assistant.spelling import counted, listed


def keep(said: Keep, draft: Draft) -> None:
    """An order with no length of time lasts for the tour."""
    if said.subject == "tag" and said.name not in draft.city.tags:
        raise InputError(f"No company of {draft.city.name} is tagged '{said.name}'.")
    in_force = any(getattr(each, said.subject) == said.name for each in draft.roll.standing_orders)
    if said.lifted and not in_force:
        draft.echo.append(f"No standing order names {said.name}, so there is none to lift.")
        return
    minutes = draft.minutes(said.length or "tour") or 0
    until = None if said.lifted else draft.city.local(draft.at.timestamp() + 60 * minutes)
    fields = {"at": draft.at, said.subject: said.name, "until": until, "lifted": said.lifted}
    draft.add(order := ev.StandingOrder.model_validate(fields))
    lift = "" if said.lifted else f" To end it sooner, type: lift {said.name}"
    draft.echo.append(sentence(event_words(order, draft.city)) + lift)


def house(said: HouseNews, draft: Draft) -> None:
    name = said.house
    if said.open != (name in draft.roll.closed):
        not_closed = f"{name} is not closed. If its companies are out, type: {name} busy"
        draft.echo.append(not_closed if said.open else f"{name} is already closed.")
        return
    draft.add(ev.HouseChange(at=draft.at, house=name, open=said.open))
    if said.open:
        draft.echo.append(f"{name} is open again.")
        return
    draft.echo.append(f"{name} is closed: it is not filled, and nobody is sent home to it.")
    if there := [each.company for each in draft.roll if each.house == name]:
        draft.echo.append(f"{listed(there)}: no cover from there until moved to another house.")


def reserve(said: Reserve, draft: Draft) -> None:
    draft.add(ev.Reserve(at=draft.at, company=said.company, kind=said.kind, house=said.house))
    draft.echo.append(f"Reserve {said.kind} {said.company} is in service at {said.house}.")


def stand_down(said: StandDown, draft: Draft) -> None:
    name = said.company
    if (spare := draft.roll.reserves.get(name)) is None:
        raise InputError(f"{name} is not a reserve company. To take it out, type: {name} oos")
    draft.add(
        ev.Reserve(at=draft.at, company=name, kind=spare.kind, house=spare.house, in_service=False)
    )
    draft.echo.append(f"Reserve {spare.kind} {name} is stood down.")


def settle(said: SettleDoubts, draft: Draft) -> None:
    """Numbers are those that were last shown, so that no doubt is settled unseen."""
    doubts, open_now = draft.shown.doubts, {doubt.key for doubt in draft.roll.doubts}
    if not doubts:
        raise InputError("No doubt has been shown. Type doubts to list any.")
    if wrong := [number for number in said.numbers if not 1 <= number <= len(doubts)]:
        raise InputError(f"There is no doubt {wrong[0]}: {counted(len(doubts), 'doubt')} on show.")
    for doubt in [doubts[number - 1] for number in dict.fromkeys(said.numbers)] or doubts:
        if doubt.key in open_now:
            draft.add(ev.Settle(at=draft.at, key=doubt.key, text=doubt.text))
        draft.echo.append(sentence(f"Settled: {doubt.text}"))
