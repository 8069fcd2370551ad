"""Questions about the board: who is where, and what is covered. None of them gives advice away."""

import numpy as np

from assistant.board.roll_call import CompanyState, RollCall
from assistant.chat.entering.statuses import standings
from assistant.chat.parsing.intents import Question
from assistant.chat.places import open_at
from assistant.chat.wording import (
    box_words,
    cover_words,
    gap_words,
    incident_words,
    sentence,
    standing_words,
    travel,
)
from assistant.chat.wording.board import STATUS_WORDS
from assistant.city.roster import Kind
from assistant.policy.plan import Gap
from assistant.policy.situation import Situation
from assistant.spelling import counted, listed

_NEAREST = 3
_MOST_LINES = 40


def companies(asked: Question, situation: Situation) -> list[str]:
    return standings(asked.companies, situation.roll)


def house(asked: Question, situation: Situation) -> list[str]:
    roll, city = situation.roll, situation.city
    site = city.houses[asked.house or roll[asked.companies[0]].home]
    theirs = [each.company for each in roll if site.id in (each.home, each.house)]
    where = ", ".join(filter(None, (site.name, site.district)))
    title = f"{site.id} ({where})" if where else site.id
    if not theirs:
        return [f"{title} has no company."]
    return [f"{title}:", *standings(theirs, roll)]


def box(name: str, kind: Kind | None, situation: Situation) -> list[str]:
    city, roll = situation.city, situation.roll
    lines = [sentence(incident_words(each, roll)) for each in open_at(name, roll)]
    kinds = [each for each in city.kinds if kind in (None, each)]
    cover = [_cover_of(city.boxes.index[name], each, situation) for each in kinds]
    return [*(lines or [sentence(box_words(name, city))]), *cover]


def gaps(asked: Question, situation: Situation) -> list[str]:
    found = [gap for gap in open_gaps(situation) if gap_matters(gap, asked, situation)]
    return [f"{cover_words(found)}.", *capped([f"   {gap_words(gap)}" for gap in found])]


def relocated(asked: Question, situation: Situation) -> list[str]:
    names = _names(situation.roll.relocated, asked, situation.roll)
    return capped(standings(names, situation.roll)) or ["No company is relocated."]


def doing(asked: Question, situation: Situation) -> list[str]:
    roll = situation.roll
    if asked.doing == "quarters":
        names = _names([each for each in roll if each.status == "quarters"], asked, roll)
        return [f"{counted(len(names), asked.kind or 'company')} in quarters: {' '.join(names)}"]
    wanted = {"out": ("responding", "working", "out_of_service")}.get(asked.doing, (asked.doing,))
    away = [each for each in roll if each.status != "quarters"]
    names = _names([e for e in away if asked.doing == "away" or e.status in wanted], asked, roll)
    words = next((words for status, words in STATUS_WORDS.items() if status == asked.doing), "out")
    return capped(standings(names, roll)) or [f"No {asked.kind or 'company'} is {words}."]


def incidents(asked: Question, situation: Situation) -> list[str]:
    roll, districts = situation.roll, situation.city.boxes.district
    serious = {fire.id for fire in situation.serious_fires}
    ranked = sorted(roll.incidents.values(), key=lambda e: (e.id not in serious, -e.opened))
    lines = [
        sentence(incident_words(each, roll))
        for each in ranked
        if not asked.district or (at := roll.box(each)) is None or districts[at] == asked.district
    ]
    return capped(lines) or ["No incident is open."]


def board(asked: Question, situation: Situation) -> list[str]:
    roll = situation.roll
    everyone = _names(list(roll), asked, roll)
    away = [name for name in everyone if name in roll.away]
    home = f"{len(everyone) - len(away)} of {counted(len(everyone), asked.kind or 'company')}"
    return [
        f"{home} in their own quarters.",
        *capped(standings(away, roll)),
        *incidents(asked, situation),
        gaps(asked, situation)[0],
    ]


def open_gaps(situation: Situation) -> list[Gap]:
    """Every uncovered neighbourhood, slivers included. It needs no plan."""
    return [gap for kind in situation.city.kinds for gap in situation.gaps(kind)]


def gap_matters(gap: Gap, asked: Question, situation: Situation) -> bool:
    districts = {gap.district, *(situation.city.boxes.district[box] for box in gap.box_indexes)}
    return asked.kind in (None, gap.kind) and asked.district in {"", *districts}


def capped(lines: list[str]) -> list[str]:
    more = len(lines) - _MOST_LINES
    return [*lines[:_MOST_LINES], f"And {more:,} more."] if more > 0 else lines


def _names(some: list[CompanyState], asked: Question, roll: RollCall) -> list[str]:
    houses = roll.city.houses
    return [
        each.company
        for each in some
        if asked.kind in (None, each.kind)
        and asked.district in ("", houses[each.home].district, houses[each.house].district)
    ]


def _cover_of(box: int, kind: Kind, situation: Situation) -> str:
    city, roll = situation.city, situation.roll
    minutes = city.travel.to_boxes(np.arange(len(city.houses)), np.array(box))
    by_distance = sorted(
        (each for each in roll if each.kind == kind),
        key=lambda each: minutes[city.house_index[each.house]],
    )
    counting = [each for each in by_distance if not each.out][:_NEAREST]
    closer = by_distance[: by_distance.index(counting[0])] if counting else by_distance
    nearest = [_due(each, minutes[city.house_index[each.house]], roll) for each in counting]
    uncovered = any(box in gap.box_indexes for gap in situation.gaps(kind))
    words = f"{kind.title()}s: {'UNCOVERED' if uncovered else 'covered'}. "
    words += f"Closest: {'; '.join(nearest)}." if nearest else "All are out."
    return words + (f" Out: {listed(e.company for e in closer[:8])}." if closer and nearest else "")


def _due(standing: CompanyState, minutes: float, roll: RollCall) -> str:
    unusual = standing.company in roll.away or standing.mutual_aid
    detail = f" ({standing_words(standing, roll)})" if unusual else ""
    return f"{standing.company} {travel(minutes)}{detail}"
