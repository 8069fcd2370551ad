"""How station lists word things: a station and its number, a street, a column of places."""

import re

from assistant.files.tables import column_key
from assistant.files.text import fold

STATION = (
    "station|stn|sta|house|hall|caserne|wache|kazerne|estacion|parque|quartel|cuartel|caserma"
    "|stanice|posterunek|jrg|istasyonu?|paloasema|fs|fh"
)
NUMBER = "number|numero|nummer|numer|num|nbr|no|nr"
STATION_WORD = re.compile(rf"(?:\b|fire|feuer|brand|haupt|rettungs)(?:{STATION})s?(?![a-z])")
STREET = re.compile(
    r"\d+[a-z]?(-\d+)?,? \S+ \S|[nsew]\.? \d|.*\d\w* (st|street|ave?|avenue|rd|road)\.?$",
    re.IGNORECASE,
)
_SAID_NUMBER = re.compile(
    rf"(?:{STATION_WORD.pattern}[.:]? ?(?:(?:{NUMBER}|n°|fs)[.:]? ?)?[#_-]? ?"
    rf"|#\s*|\b(?:{NUMBER})\.? ?)"
    r"([a-z]{0,2}?)-?0*([1-9]\d{0,4}(?:-\d{1,2}|[a-z])?)(?![\da-z]|[.,]\d)"
)
_UP_TO_TWENTY = (
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen"
    " sixteen seventeen eighteen nineteen twenty"
)
_NUMBER_WORDS = {word: n for n, word in enumerate(_UP_TO_TWENTY.split(), 1)} | {"thirty": 30}
_SPELT = re.compile(
    rf"(station (?:no\.? |number )?)((?:twenty[ -]|thirty[ -])?(?:{'|'.join(_NUMBER_WORDS)}))\b"
)
_ANY_NUMBER = re.compile(r"(?<![\d.])\b[a-z]{0,3}0*(\d{1,5})\b")
_PLACE_COLUMN = re.compile(
    r"addr|adres|direcc|street|strasse|^rue$|civi[cq]|zip|post(al|code)|^plz$|location|^city$|commun"
    r"|neighbo|phone|^tel|fax|url|web|link|mail|geom|shape|grid|^(lat|lon|lng|[xy]$)|coord"
)


def said_number(text: str) -> tuple[str, str] | None:
    """The words before a station's number, and the number: `Fire Station #07` gives 7."""
    written = _SPELT.sub(_in_digits, fold(text[:200]))
    if not (said := _SAID_NUMBER.search(written)):
        return None
    return " ".join(re.findall(r"[a-z]+", written[: said.start(1)])), (said[1] + said[2]).upper()


def _in_digits(spelt: re.Match[str]) -> str:
    words = re.split("[ -]", spelt[2])
    return f"{spelt[1]}{sum(_NUMBER_WORDS[word] for word in words)}"


def number_in(text: str) -> str:
    """The first number in a code or a name, whatever stands beside it: `H07` gives `7`."""
    number = _ANY_NUMBER.search(fold(text[:200]))
    return number[1] if number else ""


def is_place_column(name: str) -> bool:
    """Addresses and the like, whose words and numbers say nothing of the station."""
    return _PLACE_COLUMN.search(column_key(name)) is not None
