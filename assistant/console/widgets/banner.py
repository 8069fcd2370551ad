"""The bar that says whether the city is covered: quiet if it is, and solid colour if not."""

from rich.style import Style

from assistant.console import palette
from assistant.console.rows import Row, cut, length, piece
from assistant.console.view import Finding, State, Verdict
from assistant.console.widgets.bar import Bar

_LOOKS: dict[State, tuple[str, Style]] = {
    "uncovered": ("▲ ", palette.badge(palette.DANGER)),
    "fault": ("! ", palette.badge(palette.CAUTION)),
    "doubt": ("? ", palette.badge(palette.CAUTION)),
    "awaiting": ("→ ", palette.badge(palette.AWAITED)),
    "covered": ("● ", palette.GOOD),
    "aside": ("", palette.CAUTION),
}


class Banner(Bar[Verdict]):
    def row(self, shown: Verdict, width: int) -> Row:
        """Shorten the findings in turn, the least grave first, until they all fit."""
        findings = shown.findings
        parts = [_part(finding, 0) for finding in findings]
        for brevity in range(1, max(len(finding.wordings) for finding in findings)):
            for index in reversed(range(len(findings))):
                if sum(map(length, parts)) > width:
                    parts[index] = _part(findings[index], brevity)
        (first,), rest = parts[0], [segment for part in parts[1:] for segment in part]
        room = min(max(width - length(rest), first.cell_length), width)
        return [piece(cut(first.text, room).ljust(room), _LOOKS[shown.state][1]), *rest]


def _part(finding: Finding, brevity: int) -> Row:
    symbol, style = _LOOKS[finding.state]
    words = finding.wordings[min(brevity, len(finding.wordings) - 1)]
    words = words.upper() if finding.state == "uncovered" else words
    return [piece(f" {symbol}{words} ", style)] if words else []
