"""Which rows of a station list are not working stations: offices, shops, closed or future ones.

No list of words is complete, so a verdict also says whether the row bears it out. The absence of
a known word is never enough: a row that is unlike the stations beside it is a guess either way.
"""

import re
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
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
from assistant.spelling import listed

# What a cell may say.
_SHUT = (
    r"closed|inactive|not (?:active|open|built|in use|in service|operational)|out of service"
    r"|non.?operational|de-?commis\w*|demolished|retired|former(?!ly)|abandoned|disused|vacant"
    r"|proposed|planned|future|under construction|coming soon|opening|tbd|mothballed|surplus|sold"
    r"|ehemalig\w*|geschlossen|stillgelegt|geplant|cerrad[oa]|inactiv[oa]|inactif|ancienne"
)
_SHUT_WORDS = re.compile(rf"\b(?:{_SHUT})\b|^old (?:fire ?)?(?:station|hall|house)\b|\(old\)")
_ONLY_SHUT = re.compile(rf"((fire ?)?station\W+)?(?:{_SHUT})( fire)?( ?station| site| facility)?")
_SHUT_STATUS = re.compile(rf"\b(?:{_SHUT}|fermee?|construction|pending|design|historic\w*|old)\b")
_NOT_A_PLACE = (
    r"\b(?! (?:st|street|road|rd|ave|avenue|blvd|lane|drive|way|hill|heights|park"
    r"|fire (?:station|hall))\b)"
)
_OTHER_USE = re.compile(
    r"\b(?:training|academy|academie|drill|grounds|forma[tc]ion|\w*schule|opleiding\w*"
    r"|safety (?:village|education)|jugendfeuerwehr|fire ?boats?|air operations?|helicopter"
    r"|(?:work)?shops?|garage|maintenance|mechanical|repair|fleet|atelier|\w*werkstatt|pump house"
    r"|warehouse|stores|storage|supply|supplies|logistics?|muse(?:um|o|e)|clinic|credit union"
    r"|prevention|marshal\w*|inspections?|investigations?|human resources"
    r"|communications?|dispatch|(?:fire|service) control(?= room| cent|$)|radio|eoc|leitstelle)"
    + _NOT_A_PLACE
)
_OTHER_SERVICE = re.compile(
    r"\b(?:ems|ambulances?|(?:para)?medic (?=station|post|base)"
    r"|^(?!.*station).*rescue squad|first aid|police|sheriff|lifeguards?|rettungs(?:wache|dienst)"
    r"|rw|(?:pump(?:ing)?|lift|transfer|power|ranger|bus|rail(?:way)?) station)\b"
)
_OFFICE = re.compile(rf"\b(?:admin\w*|(?<!post )offices?|bureau|verwaltung){_NOT_A_PLACE}")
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
    r"|(?:un)?(?:staffed|manned)|crewed|seasonal|airport|temporary)\b"
)
_WORKING = re.compile(
    r"a|e|y|1|yes|true"
    r"|.*\b(?:active?|actif|aktiv|activ[oa]|open|exist\w*|operat\w*|current|in service)\b.*"
)
_FIRST = re.compile(r"\b(?:central|main|head ?quarters?|hq)\b")
_AND = re.compile(r"[&+/,]|\b(?:and|with)\b")
_YES = {"yes", "y", "true", "t", "1", "oui", "ja"}
_NO = {"no", "n", "false", "f", "0", "non", "nein"}

# What a column may be called.
_STATUS = re.compile(r".*(status|statut|lifecycle|estado|etat|zustand).*|stage|phase")
_OPEN = re.compile(
    r"(is|station)?(active?|aktiv|actif|open|operational|inservice|inuse|exist(s|ing)|fire)"
    r"(flag|yn)?"
)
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
_LABEL = re.compile(r".*(desc|label|facility|name).*")
_NOTE = re.compile(r".*(comment|note|remark).*")
_LONGEST_REMARK = 45
_USUAL = 0.8
_NEARLY_ALL = 0.9
_FEW = 3


class Verdict(NamedTuple):
    reason: str
    """Why the row is left out; empty if it is kept."""
    sure: bool = True
    column: str = ""
    """Where the reason was read."""


