from itertools import combinations, permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import assistant
from assistant.policy.rules import Rules
from assistant.relocation import companies
from benchmarks.reference import Reference
from tests.support.towns import random_fire, random_town

SEEDS = st.integers(0, 10**6)
CAREFUL = ("joint", "staged", "heuristic", "nearest")


def case(seed, out, p=2, **options):
    city = random_town(seed, **options)
    return city, random_fire(city, seed, out), Reference(city, "ladder", p)


def moves_of(plan):
    return [(move.company, move.house) for move in plan.moves]


def full_covers(reference, busy, hosts):
    ways = reference.ways_to_fill(busy, hosts)
    return [way for way in ways if not reference.uncovered(reference.staffed(busy, way))]


def stage_3_cost(plan):
    return plan.pairing[0].cost_before if plan.pairing else sum(m.cost.total for m in plan.moves)


def check_stages(city, busy, reference, p):
    plan = assistant.plan(city, Rules(p=p), busy, "staged")
    a = reference.a_now(busy)
    hosts = max(reference.covers(busy), key=lambda cover: sum(a[house] for house in cover))
    if not (ways := full_covers(reference, busy, hosts)):
        return
    chosen = [house for _, house in moves_of(plan)]
    assert len(chosen) == len(hosts)
    assert sum(a[house] for house in chosen) == pytest.approx(sum(a[house] for house in hosts))
    ways = ways if set(chosen) == set(hosts) else full_covers(reference, busy, chosen)
    assert stage_3_cost(plan) == pytest.approx(min(reference.cost(busy, way, a) for way in ways))
    pairings = permutations([company for company, _ in moves_of(plan)])
    least = min(sum(map(reference.drive, order, chosen)) for order in pairings)
    assert sum(move.drive_minutes for move in plan.moves) == pytest.approx(least)


@settings(max_examples=120)
@given(SEEDS, st.integers(1, 5), st.integers(1, 3), st.integers(0, 3))
def test_stages_2_3_and_4_are_exact(seed, out, p, doubles):
    check_stages(*case(seed, out, p, doubles=doubles), p)


def test_the_integer_program_that_stands_in_for_stage_3_is_exact_too(monkeypatch):
    monkeypatch.setattr(companies, "MAX_WORK", 0)
    for seed in range(20):
        check_stages(*case(seed, 4, doubles=3), 2)


@settings(max_examples=60)
@given(SEEDS, st.integers(1, 9), st.integers(1, 3), st.sampled_from(CAREFUL), st.booleans())
def test_no_plan_uncovers_anything_or_misuses_a_company(seed, out, p, planner, chains):
    city, busy, reference = case(seed, out, p)
    rules = Rules(p=p, successive_moveups=chains)
    plan = assistant.plan(city, rules, busy, planner)
    moves, before = moves_of(plan), reference.uncovered(reference.staffed(busy))
    after = reference.uncovered(reference.staffed(busy, moves))
    assert {frozenset(gap.houses) for gap in plan.uncovered} == before
    assert {frozenset(gap.houses) for gap in plan.still_uncovered} == after <= before
    assert len(dict(moves)) == len(moves) == len({house for _, house in moves})
    assert set(busy).isdisjoint(dict(moves))
    assert chains or reference.staffed(busy).isdisjoint(house for _, house in moves)
    assert plan == assistant.plan(random_town(seed), rules, busy[::-1], planner)


@settings(max_examples=40)
@given(SEEDS, st.integers(3, 7), st.sampled_from(CAREFUL))
def test_too_few_companies_cover_the_most_boxes_that_can_be(seed, out, planner):
    city, busy, reference = case(seed, out, houses=7)
    staffed = reference.staffed(busy)
    vacant = set(reference.houses) - staffed
    least = min(
        reference.boxes(reference.uncovered(reference.staffed(busy, way)))
        for size in range(len(vacant) + 1)
        for hosts in combinations(vacant, size)
        for way in reference.ways_to_fill(busy, hosts)
    )
    plan = assistant.plan(city, Rules(), busy, planner)
    assert sum(gap.boxes for gap in plan.still_uncovered) == least
    assert all(gap.reason for gap in plan.still_uncovered)


