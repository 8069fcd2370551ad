"""Questions about the board: who is where. None of them gives advice away."""

from assistant.board.records import AT_A_JOB
from assistant.board.roll_call import CompanyState, RollCall
from assistant.chat.answers import cover
from assistant.chat.answers.cover import capped
from assistant.chat.parsing.intents import Question
from assistant.chat.wording import incident_words, sentence, state_lines
from assistant.chat.wording.board import STATUS_WORDS, order_words
from assistant.policy.situation import Situation
from assistant.spelling import counted, listed


def companies(asked: Question, situation: Situation) -> list[str]:
    roll = situation.roll
    untimed = [
        name for name in asked.companies if roll[name].status in AT_A_JOB and not roll[name].back
    ]
    lines = state_lines(asked.companies, roll)
    return [*lines, f"No time has been given for {listed(untimed)}."] if untimed else lines


def house(asked: Question, situation: Situation) -> list[str]:
    roll, city = situation.roll, situation.city
    site = city.houses[asked.house or roll[asked.companies[0]].home]
    theirs = [each.company for each in roll if site.id in (each.home, each.house)]
    where = ", ".join(filter(None, (site.name, site.district)))
    title = f"{site.id} ({where})" if where else site.id
    if not theirs:
        return [f"{title} has no company."]
    gaps = cover.gaps_at(site.id, situation)
    return [
        f"{title}{' is closed' if site.id in roll.closed else ''}:",
        *state_lines(theirs, roll),
        *gaps,
    ]


def orders(asked: Question, situation: Situation) -> list[str]:
    return standing_orders(situation.roll) or ["No standing order is in force."]


def standing_orders(roll: RollCall) -> list[str]:
    """The dispatchers' orders that bind the planner, closed houses among them."""
    kept = [f"Standing order: {order_words(each, roll.city)}." for each in roll.standing_orders]
    return [*kept, f"Closed: {listed(sorted(roll.closed))}."] if roll.closed else kept


def relocated(asked: Question, situation: Situation) -> list[str]:
    names = _names(situation.roll.relocated, asked, situation.roll)
    return capped(state_lines(names, situation.roll)) or ["No company is relocated."]


def doing(asked: Question, situation: Situation) -> list[str]:
    roll = situation.roll
    if asked.doing == "quarters":
        names = _names(
            [each for each in roll if each.status == "quarters" and not each.out], asked, roll
        )
        return [f"{counted(len(names), asked.kind or 'company')} in quarters: {' '.join(names)}"]
    wanted = {"out": ("responding", "working", "out_of_service")}.get(asked.doing, (asked.doing,))
    away = [each for each in roll if each.status != "quarters"]
    names = _names([e for e in away if asked.doing == "away" or e.status in wanted], asked, roll)
    words = next((words for status, words in STATUS_WORDS.items() if status == asked.doing), "out")
    return capped(state_lines(names, roll)) or [f"No {asked.kind or 'company'} is {words}."]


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
        *capped(state_lines(away, roll)),
        *incidents(asked, situation),
        *standing_orders(roll),
        *cover.summary(asked, situation),
    ]


def _names(some: list[CompanyState], asked: Question, roll: RollCall) -> list[str]:
    houses = roll.city.houses
    return [
        each.company
        for each in some
        if asked.kind in (None, *each.kinds)
        and asked.district in ("", houses[each.home].district, houses[each.house].district)
    ]
