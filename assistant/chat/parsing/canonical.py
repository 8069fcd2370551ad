"""An intent as the plainest line that means it: what the preview shows, and `yes` enters."""

from datetime import time

from assistant.chat.parsing import intents as said
from assistant.chat.parsing.intents import Length, Spot, Tomorrow
from assistant.chat.wording.times import lasting
from assistant.city.callsigns import singular
from assistant.city.levels import level_name

_DOINGS = {"out_of_service": "oos", "quarters": "in quarters", "available": "in service", None: ""}
_ASKED = {
    "gaps": "uncovered",
    "empty": "empty houses",
    "orders": "standing orders",
    "others": "who else",
    "why_not": "why not",
    "companies": "where is",
    "house": "who covers",
    "box": "who covers",
}


def line_of(intent: said.Intent) -> str:
    match intent:
        case said.Entry():
            return "; ".join(_joined(_clause(each), _ago(each.ago)) for each in intent.clauses)
        case said.Question():
            return _question(intent)
        case said.WhatIf():
            return f"what if {line_of(intent.change)}"
        case said.WhatIfClosed():
            return _joined("what if", *intent.names, "closed")
        case said.Command():
            to = "to" if intent.verb == "handover" and intent.words else ""
            return _joined(intent.verb, to, intent.words)


def _clause(clause: said.Clause) -> str:
    match clause:
        case said.Status():
            return _status(clause)
        case said.Job():
            return _job(clause)
        case said.FireNews(spot, "under control"):
            return f"{_spot(spot)} under control"
        case said.FireNews(spot, news):
            return f"{'close' if news == 'closed' else 'reopen'} {_spot(spot)}"
        case said.SameFire(spot, place, merged):
            form = "merge {} into {}" if merged else "correction: {} is {}"
            return form.format(_spot(spot), _spot(place))
        case said.Relocate():
            return _move(clause)
        case said.Decide():
            return _decision(clause)
        case _:
            return _order(clause)


def _order(clause: said.Clause) -> str:
    match clause:
        case said.Holding(companies):
            return _joined("holding", *companies)
        case said.Correction(right, wrong):
            return f"correction: {right} not {wrong}"
        case said.TurnBack(company):
            return f"cancel {company}"
        case said.Reserve(company, kind, house):
            return f"reserve {kind} {company} at {house}"
        case said.StandDown(company):
            return f"stand down {company}"
        case said.HouseNews(house, is_open):
            return f"{house} {'open' if is_open else 'closed'}"
        case said.Keep(subject, name, length, lifted):
            name = f"district {name}" if subject == "district" and name.isdecimal() else name
            # `keep squad` would be the one squad that is at a fire.
            name += "s" if subject == "tag" and singular(f"{name}s") == name else ""
            return _joined("lift" if lifted else "keep", name, _length(length))
        case said.SettleDoubts(numbers):
            return _joined("settle", *map(str, numbers or ["all"]))
    assert isinstance(clause, said.Remark)
    return f"note {clause.text}"


def _status(status: said.Status) -> str:
    length = _length(status.length)
    if status.doing == "back":
        length = length.replace("for ", "in ").replace("until ", "by ")
    doing = _DOINGS.get(status.doing, status.doing) or ""
    house = f"at {status.house}" if status.house else ""
    return _joined(*status.companies, doing, house, length)


def _job(job: said.Job) -> str:
    level = level_name(job.level) if job.level else ""
    chance = "" if job.chance is None else f"chance {100 * job.chance:g}%"
    if job.companies and not level:
        doing = {None: "to", "responding": "responding to"}.get(job.doing, f"{job.doing} at")
        return _joined(*job.companies, doing, _spot(job.spot), _length(job.length))
    return _joined(
        level, _spot(job.spot), *job.companies, job.doing or "", _length(job.length), chance
    )


def _move(move: said.Relocate) -> str:
    if move.to is None:
        return f"{move.company} home"
    if isinstance(move.to, Spot):
        return f"post {move.company} at {_spot(move.to)}"
    return f"move {move.company} to {move.to}"


def _decision(decision: said.Decide) -> str:
    return _joined(
        "accept" if decision.accept else "reject",
        " and ".join(map(str, decision.numbers)),
        f"with {decision.instead}" if decision.instead else "",
    )


def _question(asked: said.Question) -> str:
    doing = {"away": "not in quarters", "out": "out"}.get(asked.doing) or _DOINGS.get(
        asked.doing, asked.doing
    )
    topic = f"who is {doing}" if asked.topic == "doing" else _ASKED.get(asked.topic, asked.topic)
    return _joined(
        topic,
        *asked.companies,
        str(asked.number or ""),
        asked.house or "",
        _spot(asked.spot) if asked.spot else "",
        f"{asked.kind}s" if asked.kind else "",
        asked.district,
    )


def _spot(spot: Spot) -> str:
    if spot.called == "incident":
        return f"incident {spot.written}"
    if len(spot.boxes) == 1:
        return f"box {spot.boxes[0]}"
    return _joined(spot.district, "box", spot.written)


def _length(length: Length | None) -> str:
    match length:
        case None:
            return ""
        case "tour":
            return "for the rest of the tour"
        case Tomorrow(clock):
            return f"until {clock:%H:%M} tomorrow"
        case time():
            return f"until {length:%H:%M}"
    return f"for {lasting(length)}"


def _ago(minutes: float) -> str:
    return f"{lasting(minutes)} ago" if minutes >= 1 else ""


def _joined(*parts: str) -> str:
    return " ".join(filter(None, parts))
