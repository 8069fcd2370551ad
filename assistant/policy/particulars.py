"""The rules read against the board: which of them hold, and which houses they want held."""

from collections import defaultdict
from collections.abc import Iterator

from assistant.board.records import AT_A_JOB
from assistant.board.roll_call import CompanyState, RollCall
from assistant.city.roster import Kind, in_order
from assistant.policy.fires import fires_like, job_district
from assistant.policy.in_force import HeldHouse, HouseTurnout, InForce, Particulars, Place, is_post
from assistant.policy.vocabulary import CallFor, Condition, Rule
from assistant.spelling import counted, listed


def board_meets(when: Condition, roll: RollCall) -> bool:
    """Whether the board has the fire, and the numbers free or committed, that a rule waits for."""
    if when.fire and not fires_like(roll, when.fire):
        return False
    if when.kind is None or (when.free_at_most, when.committed_at_least) == (None, None):
        return True
    houses = roll.city.houses
    states = [
        s for s in _ours(roll, when.kind) if when.reaches(when.kind, houses[s.house].district)
    ]
    committed = sum(state.status in AT_A_JOB for state in states)
    idle = [s for s in states if not s.out and s.status not in (*AT_A_JOB, "out_of_service")]
    few_enough = when.free_at_most is None or _crews(roll, idle) <= when.free_at_most
    return few_enough and committed >= (when.committed_at_least or 0)


def particulars_of(in_force: InForce, roll: RollCall) -> Particulars:
    # Of two cards for one house the later wins, as a higher alarm's is written further down.
    held = {
        (each.house, each.kind, "" if each.card else each.rule): each
        for rule in in_force.remembered("holders", lambda: _holders(in_force))
        for each in _held_by(rule, roll)
        if each.kind in in_force.kinds and each.house not in roll.city.closed
    }
    timed = in_force.remembered("timed", lambda: _counts_turnout(in_force))
    turnouts = (each for kind in in_force.kinds if timed for each in _turnouts(roll, kind))
    return Particulars(tuple(held.values()), _posted(roll), tuple(turnouts))


def _holders(in_force: InForce) -> list[Rule]:
    return [rule for rule in in_force.named if rule.holds_houses]


def _counts_turnout(in_force: InForce) -> bool:
    return any(rule.call_for and rule.call_for.with_turnout for rule in in_force.named)


def _ours(roll: RollCall, kind: Kind) -> list[CompanyState]:
    """The city's companies of a kind, and the neighbours' that are covering for them."""
    states = (roll[company.id] for company in roll.roster.values() if kind in company.kinds)
    return [state for state in states if state.relocated or not state.mutual_aid]


def _crews(roll: RollCall, states: list[CompanyState]) -> int:
    return int(roll.city.crews_by_house((state.company, state.house) for state in states).sum())


def _posted(roll: RollCall) -> frozenset[Place]:
    states = [*roll.relocated, *(roll[name] for name in roll.reserves)]
    places = ((s.house, kind) for s in states if not s.out for kind in roll.roster[s.company].kinds)
    return frozenset(place for place in places if is_post(roll.city, place))


def _held_by(rule: Rule, roll: RollCall) -> Iterator[HeldHouse]:
    for name, companies in (rule.card or {}).items():
        yield from _card_line(rule, name, companies, roll)
    if (call := rule.call_for) is None:
        return
    for name in call.empty_house or ():
        house, kinds = _house_and_kinds(name, rule, roll)
        yield from (HeldHouse(house, kind, rule.name, rule.at_once) for kind in kinds)
    if call.sent_from_house:
        yield from _houses_that_sent(rule, call, roll)
    if call.hold and rule.when.kind:
        yield from _ranked_places(rule, call.hold, rule.when.kind, roll)


