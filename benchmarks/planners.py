"""Every planner on seeded synthetic fires: quality, distance from the optimum, and speed.

python -m benchmarks.planners CITY [--cases 400] [--seed 2024]
"""

import argparse
from functools import partial
from itertools import islice
from statistics import mean

import numpy as np

import assistant
from assistant.city.model import City
from assistant.policy.advisor import PLANNER_NAMES, Advisor
from assistant.policy.rules import Rules
from benchmarks.cases import Case, cases
from benchmarks.optimum import least_excess
from benchmarks.plain_stages import PlainStages
from benchmarks.reference import Moves, Reference
from benchmarks.scale import bad_nights, coverage_check, ten_times
from benchmarks.timing import advise, timed, warm


def header(*names: str) -> None:
    print("\n| " + " | ".join(names) + " |\n" + "|---" * len(names) + "|")


class Comparison:
    def __init__(self, city: City, count: int, seed: int) -> None:
        self.city, self.references = city, {kind: Reference(city, kind) for kind in city.kinds}
        with_gaps = (case for case in cases(city, seed) if self._open(case, []))
        self.cases = list(islice(with_gaps, count))
        self.moves = {name: self._plans(name) for name in PLANNER_NAMES}
        self.excess = {
            name: np.array([*map(self._excess, self.cases, plans)])
            for name, plans in self.moves.items()
        }

    def _plans(self, planner: str, rules: Rules | None = None) -> list[Moves]:
        advisor = Advisor(self.city, rules or Rules(), planner)
        plans = (advise(advisor, case.board(self.city)) for case in self.cases)
        return [[(move.company, move.house) for move in plan.moves] for plan in plans]

    def _excess(self, case: Case, moves: Moves) -> float:
        return self.references[case.kind].excess(case.busy, moves)

    def _open(self, case: Case, moves: Moves) -> set[frozenset[str]]:
        reference = self.references[case.kind]
        return reference.uncovered(reference.staffed(case.busy, moves))

    def quality(self) -> None:
        header(
            "Planner", "Excess, staged = 1", "Moves a case", "Mean drive (min)", "Cases with a gap"
        )
        for name, plans in self.moves.items():
            pairs = list(zip(self.cases, plans, strict=True))
            drives = self._drives(plans)
            moves, drive = len(drives) / len(plans), mean(drives or [0])
            ratio, gaps = self._ratio(name, "staged"), sum(bool(self._open(*p)) for p in pairs)
            print(f"| `{name}` | {ratio:.3f} | {moves:.2f} | {drive:.1f} | {gaps} |")
        print(f"\njoint's excess over nearest's: {self._ratio('joint', 'nearest'):.3f}")

    def under_the_default_rules(self) -> None:
        header("Default rules", "Excess, staged = 1", "Moves a case", "Mean drive (min)")
        rules = assistant.load_rules()
        plans = {name: self._plans(name, rules) for name in ("joint", "staged", "nearest")}
        excess = {name: sum(map(self._excess, self.cases, each)) for name, each in plans.items()}
        for name, each in plans.items():
            drives, ratio = self._drives(each), excess[name] / excess["staged"]
            moves = len(drives) / len(each)
            print(f"| `{name}` | {ratio:.3f} | {moves:.2f} | {mean(drives):.1f} |")

    def _drives(self, plans: list[Moves]) -> list[float]:
        pairs = zip(self.cases, plans, strict=True)
        return [self.references[case.kind].drive(*move) for case, plan in pairs for move in plan]

    def _ratio(self, planner: str, other: str) -> float:
        return float(self.excess[planner].sum() / self.excess[other].sum())

    def against_staged(self) -> None:
        plans = (self.moves[name] for name in ("joint", "staged", "heuristic"))
        moves = gaps = equal = 0
        for case, joint, staged, heuristic in zip(self.cases, *plans, strict=True):
            moves += len(joint) > len(staged)
            gaps += not self._open(case, joint) <= self._open(case, staged)
            equal += set(heuristic) == set(staged)
        excess = (self.excess["joint"] > self.excess["staged"] + 1e-9).sum()
        print(
            f"Cases with joint behind staged: {moves} on moves, {gaps} on gaps, {excess} on excess"
        )
        print(f"heuristic gives staged's very plan in {equal} of {len(self.cases)} cases")

    def optimality(self) -> None:
        plans = zip(self.cases, self.moves["joint"], self.excess["joint"], strict=True)
        above = [
            excess / least_excess(self.references[case.kind], case.busy, excess) - 1
            for case, moves, excess in plans
            if len(moves) <= 2
        ]
        print(
            f"{len(above)} one- and two-move cases, above the optimum by at most {max(above):.3%}"
        )

    def speed(self) -> None:
        plain = {kind: PlainStages(reference) for kind, reference in self.references.items()}
        advisors = {name: warm(self.city, name) for name in ("joint", "staged", "heuristic")}
        advisors["joint, default rules"] = warm(self.city, "joint", assistant.load_rules())
        plain[self.cases[0].kind].plan(self.cases[0].busy)
        times: dict[str, list[float]] = {name: [] for name in ("plain milp", *advisors)}
        for case in self.cases:
            board = case.board(self.city)
            times["plain milp"].append(timed(partial(plain[case.kind].plan, case.busy)))
            for name, advisor in advisors.items():
                times[name].append(timed(partial(advise, advisor, board)))
        two = [len(case.fires) == 2 for case in self.cases]
        header("Planner", "Mean (ms)", "Times as fast as plain", "The same, two fires")
        base = np.array(times["plain milp"])
        for name, taken in times.items():
            ratios = base.sum() / sum(taken), base[two].sum() / np.array(taken)[two].sum()
            print(f"| {name} | {mean(taken):.1f} | {ratios[0]:.1f} | {ratios[1]:.1f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("city")
    parser.add_argument("--cases", type=int, default=400)
    parser.add_argument("--seed", type=int, default=2024, help="The search was tuned on 1 to 9.")
    options = parser.parse_args()
    city = assistant.load_city(options.city)
    comparison = Comparison(city, options.cases, options.seed)
    comparison.quality()
    comparison.under_the_default_rules()
    comparison.against_staged()
    comparison.optimality()
    comparison.speed()
    for measure in (coverage_check, bad_nights, ten_times):
        measure(city, options.seed)


if __name__ == "__main__":
    main()
