"""Bytes to text, and text made safe to show."""

import codecs
import io
import logging
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from assistant.errors import InputError

MAX_LINE = 1_000_000
_SAMPLE_BYTES = 1 << 20
_SAMPLES = 64

_ESCAPE = re.compile(r"\x1b\[[0-9;]*m|[\ufeff\u200b]")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_PLAIN = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)} | dict.fromkeys(
    (0xA0, 0x2007, 0x2009, 0x202F, 0x3000), ord(" ")
)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "gb18030", "cp932", "cp949", "cp950"]

# Each language's code page, and the letters beyond ASCII that it writes. The likelier come first.
_ALPHABETS = (
    ("cp1252", "àâçéèêëîïôùûüœ"),  # French
    ("cp1252", "áéíñóúüàèòïç"),  # Spanish and Catalan
    ("cp1252", "áàâãçéêíóôõúü"),  # Portuguese
    ("cp1252", "äöüßåéëï"),  # German, Swedish and Dutch
    ("cp1254", "çğıöşüâîûİ"),  # Turkish
    ("cp1252", "æøåé"),  # Danish and Norwegian
    ("cp1252", "àèéìòù"),  # Italian
    ("cp1250", "ąćęłńóśźż"),  # Polish
    ("cp1250", "áčďéěíňóřšťúůýžäĺľô"),  # Czech and Slovak
    ("cp1250", "áéíóöőúüű"),  # Hungarian
    ("cp1250", "čćđšž"),  # Croatian and Slovene
    ("cp1250", "ăâîşţ"),  # Romanian
    ("cp1252", "áæðéíóöúýþ"),  # Icelandic
    ("cp1257", "ąčęėįšųūžāēģīķļņ"),  # Lithuanian and Latvian
)
_PUNCTUATION = set("\xa0–—‘’‚“”„«»°ºª·•…§©®™€½¼×")


def clean(text: str) -> str:
    """One trimmed line, spelt one way, with nothing in it that a terminal would obey."""
    if text.isascii() and text.isprintable():
        return text.strip()
    visible = _CONTROL.sub(" ", _ESCAPE.sub("", text))
    return unicodedata.normalize("NFC", visible.translate(_PLAIN)).strip()


def fold(text: str) -> str:
    """Lower case without accents, for comparing words."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def read_text(path: Path, max_bytes: int) -> str:
    with opened(path) as file:
        content = file.read(max_bytes + 1)
    if len(content) > max_bytes:
        raise InputError(f"larger than the limit of {max_bytes:,} bytes", path)
    stream = io.BytesIO(content)
    return decoded(stream, encoding_of(stream, path)).read()


def text_lines(path: Path) -> Iterator[tuple[int, str]]:
    """Each line with its number and without its ending, a little of the file at a time."""
    with opened(path) as file:
        stream = file if file.seekable() else io.BytesIO(file.read())
        lines = bounded_lines(decoded(stream, encoding_of(stream, path)), path)
        for number, line in enumerate(lines, 1):
            yield number, line.rstrip("\n").lstrip("\ufeff")


@contextmanager
def opened(path: Path) -> Iterator[IO[bytes]]:
    try:
        file = path.open("rb")
    except OSError as error:
        raise InputError(error.strerror or "cannot be read", path) from None
    with file:
        yield file


def bounded_lines(text: IO[str], path: Path) -> Iterator[str]:
    number = 0
    while line := text.readline(MAX_LINE):
        number += 1
        if len(line) == MAX_LINE:
            raise InputError(f"longer than the limit of {MAX_LINE:,} characters", path, number)
        yield line


def decoded(stream: IO[bytes], encoding: str) -> IO[str]:
    errors = "moveup-stray" if encoding.startswith("utf-8") else "replace"
    return io.TextIOWrapper(stream, encoding, errors)


def encoding_of(stream: IO[bytes], path: Path, code_page: str = "") -> str:
    """What the file marks itself as; else UTF-8; else `code_page`, or what its words suggest."""
    start = stream.read(400)
    stream.seek(0)
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(start) * 0.3:
            return encoding
    sample = _beyond_ascii(stream)
    stream.seek(0)
    as_utf8 = sample.decode("utf-8", "replace")
    invalid = as_utf8.count("\ufffd")
    if invalid and code_page:
        return code_page
    if len(re.findall("[^\0-\x7f]", as_utf8)) >= 2 * invalid:
        if invalid:
            _warn_of_guess(path, "UTF-8 with some Windows letters")
        return "utf-8"
    # Western accents come one or two at a time; other scripts fill whole words.
    runs = re.findall(rb"[\x80-\xff]+", sample)
    if sum(len(run) for run in runs if len(run) > 2) < sum(map(len, runs)) / 2:
        return _latin_code_page(sample, path)
    return _code_page(sample, path)


def _latin_code_page(sample: bytes, path: Path) -> str:
    """The one under which the accented letters are all of one language. In doubt, it warns."""
    readings = {page: sample.decode(page, "replace") for page, _ in _ALPHABETS}
    marks = {page: set(re.findall("[^\0-\x7f]", text)) for page, text in readings.items()}
    misfits = [
        (len(marks[page] - _PUNCTUATION - set(letters + letters.upper())), page)
        for page, letters in _ALPHABETS
    ]
    fewest, best = min(misfits, key=lambda misfit: misfit[0])
    rivals = {page for count, page in misfits if count == fewest}
    # Names from several Western languages fit no one alphabet, and that is no sign of another page.
    if fewest and all(mark.isalpha() for mark in marks["cp1252"] - _PUNCTUATION):
        best, rivals = "cp1252", rivals | {best}
    if best != "cp1252" or any(readings[page] != readings[best] for page in rivals):
        _warn_of_guess(path, f"code page {best}")
    return best


def _beyond_ascii(stream: IO[bytes]) -> bytes:
    for _ in range(_SAMPLES):
        if not (chunk := stream.read(_SAMPLE_BYTES)).isascii():
            phrases = re.split(rb'[,;"\t\r\n]', chunk + stream.readline(1000))
            return b" ".join([phrase for phrase in phrases if not phrase.isascii()][:500])
    return b""


def _code_page(sample: bytes, path: Path) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(sample[:50_000], cp_isolation=_OTHER_SCRIPTS).best()
    encoding = best.encoding if best else "cp1252"
    _warn_of_guess(path, f"code page {encoding}")
    return encoding


def _warn_of_guess(path: Path, guess: str) -> None:
    advice = "if names look wrong, save it as UTF-8, or import it with --encoding"
    logging.getLogger(__name__).warning("%s: read as %s; %s", path, guess, advice)


def _stray_bytes(error: UnicodeError) -> tuple[str, int]:
    """A Windows letter pasted into a UTF-8 file."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("moveup-stray", _stray_bytes)
