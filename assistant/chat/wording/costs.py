"""A move's cost as a table: each term, beside no move and the best other company."""

import math
import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from assistant.policy.plan import Alternative, Breakdown, Relocation, Term

COSTS_MEAN = (
    "Costs are minutes of travel added to the alarms expected meanwhile. "
    "The rules price all else in the same minutes."
)
HEADING = "Cost in minutes"
_TEXT_BAR, _TEXT_LABEL = 4, 22
"""Any wider, and the console's log would fold the table's rows."""


class CostRow(NamedTuple):
    term: Term
    figures: list[str]
    """One for each choice, all of one width."""
    shares: list[float]
    """Each figure as a share of the table's largest, for its bar."""


class CostTable(NamedTuple):
    choices: list[str]
    """The advised company, no move, and the best other company if there is one."""
    rows: list[CostRow]
    """The last is the total."""


def cost_table(company: str, breakdown: Breakdown) -> CostTable:
    """Round a breakdown for print, so that each column adds up to its total as it is written."""
    choices = [company, "No move", *filter(None, [breakdown.other])]
    terms = [*breakdown.terms, breakdown.total]
    columns = list(zip(*(_minutes(term)[: len(choices)] for term in terms), strict=True))
    largest = max(abs(minutes) for column in columns for minutes in column)
    places = 2 if largest < 9.995 else 1 if largest < 99.95 else 0
    rounded = [_adding_up(column, 10**places) for column in columns]
    width = max(len(f"{minutes:z.{places}f}") for column in rounded for minutes in column)
    rows = [
        CostRow(
            term,
            [f"{minutes:z{width}.{places}f}" for minutes in row],
            [max(minutes, 0) / largest if largest else 0 for minutes in row],
        )
        for term, *row in zip(terms, *rounded, strict=True)
    ]
    return CostTable(choices, rows)


def bar(share: float, cells: int) -> str:
    """A bar in whole and half steps. Anything above nothing shows."""
    whole, half = divmod(max(round(2 * cells * share), 1) if share else 0, 2)
    return ("■" * whole + "▪" * half).ljust(cells)


def cost_lines(move: Relocation) -> list[str]:
    """The table in plain text, with what each of the move's own figures stands for."""
    if move.breakdown is None:
        return []
    choices, rows = cost_table(move.company, move.breakdown)
    lines = [[HEADING, *choices]]
    for term, figures, shares in rows:
        pairs = zip(figures, shares, strict=True)
        label, *rest = textwrap.wrap(term.label, _TEXT_LABEL, subsequent_indent="  ")
        lines.append([label, *(f"{text} {bar(share, _TEXT_BAR)}" for text, share in pairs)])
        lines += [[more, *[""] * len(choices)] for more in rest]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    table = [" ".join(map(str.ljust, line, widths)).rstrip() for line in lines]
    return table + [f"{row.term.label}: {row.term.detail}." for row in rows if row.term.detail]


def cost_words(move: Relocation) -> str:
    """`Cost in minutes: 0.41 with L30, 2.56 with no move, 0.63 with L128.`"""
    if move.breakdown is None:
        return ""
    choices, rows = cost_table(move.company, move.breakdown)
    choices[1] = "no move"
    totals = zip(rows[-1].figures, choices, strict=True)
    return f"{HEADING}: {', '.join(f'{total.strip()} with {name}' for total, name in totals)}."


def extra_cost_words(move: Relocation, other: Alternative) -> str:
    """`cost +0.10 min`: the difference of the totals as the table rounds them."""
    total = move.breakdown.total.move if move.breakdown else 0.0
    hundredths = round(100 * (total + other.extra_cost)) - round(100 * total)
    return f"cost {hundredths / 100:+.2f} min" if hundredths else "same cost"


def _minutes(term: Term) -> list[float]:
    return [term.move, term.no_move, term.other or 0.0]


def _adding_up(column: Sequence[float], steps: int) -> list[float]:
    """Round terms and their total to `steps` a minute. The largest remainders are rounded up."""
    *terms, total = (steps * minutes for minutes in column)
    whole = [math.floor(term) for term in terms]
    by_remainder = sorted(range(len(terms)), key=lambda i: whole[i] - terms[i])
    for index in by_remainder[: max(round(total) - sum(whole), 0)]:
        whole[index] += 1
    return [count / steps for count in (*whole, round(total))]