class Screening:
    """Weighs what each row says of itself, and then how like the rest it is."""

    def __init__(self, columns: Columns, names: str, is_numbered: Callable[[Row], bool]) -> None:
        self._columns, self._names, self._is_numbered = columns, names, is_numbered
        rows = columns.table.sample
        keys = {n: column_key(n) for n in columns.unique if n != names and not is_place_column(n)}
        self._tallies = {n: Counter(fold(row.text(n)) for row in rows) for n in (names, *keys)}
        self._given = columns.find("closed")
        self._dated = [self._given] if columns.overridden("closed") else list(keys)
        self._flags = [n for n in keys if columns.holds(n, lambda c: _plain(c) in _YES | _NO)]
        self._statuses = [name for name in self._dated if _STATUS.fullmatch(column_key(name))]
        types = [n for n, key in keys.items() if _TYPE.fullmatch(key) or self._sorts(n)]
        # What every row says tells none of them apart.
        self._types = [name for name in types if len(self._tallies[name]) > 1 or len(rows) == 1]
        self._all_typed = any(
            all(map(_FIRE_STATION.fullmatch, self._tallies[name])) for name in types
        )
        if columns.overridden("type"):
            self._types = list(filter(None, [columns.find("type")]))
        others = {name: key for name, key in keys.items() if name not in types}
        self._labels = [
            n for n, key in others.items() if _LABEL.fullmatch(key) or STATION_HEADER.fullmatch(key)
        ]
        self._notes = [name for name, key in others.items() if _NOTE.fullmatch(key)]
        self._sorting = [name for name in self._types if self._share(name, _FIRE)]
        self._names_of_all = {
            (name, words)
            for name in (names, *self._types, *self._labels, *self._notes)
            for words in (_OTHER_USE, _OTHER_SERVICE, _OFFICE)
            if self._share(name, words) > _NEARLY_ALL
        }
        # Many headquarters are many small departments', and each of those is a station. So is
        # the one in a list that counts from 2.
        self._headquarters = {
            row
            for row in rows
            if any(_HEADQUARTERS.search(cell) for _, cell in self._said_of(row, []))
        }
        several = len(self._headquarters) >= _FEW
        self._departments = defaultdict[str, set[str]](set)
        for words, number in filter(None, map(said_number, self._tallies[names])):
            if _DEPARTMENT.search(words):
                self._departments[STATION_WORD.split(words)[0].strip()].add(number)
        numbers = {number_in(row.text(names)) for row in rows}
        self._lacks_first = "2" in numbers and "1" not in numbers
        self._numbered_share = sum(map(is_numbered, rows)) / len(rows)
        self._headquarters_is_office = self._numbered_share > 2 / 3 and not (
            several or self._lacks_first
        )

    def verdicts(self, rows: Sequence[Row], staffed: Collection[Row]) -> dict[Row, Verdict]:
        """A row that is `staffed` with an engine or a ladder is a station unless it is closed."""
        found = {row: self._by_its_words(row, row in staffed) for row in rows}
        traits = {row: self._traits(row) for row, verdict in found.items() if not verdict.reason}
        counts = Counter(trait for each in traits.values() for trait in each)
        shares = {trait: count / len(traits) for trait, count in counts.items()}
        for row, its_traits in traits.items():
            if row not in staffed:
                likeness = self._by_likeness(row, its_traits, shares)
                found[row] = likeness._replace(sure=likeness.sure and found[row].sure)
        self._ask_about_many(found)
        return found

    def _by_its_words(self, row: Row, staffed: bool) -> Verdict:
        if column := next(self._closed_by(row), ""):
            return self._against(row, column, sure=True)
        odd_statuses = [name for name in self._statuses if self._is_odd_status(row, name)]
        for column in odd_statuses:
            # Where most rows say `Active`, any other word is some way of saying that it is not.
            if self._columns.holds(column, _says_working):
                return self._against(row, column, sure=False)
        if staffed:
            return Verdict("")
        name = fold(row.text(self._names))
        if column := next(self._other_use_by(row), ""):
            # A headquarters may have an engine, and so may `Station 4 Academy`.
            cell = fold(row.text(column))
            mixed = _HEADQUARTERS.search(cell) or STATION_WORD.search(cell) or said_number(name)
            return self._against(row, column, sure=not mixed)
        if column := next(self._other_sort_by(row), ""):
            return self._against(row, column, sure=False)
        others = (w for w in (_OFFICE, _OTHER_USE) if (self._names, w) not in self._names_of_all)
        two_uses = any(words.search(name) for words in (_HEADQUARTERS, *others))
        return Verdict("", sure=not odd_statuses and (self._is_numbered(row) or not two_uses))

    def _traits(self, row: Row) -> set[str]:
        """The signs of a station that a row shows. A seller of extinguishers says `fire` too."""
        name = fold(row.text(self._names)).replace("_", " ")
        filled = sum(_plain(cell) not in (*BLANKS, "0") for cell in row.cells)
        signs = {
            "number": self._is_numbered(row),
            "title": _is_titled(name) or _DEPARTMENT.search(name),
            "type": any(_is_our_sort(fold(row.text(column))) for column in self._types)
            or (len(self._headquarters) >= _FEW and row in self._headquarters),
            "name": name,
            "details": 2 * filled > len(row.cells),
        }
        return {sign for sign, shown in signs.items() if shown}

    def _by_likeness(self, row: Row, traits: set[str], shares: dict[str, float]) -> Verdict:
        """With no sign of a station, lacking one usual thing is a doubt, and two leave it out."""
        name = fold(row.text(self._names))
        if department := self._numbering_department(row):
            return Verdict(f"it has no number, as the stations of '{department}' do", sure=False)
        if traits & {"number", "title", "type"}:
            return Verdict("", sure="title" in traits or shares.get("title", 0) < _NEARLY_ALL)
        usual = _NEARLY_ALL if self._all_typed else _USUAL
        lacks = sorted(sign for sign in shares.keys() - traits if shares[sign] >= usual)
        all_numbered = shares.get("number", 0) >= _NEARLY_ALL
        first = self._lacks_first and _FIRST.search(name)
        perhaps = _is_our_sort(name) or first or (self._all_typed and not name)
        office = len(self._headquarters) < _FEW and row in self._headquarters
        if (len(lacks) + office > 1 or all_numbered) and not perhaps:
            reason = f"it is not called a station, and lacks the others' {listed(lacks)}"
            return Verdict(reason, sure=False)
        most = any(shares.get(sign, 0) > 0.5 for sign in ("number", "title", "type"))
        return Verdict("", sure=bool(name or "name" not in shares) and not (most or office))

    def _numbering_department(self, row: Row) -> str:
        """`Alder Fire Department Arson` is no station if that department numbers its stations."""
        name = " ".join(re.findall(r"[a-z]+", fold(row.text(self._names))))
        if self._is_numbered(row) or STATION_WORD.search(name) or _STAFFING.search(name):
            return ""
        for department, numbers in self._departments.items():
            is_first = "1" not in numbers and _FIRST.search(name)
            if name.startswith(f"{department} ") and len(numbers) > _FEW and not is_first:
                return department
        return ""

    def _ask_about_many(self, verdicts: dict[Row, Verdict]) -> None:
        """A word that is not understood may take out a few rows, but not much of the list."""
        guessed = Counter(v.column for v in verdicts.values() if v.column and not v.sure)
        for column, rows in guessed.items():
            role = "closed" if column in self._statuses else "type"
            # A list of all a city's buildings is mostly other things, and says which are ours.
            understood = any(map(_FIRE_STATION.fullmatch, self._tallies.get(column, ())))
            settled = understood or column == self._names or self._columns.overridden(role)
            if rows > max(_FEW, len(verdicts) / 4) and not settled:
                first = next(v.reason for v in verdicts.values() if v.column == column)
                advice = (
                    f"--column '{role}={column}' leaves them out, and --column {role}= keeps them"
                )
                cause = f"{rows} rows may be no working stations, as where {first}; {advice}"
                raise self._columns.doubt(cause, [f"{role}={column}", f"{role}="])

    def _share(self, column: str, words: re.Pattern[str]) -> float:
        cells = self._tallies.get(column, Counter())
        return sum(n for cell, n in cells.items() if words.search(cell)) / max(cells.total(), 1)

    def _sorts(self, column: str) -> bool:
        """Whatever its header, a column that calls several rows just `Station` gives types."""
        repeated = (cell for cell, times in self._tallies[column].items() if times > 1)
        return any(_FIRE_STATION.fullmatch(cell) or cell == "station" for cell in repeated)

    def _against(self, row: Row, column: str, sure: bool) -> Verdict:
        quoted = f"{column} is '{row.text(column)[:40]}'"
        return Verdict("its name says so" if column == self._names else quoted, sure, column)

    def _said_of(self, row: Row, remarks: list[str]) -> Iterator[tuple[str, str]]:
        """The row's types, its name, and the remarks that are about it, each with its column."""
        for column in (*self._types, self._names):
            yield column, fold(row.text(column))
        for column in remarks:
            cell = fold(row.text(column))
            # A long remark may tell of what was closed to make way for this station. One that
            # many rows share names a group, such as the ward `former Alder`.
            if len(cell) <= _LONGEST_REMARK and self._tallies[column][cell] <= _FEW:
                yield column, cell

    def _closed_by(self, row: Row) -> Iterator[str]:
        for column in self._dated:
            cell, given = _plain(row.text(column)), column == self._given
            if cell not in BLANKS and _is_closed(
                column_key(column), cell, given, column in self._flags
            ):
                yield column
        for column, cell in self._said_of(row, self._labels + self._notes):
            if (word := _SHUT_WORDS.search(cell)) and not _is_aside(word, column != self._names):
                yield column

    def _is_odd_status(self, row: Row, column: str) -> bool:
        cell = fold(row.text(column))
        usual = 2 * self._tallies.get(column, Counter())[cell] >= len(self._columns.cells(column))
        return not (cell in BLANKS or usual or _says_working(cell) or _STAFFING.search(cell))

    def _other_sort_by(self, row: Row) -> Iterator[str]:
        """A list of all a city's buildings calls some of them fire stations, and the rest not."""
        name = fold(row.text(self._names))
        typed = any(_FIRE_STATION.fullmatch(fold(row.text(column))) for column in self._sorting)
        titled = STATION_WORD.match(name) or _DEPARTMENT.search(name) or _FIRE_WORD.search(name)
        numbered = self._numbered_share >= _NEARLY_ALL and self._is_numbered(row)
        if self._all_typed or typed or titled or numbered:
            return
        for column in self._sorting:
            cell = fold(row.text(column))
            if not (cell in BLANKS or _is_our_sort(cell) or _HEADQUARTERS.search(cell)):
                yield column

    def _other_use_by(self, row: Row) -> Iterator[str]:
        name = fold(row.text(self._names))
        # A note on a numbered station says what else is there.
        remarks = self._labels + ([] if self._is_numbered(row) else self._notes)
        for column, cell in self._said_of(row, remarks):
            titled = column in remarks and STATION_WORD.search(f"{name} {cell}")
            if not titled and self._is_other_use(row, column, cell, name):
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


