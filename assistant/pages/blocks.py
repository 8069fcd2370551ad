"""What a page is made of. Every string here is plain text, and stays so wherever it is shown."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from assistant.city.model import City
from assistant.pages.charts import BarChart, LineChart
from assistant.pages.maps import CityMap

_NUMBER = re.compile(r"(?!\d+\s[A-Z])[-+−±<>≤≥ ]*[0-9–∞]")
"""A date or an address begins with a number too, but goes on with a name."""


@dataclass(frozen=True)
class Text:
    heading: str
    paragraphs: Sequence[str]
    aside: bool = False
    """On a page it is set apart in a box, as what the reader must know first."""


@dataclass(frozen=True)
class Figure:
    value: str
    label: str
    note: str = ""


@dataclass(frozen=True)
class Headlines:
    """A row of large figures."""

    figures: Sequence[Figure]


@dataclass(frozen=True)
class Table:
    """Columns of numbers are set to the right, and others to the left."""

    heading: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""
    empty: str = "None."
    """Stands in for a table with no rows."""
    strong: Collection[tuple[int, int]] = ()
    """The row and column of each cell to pick out."""
    folded: bool = False
    """On a page, it opens with a click."""

    @property
    def numeric(self) -> list[bool]:
        def numbers(column: int) -> bool:
            cells = [row[column] for row in self.rows if row[column]]
            return bool(cells) and all(map(_NUMBER.match, cells))

        return [column > 0 and numbers(column) for column in range(len(self.columns))]


Block = Text | Headlines | Table | LineChart | BarChart | CityMap


@dataclass(frozen=True)
class Page:
    title: str
    subtitle: str
    blocks: Sequence[Block]
    labels: Sequence[str] = ()
    """What the reader must not miss about the data: `synthetic`, `reconstruction`."""
    credit: str = ""


def labels_for(city: City, label: str | None = None) -> list[str]:
    """The labels of a page about a city, and about a log that is so labelled."""
    of_log = {"synthetic": "synthetic alarms", "reconstruction": "reconstruction"}.get(label or "")
    return ["synthetic city"] * city.settings.synthetic + ([of_log] if of_log else [])
