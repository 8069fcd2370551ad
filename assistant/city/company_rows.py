"""Reading one row of `companies.csv`: a company's kinds, house, crew, tags and turnout."""

import re
from datetime import time

from assistant.city.callsigns import APPARATUS
from assistant.city.roster import STANDARD_KINDS, Company, Kind, Turnout, in_order
from assistant.files.numbers import BLANKS, parse_number
from assistant.files.tables import Row
from assistant.spelling import Names, did_you_mean

MAX_TURNOUT_MINUTES = 60

_STANDARD_WORDS = {
    word: apparatus
    for word, apparatus in APPARATUS.items()
    if len(word) > 2 and set(apparatus.kinds) <= set(STANDARD_KINDS)
}
"""Words such as `truck` and `quint`. Any word that is not here is a kind of its own."""
_OFTEN_MISSPELT = ("engine", "ladder", "truck", "pumper", "squad", "tower", "quint")
_KIND = re.compile(r"[^\W\d_][\w -]{0,29}")
_SQUAD = re.compile(r"SQ(?:UAD|D)?[\W_]*[0-9]+", re.IGNORECASE)
_CLOCK = r"([01]?[0-9]|2[0-4]):([0-5][0-9])"
_TURNOUT = re.compile(rf"(?:{_CLOCK} ?(?:-|\u2013|to) ?{_CLOCK}[ :=]+)?([0-9.,]+)(?: ?min\w*)?")


def read_company(name: str, row: Row, houses: Names) -> Company:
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
    from rapidfuzz.distance import OSA

    for known in () if len(word) > 1 and word in APPARATUS else _OFTEN_MISSPELT:
        if OSA.distance(word, known) == 1 or known.startswith(word) or word.startswith(known):
            raise row.error(f"kind '{word}' would be a new kind. Did you mean {known}?")
    return (word,)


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
