"""Which rows of a station list are not working stations: offices, shops, closed or future ones.

No list of words is complete, so a verdict also says whether the row bears it out. The absence of
a known word is never enough: a row that is unlike the stations beside it is a guess either way.
"""

import re
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from datetime import UTC
from typing import NamedTuple

from assistant.errors import InputError
from assistant.files.dates import parse_time
from assistant.files.numbers import BLANKS
from assistant.files.tables import Row, column_key
from assistant.files.text import fold
from assistant.importers.columns import Columns
from assistant.importers.stations.numbering import STATION_HEADER
from assistant.importers.stations.wording import (
    STATION_WORD,
    is_place_column,
    number_in,
    said_number,
)

# What a cell may say.
_SHUT = (
    r"closed|inactive|not (?:active|open|built|in use|in service|operational)|out of service"
    r"|non.?operational|de-?commis\w*|demolished|retired|former(?!ly)|abandoned|disused|vacant"
    r"|proposed|planned|future|under construction|coming soon|mothballed|surplus|sold"
    r"|ehemalig\w*|geschlossen|stillgelegt|geplant|cerrad[oa]|inactiv[oa]|inactif|ancienne"
)
_SHUT_WORDS = re.compile(rf"\b(?:{_SHUT})\b|^old (?:fire ?)?(?:station|hall|house)\b|\(old\)")
_SHUT_STATUS = re.compile(rf"\b(?:{_SHUT}|fermee?|construction|pending|design|historic\w*|old)\b")
_NOT_A_STREET = r"\b(?! (?:st|street|road|rd|ave|avenue|blvd|lane|drive|way|hill|heights|park)\b)"
_OTHER_USE = re.compile(
    r"\b(?:training|academy|academie|drill|grounds|formation|\w*schule|safety (?:village|education)"
    r"|(?:work)?shops?|garage|maintenance|mechanical|repair|fleet|atelier|\w*werkstatt|pump house"
    r"|warehouse|stores|storage|supply|supplies|logistics?|museum|clinic|credit union"
    r"|prevention|marshal\w*|inspections?|investigations?|human resources"
    rf"|communications?|dispatch|radio|eoc|leitstelle){_NOT_A_STREET}"
)
_OTHER_SERVICE = re.compile(
    r"\b(?:ems|ambulances?|(?:para)?medic (?=station|post|base)"
    r"|police|sheriff|lifeguards?|rettungswache)\b"
)
_OFFICE = re.compile(rf"\b(?:admin\w*|(?<!post )offices?|bureau|verwaltung){_NOT_A_STREET}")
_HEADQUARTERS = re.compile(r"\b(?:head ?quarters?|head office|hq|quartier general)\b")
_FIRE = re.compile(
    r"fire|\b[a-z]{0,3}f[dr]\b|feuer|brand|incendie|pompier|bomb[ei]+r|caserne|engine"
)
_FIRE_WORD = re.compile(r"\bfire(?:\b|station|house|hall)|feuer|caserne|kazerne|\bengine\b")
_DEPARTMENT = re.compile(
    r"\b[a-z]{0,3}f\.?p?\.?d\b|feuerwehr|brandweer|pompier|bomb[ei]+r"
    r"|fire.*\b(?:dep(?:t|artment)|district|brigade|services?|rescue|co(?:mpany)?)\b"
)
_FIRE_STATION = re.compile(
    r"fire([ _/&-]+(rescue|ems))?[ _]?(station|house|hall|department|service)?s?"
    r"|feuerw(ehr|ache)|caserne( de pompiers)?|(estacion de |parque de )?bomberos"
)
_STAFFING = re.compile(
    r"\b(?:volunteer|career|composite|combin\w*|(?:full|part|whole).?time|retained|paid|on.?call"
    r"|staffed|manned|seasonal|airport|temporary)\b"
)
_WORKING = re.compile(
    r"a|y|1|yes|true"
    r"|.*\b(?:active?|actif|aktiv|activ[oa]|open|exist\w*|operat\w*|current|in service)\b.*"
)
_AND = re.compile(r"[&+/,]|\b(?:and|with)\b")
_YES = {"yes", "y", "true", "t", "1", "oui", "ja"}
_NO = {"no", "n", "false", "f", "0", "non", "nein"}

# What a column may be called.
_STATUS = re.compile(r".*(status|statut|lifecycle|estado|etat|zustand).*|stage|phase")
_OPEN = re.compile(r"(is|station)?(active?|aktiv|actif|open|operational|inservice|inuse)(flag|yn)?")
_ENDED = re.compile(
    r"(is|date|year|yr)?(closed|closure|closing|decommis\w*|retired|inactive|demolished|disused"
    r"|abandoned|planned|proposed|future)(date|dt|on|year|flag|yn)?"
    r"|datefin|(end|close|to)date|validto"
)
_BEGUN = re.compile(
    r"(date|year|yr)?(open(ed|ing)?|built|inservice)(date|dt|on|year)?"
    r"|datedebut|startdate|validfrom"
)
_TYPE = re.compile(
    r".*(typ|tipo|categ|class|function|kind|usage|purpose|amenity).*|\w*use|art|ftype"
)
_REMARK = re.compile(r".*(desc|comment|note|remark|label|facility|name).*")
_LONGEST_REMARK = 45
_NEARLY_ALL = 0.9