@settings(max_examples=120)
@given(SEEDS, st.integers(2, 5), st.integers(0, 2))
def test_joint_is_within_one_per_cent_of_the_best_and_never_behind_staged(seed, out, doubles):
    city, busy, reference = case(seed, out, houses=10, doubles=doubles)
    joint, staged = (moves_of(assistant.plan(city, Rules(), busy, p)) for p in ("joint", "staged"))
    excess = reference.excess(busy, joint)
    assert len(joint) <= len(staged)
    assert excess <= reference.excess(busy, staged) + 1e-9
    if ways := [w for hosts in reference.covers(busy) for w in full_covers(reference, busy, hosts)]:
        assert excess <= 1.01 * min(reference.excess(busy, way) for way in ways) + 1e-9


@settings(max_examples=40)
@given(SEEDS, st.integers(2, 5))
def test_joint_explains_each_move_by_the_plan_without_it(seed, out):
    city, busy, reference = case(seed, out, houses=12)
    plan = assistant.plan(city, Rules(), busy, "joint")
    moves = moves_of(plan)
    for move in plan.moves:
        others = [pair for pair in moves if pair[0] != move.company]

        def saved(fire, others=others):
            return reference.excess(busy, others, fire) - reference.excess(busy, moves, fire)

        assert move.cost.no_move - move.cost.total == pytest.approx(saved(60), abs=1e-9)
        if (pays := move.cost.break_even_minutes) is None:
            assert saved(600) <= 1e-9
        else:
            assert saved(pays) == pytest.approx(0, abs=1e-6)
            assert saved(pays + 5) > 0
        for rival in move.runners_up:
            instead = reference.excess(busy, [*others, (rival.company, move.house)])
            assert rival.extra_cost == pytest.approx(instead - reference.excess(busy, moves))


def test_chains_are_searched_and_costed_when_allowed():
    chains = 0
    for seed in range(40):
        city, busy, reference = case(seed, 2, houses=6, doubles=0)
        plan = assistant.plan(city, Rules(successive_moveups=True), busy, "staged")
        staffed, a = reference.staffed(busy), reference.a_now(busy)
        hosts = [move.house for move in plan.moves if move.house not in staffed]
        if plan.still_uncovered or not hosts:
            continue
        costs = [
            reference.cost(busy, way, a)
            for links in range(4)
            for refilled in combinations(sorted(staffed), links)
            for way in full_covers(reference, busy, [*hosts, *refilled])
            if all(reference.home[company] != house for company, house in way)
            and set(refilled) <= {reference.home[company] for company, _ in way}
        ]
        assert reference.cost(busy, moves_of(plan), a) == pytest.approx(min(costs))
        chains += len(plan.moves) > len(hosts)
    assert chains >= 2


def test_joint_keeps_a_chain_only_if_it_saves_and_every_link_shows_its_gain():
    links = 0
    for seed in range(60):
        city, busy, reference = case(seed, 2, houses=6, doubles=0)
        chained, direct, card = (
            assistant.plan(city, Rules(successive_moveups=allowed), busy, planner)
            for allowed, planner in ((True, "joint"), (False, "joint"), (True, "cards"))
        )
        refills = [move for move in chained.moves if move.house in reference.staffed(busy)]
        for move in refills:
            assert move.at_destination.after_minutes < move.at_destination.before_minutes
        excess = [reference.excess(busy, moves_of(plan)) for plan in (chained, direct)]
        assert excess[0] <= excess[1] + 1e-9
        assert len(chained.moves) - len(refills) == len(direct.moves)
        assert len(card.still_uncovered) == len(direct.still_uncovered)
        links += len(refills)
    assert links


def test_a_city_too_large_to_list_is_priced_the_same_a_few_plans_at_a_time(monkeypatch):
    monkeypatch.setattr("assistant.relocation.house_sets._MOST_LISTED", 0)
    monkeypatch.setattr("assistant.relocation.excess._MOST_AT_ONCE", 500)
    for seed in range(5):
        city, busy, reference = case(seed, 5, houses=16)
        plan = assistant.plan(city, Rules(), busy)
        first, *others = moves = moves_of(plan)
        saved = reference.excess(busy, others) - reference.excess(busy, moves)
        assert plan.moves[0].cost.no_move - plan.moves[0].cost.total == pytest.approx(saved), first
