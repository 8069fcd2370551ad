"""Names as people type them: one key for every spelling, a natural order, and near misses."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property, lru_cache

_DIGITS = re.compile(r"([0-9]{1,18})")


@lru_cache(maxsize=20_000)
def name_key(name: str) -> str:
    """`L029`, `l-29` and `L 29` all give `L29`."""
    parts = re.findall(r"[0-9]+|[^\W\d_]+", name.upper())
    spaced = " ".join(part.lstrip("0") or "0" if part.isdigit() else part for part in parts)
    # Only a gap between two numbers means anything: E1-2 is not E12.
    return re.sub(r"(?<![0-9]) | (?![0-9])", "", spaced) or name


class Names:
    """Ids, found exactly or by any spelling that only one of them has."""

    def __init__(self, ids: Iterable[str]) -> None:
        self.ids = dict.fromkeys(ids)

    @cached_property
    def _by_key(self) -> dict[str, list[str]]:
        by_key = defaultdict(list)
        for name in self.ids:
            by_key[name_key(name)].append(name)
        return dict(by_key)

    def get(self, written: str) -> str | None:
        if written in self.ids:
            return written
        matches = self._by_key.get(name_key(written), [])
        if len(matches) > 1:
            matches = [name for name in matches if name.casefold() == written.casefold()]
        return matches[0] if len(matches) == 1 else None


def natural(name: str) -> tuple[str | int, ...]:
    """A sort key that puts E9 before E10."""
    parts = _DIGITS.split(name)
    return (*(int(part) if place % 2 else part for place, part in enumerate(parts)), -1, name)


def nearest_names(name: str, known: Iterable[str], most: int = 3) -> list[str]:
    from rapidfuzz import fuzz, process

    matches = process.extract(
        name[:100], sorted(known), scorer=fuzz.ratio, processor=str.lower, limit=most
    )
    return [match for match, score, _ in matches if score >= max(40, matches[0][1] - 15)]


def slips_of(written: str, known: Iterable[str], alike: float = 0.8) -> list[str]:
    """The words, likeliest first, that `written` may be a mistyping of."""
    from rapidfuzz import fuzz, process

    found = process.extract(written, list(known), scorer=fuzz.ratio, score_cutoff=100 * alike)
    return [word for word, *_ in found[:3]]


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence to append to a message, or nothing if no name is close."""
    close = nearest_names(name, known)
    return f" Did you mean {listed(close, 'or')}?" if close else ""


def listed(names: Iterable[str], joiner: str = "and") -> str:
    *rest, last = list(names) or [""]
    return f"{', '.join(rest)} {joiner} {last}" if rest else last


def counted(number: int, noun: str, plural: str = "") -> str:
    """`1 box`, `2 boxes`, `1,200 companies`."""
    regular = re.sub(r"(?<=[^aeiou])y$", "ie", noun) + ("es" if noun.endswith("x") else "s")
    return f"{number:,} {noun if number == 1 else plural or regular}"
