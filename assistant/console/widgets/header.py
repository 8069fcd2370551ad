"""Where and when this is, and whether the board can be trusted."""

from assistant.console import palette
from assistant.console.rows import Row, cut, length, piece, spread
from assistant.console.view import Heading
from assistant.console.widgets.bar import Bar
from assistant.spelling import counted

_WARNING = palette.badge(palette.CAUTION)


class Header(Bar[Heading]):
    def row(self, shown: Heading, width: int) -> Row:
        """Draw all that fits. What is merely good to know goes first."""
        left = [piece(shown.place, palette.STRONG)]
        for detail in (4, 3, 2, 1, 0):
            right = _state(shown, detail)
            if length(left) + length(right) < width:
                break
        return spread(left, right, width)


def _state(heading: Heading, detail: int) -> Row:
    mode = palette.GOOD if heading.mode == "LIVE" else palette.SUPPOSED
    parts = [
        piece(" ".join(heading.labels).upper(), palette.CAUTION),
        piece(_invented(heading, detail), palette.CAUTION),
        piece(heading.operator if detail > 3 else "", palette.QUIET),
        *_rules(heading, detail),
        *_feed(heading, detail),
        piece(f" {counted(heading.doubts, 'doubt').upper()} " if heading.doubts else "", _WARNING),
        piece(heading.status, palette.STRONG),
        piece(f" {heading.mode} ", palette.badge(mode)),
        piece(heading.clock, palette.STRONG),
    ]
    gap = piece("  " if detail else " ")
    return [each for part in parts if part.text for each in (gap, part)]


def _invented(heading: Heading, detail: int) -> str:
    if not heading.invented:
        return ""
    return f"INVENTED: {', '.join(heading.invented)}" if detail else "INVENTED"


def _rules(heading: Heading, detail: int) -> Row:
    if heading.rules_broken:
        return [piece(" OLD RULES ", _WARNING)]
    return [piece(f"rules: {heading.rules}", palette.QUIET)] if detail > 2 else []


def _feed(heading: Heading, detail: int) -> Row:
    if heading.feed is None:
        return []
    state, words = heading.feed
    if detail < 2:
        words = f"{words.split()[0]} {state}"
    if state == "live":
        return [piece(words, palette.GOOD)]
    style = palette.badge(palette.DANGER) if state == "failing" else _WARNING
    alarm, colon, cause = words.partition(":")
    return [piece(f" {alarm.upper()}{colon}{cut(cause, 50)} ", style)]
