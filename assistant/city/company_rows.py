"""Reading `companies.csv`: each company's kinds, house, crew, tags and turnout."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from datetime import time
from itertools import combinations
from pathlib import Path

from assistant.city.callsigns import APPARATUS, singular
from assistant.city.roster import STANDARD_KINDS, Company, Kind, Turnout, in_order
from assistant.errors import InputError
from assistant.files.numbers import BLANKS, parse_number
from assistant.files.tables import Row
from assistant.spelling import Names, did_you_mean

MAX_KINDS = 30
MAX_TURNOUT_MINUTES = 60

_STANDARD_WORDS = {
    word: apparatus
    for word, apparatus in APPARATUS.items()
    if len(word) > 2 and set(apparatus.kinds) <= set(STANDARD_KINDS)
}
"""Words such as `truck` and `quint`. Any word that is not here is a kind of its own."""
_OTHER_WORDS = APPARATUS.keys() - _STANDARD_WORDS.keys()
_OFTEN_MISSPELT = ("engine", "ladder", "truck", "pumper", "squad", "tower", "quint")
_KIND = re.compile(r"[^\W\d_][\w -]{0,29}")
_SQUAD = re.compile(r"SQ(?:UAD|D)?[\W_]*[0-9]+", re.IGNORECASE)
_CLOCK = r"([01]?[0-9]|2[0-4]):([0-5][0-9])"
_TURNOUT = re.compile(rf"(?:{_CLOCK} ?(?:-|\u2013|to) ?{_CLOCK}[ :=]+)?([0-9.,]+)(?: ?min\w*)?")


def read_companies(rows: Iterable[tuple[str, Row]], houses: Names, path: Path) -> list[Company]:
    lines = {_company(name, row, houses): row.line for name, row in rows}
    companies = list(lines)
    if all(company.mutual_aid for company in companies):
        raise InputError("every company is mutual aid; the city has none of its own", path, 1)
    _check_kinds(lines, path)
    if _crews_are_descriptions(companies):
        return [replace(company, crew="") for company in companies]
    _check_crews(lines, path)
    return companies


def _check_kinds(lines: dict[Company, int], path: Path) -> None:
    """A `tankr` among tankers would be a kind of its own, and quietly go unplanned."""
    kinds = Counter(kind for company in lines for kind in company.kinds)
    if len(kinds) > MAX_KINDS:
        raise InputError(f"{len(kinds)} kinds of company; the most is {MAX_KINDS}", path, 1)
    words = [kind for kind, _ in kinds.most_common() if len(kind) > 3 and kind.isalpha()]
    for usual, rare in combinations(words, 2):
        if usual not in STANDARD_KINDS and _one_slip_apart(usual, rare):
            line = next(lines[company] for company in lines if rare in company.kinds)
            raise InputError(
                f"kind '{rare}' would be a new kind. Did you mean {usual}?", path, line
            )


def _crews_are_descriptions(companies: list[Company]) -> bool:
    """Folders older than shared crews may have a `crew` column of head counts, or of 'career'."""
    own = [company for company in companies if not company.mutual_aid]
    plain = all(c.crew and c.kinds in (("engine",), ("ladder",)) for c in own)
    return plain and 2 * len({c.crew for c in own}) < len({c.house for c in own})


def _check_crews(lines: dict[Company, int], path: Path) -> None:
    firsts: dict[str, Company] = {}
    for company, line in lines.items():
        first = firsts.setdefault(company.crew, company)
        if company.crew and first.house != company.house:
            cause = (
                f"crew '{company.crew}' is in two houses: {company.id} is in {company.house}, and "
                f"{first.id} on line {lines[first]} is in {first.house}. Name them apart"
            )
            raise InputError(cause, path, line)


def _company(name: str, row: Row, houses: Names) -> Company:
    words = _words(row.text("kind"), "+/&;,")
    if not words:
        raise row.error(f"{name} has no kind; write engine, ladder, engine+ladder or another word")
    kinds = in_order(kind for word in words for kind in _kinds(word, row))
    if (house := houses.get(row.text("house"))) is None:
        hint = did_you_mean(row.text("house"), houses.ids)
        raise row.error(f"{name}'s house '{row.text('house')}' is not in houses.csv.{hint}")
    tags = _words(row.text("tags"), ";,|+")
    tags += filter(None, (_STANDARD_WORDS[word].tag for word in words if word in _STANDARD_WORDS))
    if _SQUAD.fullmatch(name):
        tags.append("squad")
    crew = row.text("crew").casefold()
    return Company(
        name,
        kinds[0],
        house,
        row.flag("mutual_aid"),
        kinds,
        crew="" if crew in BLANKS else crew,
        tags=tuple(dict.fromkeys(tags)),
        turnout=_turnout(row),
    )


def _words(cell: str, separators: str) -> list[str]:
    parts = (" ".join(part.split()) for part in re.split(f"[{separators}]", cell.lower()))
    return [part for part in parts if part not in BLANKS]


def _kinds(word: str, row: Row) -> tuple[Kind, ...]:
    """A slip for a standard kind is refused: as a new kind it would quietly go unplanned."""
    if word in _STANDARD_WORDS:
        return _STANDARD_WORDS[word].kinds
    if not _KIND.fullmatch(word):
        raise row.error(f"a kind is a word such as engine, ladder or tanker, not '{word[:60]}'")
    for known in () if len(word) > 1 and word in APPARATUS else _OFTEN_MISSPELT:
        if _one_slip_apart(word, known) or known.startswith(word) or word.startswith(known):
            raise row.error(f"kind '{word}' would be a new kind. Did you mean {known}?")
    return (singular(word) if singular(word) in _OTHER_WORDS else word,)


def _one_slip_apart(word: str, other: str) -> bool:
    from rapidfuzz.distance import OSA

    return OSA.distance(word, other) == 1


def _turnout(row: Row) -> tuple[Turnout, ...]:
    """`4`, or `4; 07:00-17:00 9` for volunteers who are slower in working hours."""
    periods = []
    for part in _words(row.text("turnout_minutes"), ";"):
        match = _TURNOUT.fullmatch(part)
        minutes = parse_number(match[5]) if match else None
        if match is None or minutes is None or minutes > MAX_TURNOUT_MINUTES:
            raise row.error(
                f"turnout_minutes is up to {MAX_TURNOUT_MINUTES} minutes, written as 4 or as "
                f"'4; 07:00-17:00 9', not '{part[:60]}'"
            )
        hours = (_time(match[1], match[2]), _time(match[3], match[4])) if match[1] else None
        periods.append(Turnout(minutes, hours))
    if sum(period.hours is None for period in periods) > 1:
        raise row.error("turnout_minutes has two figures with no hours")
    return tuple(sorted(periods, key=lambda period: period.hours is None))


def _time(hour: str, minute: str) -> time:
    return time(int(hour) % 24, int(minute))