def _house_and_kinds(name: str, rule: Rule, roll: RollCall) -> tuple[str, list[Kind]]:
    """A house stands for every kind that lives there, and a company for its own."""
    city = roll.city
    house = (
        name if name in city.houses or name not in city.companies else city.companies[name].house
    )
    named = (company for company in city.residents(house) if name in (house, company.id))
    kinds = in_order(kind for company in named for kind in company.kinds)
    return house, [kind for kind in kinds if rule.when.kind in (None, kind)]


def _card_line(
    rule: Rule, name: str, companies: tuple[str, ...], roll: RollCall
) -> Iterator[HeldHouse]:
    """A card wants nothing of a house while its own company is there."""
    house, wanted = _house_and_kinds(name, rule, roll)
    by_kind: dict[Kind, list[str]] = defaultdict(list)
    for company in map(roll.roster.__getitem__, companies):
        for kind in [kind for kind in company.kinds if kind in wanted] or [company.kind]:
            by_kind[kind].append(company.id)
    for kind, named in by_kind.items():
        own = (roll[company.id] for company in roll.city.residents(house, kind))
        if rule.when.kind in (None, kind) and all(_has_left(state, rule) for state in own):
            yield HeldHouse(house, kind, rule.name, rule.at_once, tuple(named))


def _has_left(state: CompanyState, rule: Rule) -> bool:
    return state.out or state.relocated or (rule.at_once and state.status in AT_A_JOB)


def _houses_that_sent(rule: Rule, call: CallFor, roll: RollCall) -> Iterator[HeldHouse]:
    fires = {fire.id for fire in fires_like(roll, rule.when.fire)} if rule.when.fire else None
    sent: dict[str, list[str]] = defaultdict(list)
    for state in roll.away.values():
        if state.status in AT_A_JOB and (fires is None or state.incident in fires):
            district, kinds = (
                roll.city.houses[state.house].district,
                roll.roster[state.company].kinds,
            )
            local = call.out_of_district and job_district(roll, state.incident) == district
            if not local and any(rule.when.reaches(kind, district) for kind in kinds):
                sent[state.house].append(state.company)
    for house, names in sent.items():
        for kind in in_order(kind for name in names for kind in roll.roster[name].kinds):
            wanted = rule.when.kind in (None, kind) and not is_post(roll.city, (house, kind))
            if wanted and len(names) >= (call.sent_from_house or 0):
                reason = f"{house} has sent {listed(names)}, so the rule '{rule.name}' covers it."
                yield HeldHouse(house, kind, rule.name, rule.at_once, reason=reason)


def _ranked_places(
    rule: Rule, places: tuple[str, ...], kind: Kind, roll: RollCall
) -> Iterator[HeldHouse]:
    left = _crews(roll, [state for state in _ours(roll, kind) if not state.out])
    for house in [place for place in places if place not in roll.city.closed][:left]:
        reason = f"With {counted(left, kind)} left, {house} is one of the places to hold."
        yield HeldHouse(house, kind, rule.name, rule.at_once, reason=reason, ranked=True)


def _turnouts(roll: RollCall, kind: Kind) -> Iterator[HouseTurnout]:
    """A visitor waits in the house, so it has the city's turnout, as has whoever may be sent."""
    city, standard = roll.city, roll.city.travel.line.turnout_minutes
    visited = {
        s.house for s in roll.relocated if not s.out and kind in roll.roster[s.company].kinds
    }
    for house in dict.fromkeys(c.house for c in city.companies.values() if c.turnout):
        own = {c.id: city.turnout(c, roll.now) for c in city.residents(house, kind)}
        there = [own[name] for name in own if not roll[name].out and not roll[name].relocated]
        if house in visited or not there:
            there.append(standard)
        if own:
            yield HouseTurnout(house, kind, min(own.values()), min(there))


def turnout_of(roll: RollCall, state: CompanyState) -> float:
    """The minutes that a company in quarters would now take to roll."""
    if state.relocated:
        return roll.city.travel.line.turnout_minutes
    return roll.city.turnout(roll.roster[state.company], roll.now)
