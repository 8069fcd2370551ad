"""A grid of cells in which what is drawn first keeps its place."""

from collections.abc import Sequence
from itertools import groupby

from rich.segment import Segment
from rich.style import Style

from assistant.console.rows import Row

Cell = tuple[str, Style]


class Canvas:
    def __init__(self, ground: list[list[Cell]]) -> None:
        self._cells = ground
        self._taken: set[tuple[int, int]] = set()

    def put(self, at: Sequence[int], text: str, style: Style) -> bool:
        """Write over the ground, if all of the text finds free cells."""
        places = [(at[0] + offset, at[1]) for offset in range(len(text))]
        if not all(map(self._free, places)):
            return False
        for (x, y), letter in zip(places, text, strict=True):
            self._cells[y][x] = letter, self._cells[y][x][1] + style
        self._taken.update(places)
        return True

    def label(self, at: Sequence[int], text: str, style: Style, anywhere: bool = False) -> None:
        """Name a symbol beside it or, if `anywhere`, above or below, in narrow letters only."""
        column, row = at
        if text.isprintable() and Segment(text).cell_length == len(text):
            sides = [((column + 1, row), f"{text} "), ((column - len(text) - 1, row), f" {text}")]
            if anywhere:
                sides += [
                    ((column - left, row + down), text)
                    for down in (1, -1, 2, -2)
                    for left in (len(text) // 2, 0, len(text))
                ]
            any(self.put(start, words, style) for start, words in sides)

    def rows(self) -> list[Row]:
        return [
            [
                Segment("".join(letter for letter, _ in run), style)
                for style, run in groupby(cells, key=lambda cell: cell[1])
            ]
            for cells in self._cells
        ]

    def _free(self, place: tuple[int, int]) -> bool:
        column, row = place
        inside = 0 <= row < len(self._cells) and 0 <= column < len(self._cells[row])
        return inside and place not in self._taken
