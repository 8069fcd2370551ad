"""Rules that can never hold, or that cancel one another."""

from collections.abc import Iterator
from itertools import product

from assistant.city.model import City
from assistant.city.roster import Company, Kind
from assistant.policy.lending import lenders
from assistant.policy.rules import Rules
from assistant.policy.settings import LETTERS
from assistant.policy.vocabulary import Condition, Moving, Rule
from assistant.spelling import counted


def contradictions(rules: Rules, city: City) -> Iterator[tuple[Rule, str]]:
    earlier: dict[Condition, list[Rule]] = {}
    for rule in rules.rules:
        causes = [*_settings(rule, rules), *_companies(rule, city), *_trigger(rule, rules, city)]
        causes += (*_card(rule, city), *_unplanned(rule, rules, city), *_lending(rule, city))
        causes += _never_holds(rule, city)
        for other in earlier.setdefault(rule.when, []):
            causes += _with_same_condition(rule, other, rules)
        causes += _barred_key_house(rule, rules, city)
        earlier[rule.when].append(rule)
        yield from ((rule, cause) for cause in causes)


def _settings(rule: Rule, rules: Rules) -> Iterator[str]:
    changes = rule.changes
    for kind, letter in LETTERS.items():
        if letter in changes and rule.when.kind not in (None, kind):
            yield f"{letter} is for {kind}s, but the rule holds for {rule.when.kind}s only"
    for kind in changes.get("closest", {}):
        if rule.when.kind not in (None, kind):
            yield f"closest names {kind}s, but the rule holds for {rule.when.kind}s only"
    if changes.get("c2", rules.c2) <= changes.get("c1", rules.c1):
        yield "c2 must be greater than c1"


def _never_holds(rule: Rule, city: City) -> Iterator[str]:
    when = rule.when
    if (fire := when.fire) and fire.box and fire.district:
        for box in fire.box:
            if (district := city.district_at(city.boxes.index[box])) not in fire.district:
                yield f"box {box} is in {district or 'no district'}, which its condition leaves out"
    if when.kind in city.kinds and when.committed_at_least:
        fleet = sum(when.kind in company.kinds for company in city.companies.values())
        if fleet < when.committed_at_least:
            yield f"{city.name} has only {counted(fleet, when.kind or '')} to commit"


def _companies(rule: Rule, city: City) -> Iterator[str]:
    if (moving := rule.never or rule.avoid) is None:
        return
    for company in map(city.companies.__getitem__, moving.company or ()):
        if not _reaches(rule, company, city):
            yield f"its condition leaves out {company.id}, which it names"
        if moving.mutual_aid and not company.mutual_aid:
            yield f"{company.id} is not a mutual aid company"


def _trigger(rule: Rule, rules: Rules, city: City) -> Iterator[str]:
    if rule.call_for is None:
        return
    kinds = [kind for kind in _planned(rules, city) if rule.when.kind in (None, kind)]
    for name in rule.call_for.empty_house or ():
        house = city.find.house(name)
        own = [c for c in city.residents(house) if name in (house, c.id) and not c.mutual_aid]
        if not any(_reaches(rule, company, city) for company in own):
            yield f"{name} stands for no company of the city's that the rule's condition allows"
        elif not any(kind in company.kinds for company in own for kind in kinds):
            yield _not_planned(rule.when.kind or own[0].kind)
    if least := rule.call_for.district_below:
        for district, kind in product(rule.when.district or (), kinds):
            inside = [house.district == district for house in city.houses.values()]
            if (own_count := int(city.at_home(kind)[inside].sum())) < least:
                yield f"{district} has only {counted(own_count, kind)} with everyone home"
    for kind in kinds if rule.call_for.city_below else ():
        if (own_count := int(city.at_home(kind).sum())) < (rule.call_for.city_below or 0):
            yield f"{city.name} has only {counted(own_count, kind)} with everyone home"


def _reaches(rule: Rule, company: Company, city: City) -> bool:
    district = city.houses[company.house].district
    return any(rule.when.reaches(kind, district) for kind in company.kinds)


def _planned(rules: Rules, city: City) -> list[Kind]:
    """The kinds that are planned under some condition at least."""
    settings = [rules, *(rule.set for rule in rules.rules if rule.set and rule.set.closest)]
    return [kind for kind in city.kinds if any(each.closest_houses(kind) for each in settings)]


def _unplanned(rule: Rule, rules: Rules, city: City) -> Iterator[str]:
    """A trigger or a card for a kind that is only shown would quietly do nothing."""
    kinds = [city.companies[name].kinds for line in (rule.card or {}).values() for name in line]
    if rule.call_for and rule.when.kind:
        kinds.append((rule.when.kind,))
    for some in kinds:
        if some[0] in city.kinds and not set(some).intersection(_planned(rules, city)):
            yield _not_planned(some[0])


def _not_planned(kind: Kind) -> str:
    return f"the kind '{kind}' is not planned; give it a number under 'closest'"


def _card(rule: Rule, city: City) -> Iterator[str]:
    for name, line in (rule.card or {}).items():
        covered = None if name in city.houses else city.companies.get(name)
        house = covered.house if covered else name
        for company in map(city.companies.__getitem__, line):
            if company.house == house:
                yield f"{company.id} cannot cover {house}, which is its own house"
            if covered and not set(covered.kinds).intersection(company.kinds):
                yield f"{company.id} cannot cover for {covered.id}, which is of another kind"
            if not set(city.kinds).intersection(company.kinds):
                yield f"{city.name} has no {company.kind} of its own for {company.id} to cover for"
            if rule.when.kind not in (None, *company.kinds):
                yield f"its condition leaves out {company.id}, which it names"


def _lending(rule: Rule, city: City) -> Iterator[str]:
    """Only a district, or a neighbour, can lend."""
    if rule.lend_at_most and len(set(lenders(city).tolist())) == 1:
        yield "every house is in one district, so none can lend; give houses.csv a district column"


def _with_same_condition(rule: Rule, other: Rule, rules: Rules) -> Iterator[str]:
    sizes = [each.call_for and each.call_for.uncovered_boxes for each in (rule, other)]
    if all(sizes) and sizes[0] != sizes[1]:
        yield f"'{other.name}' gives another least size; use that name to replace it"
    # A file may overrule the one that it extends, but not itself.
    if (rule.set and other.set) or (rule.never and other.avoid) or (rule.avoid and other.never):
        if rules.origin.place(rule.name)[0] is not rules.origin.place(other.name)[0]:
            return
        for key in sorted(rule.changes.keys() & other.changes.keys()):
            if _differ(rule.changes[key], other.changes[key]):
                yield f"'{other.name}' gives {key} another value under the same condition"
        if not rule.set and (rule.never or rule.avoid) == (other.never or other.avoid):
            yield f"it and '{other.name}' make the same moves both firm and a preference"


def _differ(one: object, other: object) -> bool:
    if isinstance(one, dict) and isinstance(other, dict):
        return any(one[key] != other[key] for key in one.keys() & other.keys())
    return one != other


def _barred_key_house(rule: Rule, rules: Rules, city: City) -> Iterator[str]:
    if not (rule.call_for and rule.call_for.empty_house):
        return
    for other in rules.rules:
        into = other.never.into if other.never else None
        if into and other.when in (Condition(), rule.when) and other.never == Moving(into=into):
            for name in rule.call_for.empty_house:
                if city.find.house(name) in into:
                    yield f"it calls for a company at {name}, where '{other.name}' lets none go"
