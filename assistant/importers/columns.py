"""Telling which column holds what, by its name and its cells, or by `--column`."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

from assistant.errors import AmbiguityError, InputError
from assistant.files.numbers import BLANKS
from assistant.files.tables import Table, column_key
from assistant.spelling import did_you_mean, listed

CellTest = Callable[[str], object]


def parse_overrides(flags: Iterable[str], roles: Collection[str]) -> dict[str, str]:
    """From `ROLE=COLUMN`. With nothing after the sign, no column is read for the role."""
    overrides = {}
    for flag in flags:
        role, sign, column = flag.partition("=")
        role = role.strip().lower()
        if not sign or role not in roles:
            hint = did_you_mean(role, roles) if sign else ""
            cause = f"--column takes ROLE=COLUMN, not '{flag[:60]}'.{hint}"
            raise InputError(f"{cause} The roles are {listed(roles)}.")
        overrides[role] = column.strip()
    return overrides


class Columns:
    """One table's columns by role. `prefix` goes before each role as `--column` spells it."""

    def __init__(
        self, table: Table, overrides: Mapping[str, str], prefix: str = "", crs: str = ""
    ) -> None:
        self.table, self._overrides, self._prefix = table, overrides, prefix
        self.crs = table.crs or crs
        """The coordinate system of any coordinates that are not degrees."""
        self.chosen: dict[str, str] = {}
        self.unique = [name for name in table.columns if name and table.columns.count(name) == 1]
        """The columns that can be asked for by name."""
        self._cells: dict[str, list[str]] = {}

    def find(self, role: str, *tiers: str, fits: CellTest = bool) -> str:
        """The column for a role, or nothing. Each tier is a run of names as good as each other."""
        if self.overridden(role):
            return self._given(role)
        for tier in tiers:
            named = [name for name in self.table.columns if column_key(name) in tier.split()]
            if column := self.choose(role, [name for name in named if self.holds(name, fits)]):
                return column
        return ""

    def need(self, role: str, *tiers: str, fits: CellTest = bool) -> str:
        if not (column := self.find(role, *tiers, fits=fits)):
            raise self.missing(role)
        return column

    def choose(self, role: str, candidates: list[str]) -> str:
        """The one candidate. Several will do only if they say the same."""
        if len({tuple(self.cells(name)) for name in candidates}) > 1:
            either = listed((f"'{name}'" for name in candidates), "or")
            cause = f"the {role} could be {either}; {self.advice(role)}"
            raise self.doubt(cause, [f"{role}={name}" for name in candidates])
        if candidates:
            self.chosen[role] = candidates[0]
        return self.chosen.get(role, "")

    def overridden(self, role: str) -> bool:
        return self._prefix + role in self._overrides

    def cells(self, column: str) -> list[str]:
        """The filled cells among the first rows."""
        if column not in self._cells:
            texts = (row.text(column) for row in self.table.sample)
            self._cells[column] = [text for text in texts if text.lower() not in BLANKS]
        return self._cells[column]

    def holds(self, column: str, fits: CellTest) -> bool:
        cells = Counter(self.cells(column)[:200])
        return sum(times for cell, times in cells.items() if fits(cell)) > cells.total() / 2

    def doubt(self, cause: str, answers: Sequence[str]) -> AmbiguityError:
        """Each answer is a `ROLE=COLUMN` that would settle it."""
        flags = [self._prefix + answer for answer in answers]
        return AmbiguityError(cause, self.table.path, self.table.header_line, "--column", flags)

    def missing(self, *roles: str) -> InputError:
        header = listed([name[:40] for name in self.table.columns if name][:40])
        cause = f"found no column for {listed(roles)} among {header}"
        return self.table.error(f"{cause}; {self.advice(*roles)}")

    def advice(self, *roles: str) -> str:
        return "say which with " + " ".join(f"--column {self._prefix}{r}=NAME" for r in roles)

    def summary(self) -> str:
        chosen = ", ".join(f"{role}={name}" for role, name in self.chosen.items())
        return f"{self._prefix.rstrip('.')} columns: {chosen}".strip()

    def _given(self, role: str) -> str:
        column = self._overrides[self._prefix + role]
        if column and column not in self.table:
            hint = did_you_mean(column, self.table.columns)
            raise self.table.error(f"no column '{column}' for {self._prefix}{role}.{hint}")
        if column:
            self.chosen[role] = column
        return column
