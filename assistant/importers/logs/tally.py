"""What became of an export's rows."""

from collections import Counter
from dataclasses import dataclass, field

MOST_NAMES = 1000


class SkipRowError(Exception):
    """A row cannot be used. The arguments are the reason and, if it helps, what the row said."""


@dataclass
class Reason:
    line: int
    """The first that it applied to."""
    rows: int = 0
    examples: Counter[str] = field(default_factory=Counter)


class Reasons(dict[str, Reason]):
    def add(self, line: int, reason: str, example: str = "") -> None:
        """Line nought stands for a row that is counted elsewhere."""
        if not line:
            return
        entry = self.get(reason) or self.setdefault(reason, Reason(line))
        entry.rows += 1
        if line < entry.line:
            entry.line = line
        if example and (len(entry.examples) < MOST_NAMES or example[:40] in entry.examples):
            entry.examples[example[:40]] += 1

    def described(self) -> list[tuple[int, int, str]]:
        """The rows, first line and words of each reason, commonest first."""
        lines = []
        for words, reason in sorted(self.items(), key=lambda item: (-item[1].rows, item[0])):
            names = [name for name, _ in reason.examples.most_common(4)]
            more = ", ..." if len(reason.examples) > len(names) else ""
            examples = f" ({', '.join(names)}{more})" if names else ""
            lines.append((reason.rows, reason.line, words + examples))
        return lines


@dataclass
class Tally:
    rows: int = 0
    skipped: Reasons = field(default_factory=Reasons)
    mended: Reasons = field(default_factory=Reasons)
    """Rows with something filled in or left out."""

    @property
    def used(self) -> int:
        return self.rows - sum(reason.rows for reason in self.skipped.values())