class Verdict(NamedTuple):
    reason: str
    """Why the row is left out; empty if it is kept."""
    sure: bool = True


class Screening:
    """Weighs a row's status, dates, type and name."""

    def __init__(self, columns: Columns, names: str, is_numbered: Callable[[Row], bool]) -> None:
        self._names, self._is_numbered = names, is_numbered
        self._rows = columns.table.sample
        keys = {n: column_key(n) for n in columns.unique if n != names and not is_place_column(n)}
        self._given = columns.find("closed")
        self._dated = [self._given] if columns.overridden("closed") else list(keys)
        self._types = [n for n, key in keys.items() if _TYPE.fullmatch(key) or _sorts(columns, n)]
        self._remarks = [
            name
            for name, key in keys.items()
            if _REMARK.fullmatch(key) or STATION_HEADER.fullmatch(key)
        ]
        self._statuses = [
            name
            for name in self._dated
            if _STATUS.fullmatch(column_key(name)) and columns.holds(name, _says_working)
        ]
        self._numbered_share = sum(map(is_numbered, self._rows)) / len(self._rows)
        self._most_are_vouched = 2 * sum(map(self._is_vouched, self._rows)) > len(self._rows)
        # Many headquarters are many small departments', and each of those is a station. So is
        # the one in a list that counts from 2.
        several = sum(bool(_HEADQUARTERS.search(fold(r.text(names)))) for r in self._rows) > 2
        numbers = {number_in(row.text(names)) for row in self._rows}
        is_first = "2" in numbers and "1" not in numbers
        self._headquarters_is_office = self._numbered_share > 2 / 3 and not (several or is_first)
        self._sorting = [name for name in self._types if self._says(name, _FIRE, 0)]
        self._names_of_all = {
            (name, words)
            for name in (names, *self._types, *self._remarks)
            for words in (_OTHER_USE, _OTHER_SERVICE, _OFFICE)
            if self._says(name, words, _NEARLY_ALL)
        }

    def _says(self, column: str, words: re.Pattern[str], share: float) -> bool:
        saying = sum(bool(words.search(fold(row.text(column)))) for row in self._rows)
        return saying > share * len(self._rows)

    def verdict(self, row: Row, has_companies: bool) -> Verdict:
        if column := next(self._closed_by(row), ""):
            return Verdict(self._quoted(row, column))
        if column := next(self._unknown_status_in(row), ""):
            return Verdict(self._quoted(row, column), sure=False)
        if has_companies:
            return Verdict("")
        name = fold(row.text(self._names))
        if column := next(self._other_use_by(row), ""):
            # A headquarters may have an engine, and so may `Station 4 Academy`.
            cell = fold(row.text(column))
            mixed = _HEADQUARTERS.search(cell) or STATION_WORD.search(cell) or said_number(name)
            return Verdict(self._quoted(row, column), sure=not mixed)
        if column := next(self._other_sort_by(row), ""):
            return Verdict(self._quoted(row, column), sure=False)
        if self._is_odd_one_out(row):
            reason = "it has no number, as the others do, and is not called a station"
            return Verdict(reason, sure=False)
        others = (w for w in (_OFFICE, _OTHER_USE) if (self._names, w) not in self._names_of_all)
        two_uses = any(words.search(name) for words in (_HEADQUARTERS, *others))
        unlike = (self._most_are_vouched or not name) and not self._is_vouched(row)
        return Verdict("", sure=self._is_numbered(row) or not (two_uses or unlike))

    def _quoted(self, row: Row, column: str) -> str:
        if column == self._names:
            return "its name says so"
        return f"{column} is '{row.text(column)[:40]}'"

    def _is_vouched(self, row: Row, by: re.Pattern[str] = _DEPARTMENT) -> bool:
        """Whether the row says that it is a station. A seller of extinguishers says `fire` too."""
        words = fold(" ".join(map(row.text, (self._names, *self._types)))).replace("_", " ")
        return bool(self._is_numbered(row) or STATION_WORD.search(words) or by.search(words))

    def _is_odd_one_out(self, row: Row) -> bool:
        return self._numbered_share >= _NEARLY_ALL and not self._is_vouched(row, _FIRE)

    def _closed_by(self, row: Row) -> Iterator[str]:
        for column in self._dated:
            cell = fold(row.text(column)).removesuffix(".0")
            if cell not in BLANKS and _is_closed(column_key(column), cell, column == self._given):
                yield column
        for column in (self._names, *self._types, *self._remarks):
            cell = fold(row.text(column))
            # A longer remark is as likely to say what was closed to make way for this station.
            brief = column == self._names or len(cell) <= _LONGEST_REMARK
            if (
                brief
                and (word := _SHUT_WORDS.search(cell))
                and not _is_aside(word, column != self._names)
            ):
                yield column

    def _unknown_status_in(self, row: Row) -> Iterator[str]:
        """Where most rows say `Active`, any other word is some way of saying that it is not."""
        for column in self._statuses:
            cell = fold(row.text(column))
            if cell not in BLANKS and not (_says_working(cell) or _STAFFING.search(cell)):
                yield column

    def _other_sort_by(self, row: Row) -> Iterator[str]:
        """A list of all a city's buildings calls some of them fire stations, and the rest not."""
        name = fold(row.text(self._names))
        typed = any(_FIRE_STATION.fullmatch(fold(row.text(column))) for column in self._sorting)
        if typed or STATION_WORD.match(name) or _DEPARTMENT.search(name) or _FIRE_WORD.search(name):
            return
        for column in self._sorting:
            cell = fold(row.text(column))
            ours = any(words.search(cell) for words in (_FIRE, _STAFFING, _HEADQUARTERS))
            if not (cell in BLANKS or ours or STATION_WORD.match(cell)):
                yield column

    def _other_use_by(self, row: Row) -> Iterator[str]:
        name = fold(row.text(self._names))
        for column in (*self._types, self._names, *self._remarks):
            cell = fold(row.text(column))
            if cell in BLANKS or (column in self._remarks and len(cell) > _LONGEST_REMARK):
                continue
            remark = column in self._remarks and column not in self._types
            if remark and STATION_WORD.search(f"{name} {cell}"):
                continue
            if self._is_other_use(row, column, cell, name):
                yield column

    def _is_other_use(self, row: Row, column: str, cell: str, name: str) -> bool:
        def says(words: re.Pattern[str]) -> bool:
            return (column, words) not in self._names_of_all and words.search(cell) is not None

        station = STATION_WORD.search(cell) is not None
        if says(_OTHER_SERVICE) and not (_FIRE.search(cell) or _joined(cell)):
            return "only" in cell or not _FIRE.search(name)
        if says(_OTHER_USE):
            return not _joined(cell)
        if says(_OFFICE) and not _HEADQUARTERS.search(cell):
            return not station
        office = self._headquarters_is_office and not (station or self._is_numbered(row))
        return office and _HEADQUARTERS.search(cell) is not None


