"""A city and a set of rules in brief, so that whoever wrote them can see how they were read."""

from collections.abc import Iterator
from datetime import time

from pydantic import BaseModel

from assistant.city.model import City
from assistant.city.roster import KINDS
from assistant.policy.rules import Rules
from assistant.policy.settings import Settings
from assistant.policy.vocabulary import Rule
from assistant.spelling import counted, listed

_ALWAYS_SHOWN = {"planner", "k", "p", "serious_fire_minutes", "successive_moveups"}


def city_lines(city: City, rules: Rules) -> Iterator[str]:
    boxes, travel = city.boxes, city.travel
    synthetic = ", synthetic" if city.settings.synthetic else ""
    yield f"City: {city.name} (id {city.id}, {city.settings.timezone}{synthetic})"
    approximate = int(boxes.approximate.sum())
    placed = f" ({approximate:,} approximate)" if approximate else ""
    districts = f", {counted(len(city.districts), 'district')}" if city.districts else ""
    houses = counted(len(city.houses), "house")
    yield f"  {houses}, {counted(len(boxes), 'box')}{placed}{districts}"
    for kind, closest in zip(KINDS, (rules.k, rules.p), strict=True):
        if kind not in city.kinds:
            yield f"  No {kind}s, so none are planned for"
            continue
        areas = counted(len(city.neighbourhoods(kind, closest)), "response neighbourhood")
        alarms = counted(round(boxes.alarms[kind].sum()), "alarm")
        yield f"  {counted(int(city.at_home(kind).sum()), kind)}: {areas}, {alarms} a year"
    if aid := [company.id for company in city.companies.values() if company.mutual_aid]:
        yield f"  Mutual aid: {listed(aid)}"
    tabled = len(travel.box_table) + len(travel.house_table)
    yield f"  Travel: {counted(tabled, 'time') + ' from tables, else ' if tabled else ''}by line"


def rules_lines(rules: Rules) -> Iterator[str]:
    yield f"Rules: {rules.name}" + (f", extending {rules.extends}" if rules.extends else "")
    for name, field in Settings.model_fields.items():
        if (value := getattr(rules, name)) != field.default or name in _ALWAYS_SHOWN:
            yield f"  {name}: {_value(value)}"
    yield f"  {counted(len(rules.rules), 'named rule')}"
    yield from (f"    {_rule(rule)}" for rule in rules.rules)


def _rule(rule: Rule) -> str:
    effects = {"call for": rule.call_for, "never": rule.never, "avoid": rule.avoid, "set": rule.set}
    effect = next((f"{verb} {_given(what)}" for verb, what in effects.items() if what), "off")
    when = _given(rule.when)
    return f"{rule.name}: {effect}" + (f"; when {when}" if when else "")


def _given(model: BaseModel) -> str:
    values = model.model_dump(exclude_unset=True, exclude_none=True)
    return ", ".join(
        key if value is True else f"{key} {_value(value)}" for key, value in values.items()
    )


def _value(value: object) -> str:
    if isinstance(value, tuple):
        return " ".join(map(_value, value))
    if isinstance(value, time):
        return f"{value:%H:%M}"
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:g}" if isinstance(value, float) else str(value)
