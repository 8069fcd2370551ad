"""The terms of the one cost, and their names in plain words."""

from typing import NamedTuple

from assistant.policy.plan import Breakdown, Term, TermKey
from assistant.relocation.problem import Tuning


class CostTerms(NamedTuple):
    """What one choice for a house costs, in minutes."""

    destination: float
    origin: float
    uncovered: float
    slivers: float
    driving: float
    preferences: dict[str, float]

    @property
    def total(self) -> float:
        return sum(self[:5]) + sum(self.preferences.values())


_CAUSES = (
    "longer runs while it is on the way",
    "longer runs in its own area",
    "time uncovered",
    "the small gaps that it would open",
    "the longer drive",
)


def chief_difference(chosen: CostTerms, other: CostTerms) -> tuple[str, str | None]:
    """The term in which `other` is furthest behind, and the preference if it is one."""
    causes: list[tuple[float, str, str | None]] = [
        (theirs - ours, cause, None)
        for ours, theirs, cause in zip(chosen[:5], other[:5], _CAUSES, strict=True)
    ]
    causes += [
        (price, f"the preference '{name}'", name)
        for name, price in other.preferences.items()
        if name not in chosen.preferences
    ]
    return max(causes, key=lambda cause: cause[0])[1:]


def breakdown(
    house: str,
    move: CostTerms,
    no_move: CostTerms,
    other: tuple[str, CostTerms] | None,
    tuning: Tuning,
) -> Breakdown:
    """A line for each term that any of the three choices pays, and always for the two of travel."""
    columns = (move, no_move, other[1]) if other else (move, no_move)

    def term(key: TermKey, label: str, minutes: list[float], detail: str = "") -> Term:
        rival = minutes[2] if other else None
        return Term(
            key=key, label=label, move=minutes[0], no_move=minutes[1], other=rival, detail=detail
        )

    terms = [
        term("destination", f"Longer runs near {house}", [c.destination for c in columns]),
        term("origin", "Longer runs where it leaves", [c.origin for c in columns]),
    ]
    if any(minutes := [c.uncovered for c in columns]):
        detail = _at(move.uncovered, tuning.uncovered_box_hour_price, "box-hours")
        terms.append(term("uncovered", "Time uncovered", minutes, detail))
    if any(minutes := [c.driving for c in columns]):
        detail = _at(move.driving, tuning.drive_minute_price, "min")
        terms.append(term("driving", "Time on the road", minutes, detail))
    if any(minutes := [c.slivers for c in columns]):
        terms.append(term("slivers", "Small gaps opened", minutes))
    for name in dict.fromkeys(name for column in columns for name in column.preferences):
        minutes = [column.preferences.get(name, 0.0) for column in columns]
        terms.append(term("preference", f"Against '{name}'", minutes))
    total = term("total", "Total", [column.total for column in columns])
    return Breakdown(terms=terms, total=total, other=other[0] if other else None)


def _at(minutes: float, price: float, unit: str) -> str:
    return f"{minutes / price:.1f} {unit} at {price:g} each"
