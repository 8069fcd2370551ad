"""Answers to questions. They read a situation and change nothing."""

from collections.abc import Callable

from assistant.chat.answers import cover, reasons, whereabouts
from assistant.chat.offers import ShownAdvice
from assistant.chat.parsing.intents import Question
from assistant.chat.places import Places, open_at
from assistant.chat.wording import incident_words, sentence
from assistant.policy.situation import Situation

_FROM_THE_ADVICE = {"why": reasons.why, "why_not": reasons.why_not, "others": reasons.others}
_FROM_THE_BOARD: dict[str, Callable[[Question, Situation], list[str]]] = {
    "companies": whereabouts.companies,
    "house": whereabouts.house,
    "gaps": cover.gaps,
    "empty": cover.empty_houses,
    "doubts": cover.doubts,
    "orders": whereabouts.orders,
    "relocated": whereabouts.relocated,
    "doing": whereabouts.doing,
    "incidents": whereabouts.incidents,
    "board": whereabouts.board,
}


def answer(
    asked: Question, situation: Situation, places: Places, shown: ShownAdvice, advice_hidden: bool
) -> list[str]:
    roll = situation.roll
    if asked.topic in _FROM_THE_ADVICE:
        return _FROM_THE_ADVICE[asked.topic](asked, shown, situation)
    if asked.topic == "gaps" and not advice_hidden:
        return cover.gaps(asked, situation, with_reasons=True)
    if asked.spot is None:
        return _FROM_THE_BOARD[asked.topic](asked, situation)
    if asked.spot.called == "incident" and (incident := places.job(asked.spot, roll)[1]):
        return [sentence(incident_words(incident, roll))]
    burning = [box for box in places.fitting(asked.spot, roll) if open_at(box, roll)]
    box = burning[0] if len(burning) == 1 and not places.district else places.box(asked.spot, roll)
    return cover.box(box, asked.kind, situation)