def _sorts(columns: Columns, column: str) -> bool:
    """Whatever its header, a column that calls several rows just `Fire Station` gives types."""
    cells = Counter(columns.cells(column))
    return any(times > 1 and _FIRE_STATION.fullmatch(fold(cell)) for cell, times in cells.items())


def _says_working(status: str) -> bool:
    return _WORKING.fullmatch(fold(status).removesuffix(".0")) is not None


def _joined(cell: str) -> bool:
    """`Station 5 & Training Center` is both."""
    parts = _AND.split(cell)
    stations = (part for part in parts if said_number(part) or STATION_WORD.search(part))
    plain = (p for p in stations if not (_OTHER_USE.search(p) or _OTHER_SERVICE.search(p)))
    return len(parts) > 1 and any(plain)


def _is_aside(word: re.Match[str], in_remark: bool) -> bool:
    """`Station 5 (former Station 12)` and `Replacement planned` are of a working station."""
    before, after = word.string[: word.start()], word.string[word.end() :]
    if word[0] == "former":
        return bool(before.strip(" ([") and after.strip(" )]"))
    return (
        in_remark and word[0] in ("planned", "proposed", "future", "sold") and bool(before.strip())
    )


def _is_closed(key: str, cell: str, given: bool) -> bool:
    """`given` is for the column that the user named, whatever it is called."""
    ended, active = _ENDED.fullmatch(key), _OPEN.fullmatch(key)
    if cell in _YES or cell in _NO:
        if ended:
            return cell in _YES
        return cell in _NO and bool(active or given)
    if (ended or given or _BEGUN.fullmatch(key)) and (moments := _moments(cell)):
        if ended and re.search("planned|proposed|future", key):
            return max(moments) > time.time()
        return min(moments) < time.time() if ended or given else min(moments) > time.time()
    if ended or active or given or _STATUS.fullmatch(key):
        return _SHUT_STATUS.search(cell) is not None
    return _SHUT_WORDS.fullmatch(cell) is not None


def _moments(cell: str) -> Sequence[float]:
    """A date, read with the day first and with the month first. One from before 1901 is a blank."""
    moments = []
    written = f"{cell}-01-01" if re.fullmatch(r"\d{4}", cell) else cell
    for order in ("dmy", "mdy"):
        try:
            moment = parse_time(written, UTC, order=order)
        except InputError:
            continue
        if moment.year > 1900 and moment.timestamp():
            moments.append(moment.timestamp())
    return moments