def _is_our_sort(cell: str) -> bool:
    return bool(_FIRE.search(cell) or _STAFFING.search(cell) or _is_titled(cell))


def _is_titled(cell: str) -> bool:
    """A hall or a house is a station only with `fire` before it."""
    words = re.sub(r"(?<!fire )\b(?:hall|house)s?\b", "", cell.replace("_", " "))
    return STATION_WORD.search(words) is not None


def _plain(cell: str) -> str:
    return fold(cell).strip().removesuffix(".0")


def _says_working(status: str) -> bool:
    return _WORKING.fullmatch(_plain(status)) is not None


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


def _is_closed(key: str, cell: str, given: bool, yes_or_no: bool) -> bool:
    """`given` is for the column that the user named, whatever it is called."""
    ended, active = _ENDED.fullmatch(key), _OPEN.fullmatch(key)
    if cell in _YES or cell in _NO:
        if ended:
            return cell in _YES
        return cell in _NO and bool((active and yes_or_no) or given)
    if (ended or given or _BEGUN.fullmatch(key)) and (moments := _moments(cell)):
        if ended and re.search("planned|proposed|future", key):
            return max(moments) > time.time()
        return min(moments) < time.time() if ended or given else min(moments) > time.time()
    if ended or active or given or _STATUS.fullmatch(key):
        return _SHUT_STATUS.search(cell) is not None
    return _ONLY_SHUT.fullmatch(cell) is not None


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
