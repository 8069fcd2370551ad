"""A city and a set of rules in brief, so that whoever wrote them can see how they were read."""

from collections.abc import Iterator
from datetime import time

from pydantic import BaseModel

from assistant.city.levels import level_name
from assistant.city.model import City
from assistant.city.roster import STANDARD_KINDS, Company, Kind, in_order
from assistant.policy.rules import Rules
from assistant.policy.settings import Settings
from assistant.policy.vocabulary import EFFECTS, Rule
from assistant.spelling import counted, listed

_ALWAYS_SHOWN = ("planner", "k", "p", "closest", "serious_fire_minutes", "successive_moveups")
_NAMED = 12


def city_lines(city: City, rules: Rules) -> Iterator[str]:
    boxes, travel = city.boxes, city.travel
    synthetic = ", synthetic" if city.settings.synthetic else ""
    yield f"City: {city.name} (id {city.id}, {city.settings.timezone}{synthetic})"
    approximate = int(boxes.approximate.sum())
    placed = f" ({approximate:,} approximate)" if approximate else ""
    districts = f", {counted(len(city.districts), 'district')}" if city.districts else ""
    houses = counted(len(city.houses), "house")
    yield f"  {houses}, {counted(len(boxes), 'box')}{placed}{districts}"
    for kind in in_order([*STANDARD_KINDS, *city.all_kinds]):
        yield f"  {_kind(city, rules, kind)}"
    yield from (f"  {heading}: {_some(names)}" for heading, names in _fleet(city).items())
    for rule in filter(_is_about_boxes, rules.rules):
        if empty := [name for name in rule.when.district or () if name not in boxes.district]:
            yield f"  No box is in {listed(empty, 'or')}, so '{rule.name}' asks nothing there"
    tabled = len(travel.box_table) + len(travel.house_table)
    yield f"  Travel: {counted(tabled, 'time') + ' from tables, else ' if tabled else ''}by line"
    if invented := city.settings.invented:
        yield "  Invented by the import. Check these, then run `moveup confirm`:"
        yield from (f"    {part}: {sentence}" for part, sentence in invented.items())


def _is_about_boxes(rule: Rule) -> bool:
    call = rule.call_for
    sizes = rule.changes.keys() & {"k", "p", "closest"}
    return bool(sizes or (call and (call.uncovered_boxes or call.first_arrival_over)))


def _kind(city: City, rules: Rules, kind: Kind) -> str:
    if kind not in city.kinds:
        whose = " of its own" if kind in city.all_kinds else ""
        return f"No {kind}s{whose}, so none are planned for"
    own = [each for each in city.companies.values() if kind in each.kinds and not each.mutual_aid]
    number = counted(len(own), kind)
    if not (closest := rules.closest_houses(kind)):
        if planning := [r.name for r in rules.rules if r.set and r.set.closest.get(kind)]:
            return f"{number}: planned only under the rule '{planning[0]}'"
        return f"{number}: shown but not planned, as the rules' closest gives no number"
    areas = counted(len(city.neighbourhoods(kind, closest)), "response neighbourhood")
    return f"{number}: {areas}, {counted(round(city.boxes.alarms[kind].sum()), 'alarm')} a year"


def _fleet(city: City) -> dict[str, list[str]]:
    """The companies that are more than a plain one of their kind, under headings."""
    groups: dict[str, list[str]] = {}
    for company in city.companies.values():
        for heading in _headings(city, company):
            groups.setdefault(heading, []).append(company.id)
    return dict(sorted(groups.items()))


def _headings(city: City, company: Company) -> Iterator[str]:
    if len(company.kinds) > 1:
        yield f"Covering as {listed(company.kinds)}"
    if company.id in city.crews:
        yield f"One crew, {company.crew} at {company.house}"
    elif company.crew:
        yield "In a crew that no other company names"
    yield from (f"Tagged {tag}" for tag in company.tags)
    if company.turnout:
        periods = (
            f"{minutes:g} min" + (f" from {hours[0]:%H:%M} to {hours[1]:%H:%M}" if hours else "")
            for minutes, hours in company.turnout
        )
        yield f"Turnout {', else '.join(periods)}"
    if company.mutual_aid:
        yield "Mutual aid"


def _some(names: list[str]) -> str:
    more = len(names) - _NAMED
    return listed(names if more < 2 else [*names[:_NAMED], f"{more} more"])


def rules_lines(rules: Rules) -> Iterator[str]:
    yield f"Rules: {rules.name}" + (f", extending {rules.extends}" if rules.extends else "")
    for name in dict.fromkeys([*_ALWAYS_SHOWN, *Settings.model_fields]):
        value = getattr(rules, name)
        if value != Settings.model_fields[name].default or (name in _ALWAYS_SHOWN and value != {}):
            yield f"  {name}: {_value(value)}"
    for level, each in rules.levels.items():
        kinds = (kind for kind in in_order([*STANDARD_KINDS, *each.others]) if each.of(kind))
        sent = listed(counted(each.of(kind), kind) for kind in kinds) or "nobody"
        yield f"  {level_name(level)}: {sent}, for {each.minutes:g} minutes"
    yield f"  {counted(len(rules.rules), 'named rule')}"
    yield from (f"    {_rule(rule)}" for rule in rules.rules)


def _rule(rule: Rule) -> str:
    effect = next(name for name in EFFECTS if getattr(rule, name))
    what = _value(getattr(rule, effect))
    if rule.card:
        what = ", ".join(f"{listed(names, 'or')} for {house}" for house, names in rule.card.items())
    parts = [
        f"{effect.replace('_', ' ')} {what}",
        _given(rule, {"at_once", "weight", "price"}),
        f"when {when}" if (when := _given(rule.when)) else "",
    ]
    return f"{rule.name}: {'; '.join(filter(None, parts))}"


def _given(model: BaseModel, only: set[str] | None = None) -> str:
    written = model.model_fields_set & (only or model.model_fields_set)
    values = ((key, value) for key, value in model if key in written and value not in (None, {}))
    return ", ".join(_setting(key, value) for key, value in values)


def _setting(key: str, value: object) -> str:
    if value is True:
        return key
    return f"{key} ({_value(value)})" if isinstance(value, BaseModel) else f"{key} {_value(value)}"


def _value(value: object) -> str:
    match value:
        case BaseModel():
            return _given(value)
        case dict():
            return ", ".join(f"{key} {_value(each)}" for key, each in value.items())
        case tuple():
            return " ".join(map(_value, value))
        case time():
            return f"{value:%H:%M}"
        case bool():
            return str(value).lower()
    return f"{value:g}" if isinstance(value, float) else str(value)
