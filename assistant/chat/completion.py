"""Ways to finish a line, quick enough to offer at every key."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from assistant.chat.answers.help import TOPICS
from assistant.city.model import City
from assistant.files.text import fold
from assistant.policy.rules import Rules
from assistant.spelling import natural

MOST = 8
_OPENERS = """
    accept, reject, box, close, move, why, why not, what if, who covers, where is, undo, send,
    what is uncovered, who is relocated, who is out, all hands, 2nd alarm, 3rd alarm, 4th alarm,
    5th alarm, cancel, dismiss, advice, board, incidents, history, handover, operator, note,
    reserve engine, reserve ladder, stand down, doubts, settle, settle all, merge, reopen, keep,
    lift, standing orders, who else, empty houses, under control, help, quit"""
_OF_A_COMPANY = """
    working, in quarters, oos, out of service, responding, returning, back in, home, acting, busy,
    on scene, to, closed, in service, instead, relieved by"""
_BEFORE_A_BOX = re.compile(
    r"\b(box|close|reopen|merge|into|covers|alarm|hands|10-75|[2-7]-[2-5])( at)? $"
)
_FREE_TEXT = re.compile(r"^(note|operator|handover|reject \S+) |\bbecause ")


class _Choices:
    """Found by how they start, and offered in the order given."""

    def __init__(self, names: Iterable[str], key: Callable[[str], str] = fold) -> None:
        unique = dict.fromkeys(name.strip() for name in names)
        self._sorted = sorted((key(name), rank, name) for rank, name in enumerate(unique))

    def starting(self, typed: str) -> list[str]:
        first = bisect_left(self._sorted, (typed,))
        near = self._sorted[first : first + 300]
        found = sorted((rank, name) for key, rank, name in near if key.startswith(typed))
        return [name for _, name in found]


class Completer:
    def __init__(self, city: City, rules: Rules) -> None:
        self._city = city
        self._openers = _Choices([*_OPENERS.split(","), *rules.signals])
        self._statuses = _Choices([*_OF_A_COMPANY.split(","), *rules.signals, *rules.words])
        self._names = _Choices([*city.companies, *city.houses, *rules.names])
        self._boxes = _Choices([*city.districts, *sorted(city.boxes.ids, key=natural)])
        self._box_numbers = _Choices(city.boxes.ids, lambda box: re.sub(r"^\D*0*", "", box))
        self._topics = _Choices([*TOPICS, "signals", "all"])

    def complete(self, line: str) -> list[str]:
        """Whole lines, best first. A word that is already a whole name is left as it is."""
        if not line.strip() or len(line) > 200 or _FREE_TEXT.search(line.lower()):
            return []
        found = list(dict.fromkeys(islice(self._completions(line), 2 * MOST)))
        if any(fold(each) == fold(line) for each in found):
            return []
        return found[:MOST]

    def _completions(self, line: str) -> Iterator[str]:
        """The last three words may be the start of one phrase."""
        for word in list(re.finditer(r"[^\s,;]+", line))[-3:]:
            before, typed = line[: word.start()], fold(line[word.start() :])
            for choices in self._choices_after(before.lower().rpartition(";")[2].lstrip()):
                yield from (before + name for name in choices.starting(typed))

    def _choices_after(self, before: str) -> list[_Choices]:
        if before == "help ":
            return [self._topics]
        if before in ("", "what if "):
            return [self._names, self._openers] if before else [self._openers, self._names]
        if _BEFORE_A_BOX.search(before):
            return [self._boxes, self._box_numbers]
        last = before.replace(",", " ").split()[-1:]
        after_a_company = last and self._city.find.companies.get(last[0])
        return [self._statuses, self._names] if after_a_company else [self._names]
