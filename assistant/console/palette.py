"""Every colour and symbol. Colour only repeats what a symbol or a word already says.

The symbols are all in the fonts that Windows consoles ship with.
"""

from rich.style import Style
from textual.css.types import EdgeType
from textual.theme import Theme

from assistant.console.view import Sign

_NIGHT, _SLATE, _CHALK, _WHITE = "#0f141a", "#1a222c", "#c8d1db", "#f4f7fa"
_STEEL = "#35414f"
_RED, _AMBER, _GREEN, _BLUE, _VIOLET = "#ff706b", "#e9b858", "#6fcf97", "#6cc4f5", "#c9a5f7"

THEME = Theme(
    name="moveup",
    primary=_BLUE,
    accent=_VIOLET,
    foreground=_CHALK,
    background=_NIGHT,
    surface=_NIGHT,
    panel=_SLATE,
    secondary=_STEEL,
    error=_RED,
    warning=_AMBER,
    success=_GREEN,
)

PLAIN = Style(color=_CHALK)
STRONG = Style(color=_WHITE, bold=True)
QUIET = Style(color="#8593a3")
GOOD = Style(color=_GREEN)
CAUTION = Style(color=_AMBER)
DANGER = Style(color=_RED, bold=True)
MOVE = Style(color=_BLUE, bold=True)
NOTED = Style(color=_BLUE)
SUPPOSED = Style(color=_VIOLET, bold=True)
AWAITED = Style(color=_BLUE, bold=True)
HEADS = Style(color=_CHALK, bgcolor=_SLATE)
CHOICES = (Style(color=_BLUE), Style(color=_RED), Style(color="#8593a3"))
"""The bars of a move, of no move and of the best other company."""
HOUSE = Style(color="#8fb3a8")
FIRE = Style(color="#ffd75e", bold=True)

BORDERS: dict[str, tuple[EdgeType, str]] = {
    "plain": ("round", _STEEL),
    "urgent": ("heavy", _BLUE),
    "supposed": ("double", _VIOLET),
}


def badge(style: Style) -> Style:
    """Reverse video, which a terminal without colour still shows."""
    return style + Style(bgcolor=_NIGHT, reverse=True, bold=True)


SIGNS: dict[Sign, tuple[str, Style, str]] = {
    "quarters": ("·", QUIET, "in quarters"),
    "responding": (">", PLAIN, "responding"),
    "committed": ("»", DANGER, "to a long job"),
    "short_job": ("+", PLAIN, "short job"),
    "working": ("#", DANGER, "long job"),
    "returning": ("<", PLAIN, "returning"),
    "relocating": ("→", MOVE, "relocating"),
    "acting": ("=", MOVE, "acting"),
    "off": ("×", SUPPOSED, "out of service"),
    "no_crew": ("-", SUPPOSED, "crew is out"),
}

SHADE_MINUTES = (3, 4, 6)
# With only 256 colours these backgrounds become black, and the marks carry the shade alone.
SHADES = (
    ("·", Style(color="#2e7560", bgcolor="#142e28")),
    (":", Style(color="#668248", bgcolor="#1f2e1b")),
    ("░", Style(color="#8a7c2e", bgcolor="#2e2c17")),
    ("▒", Style(color="#a5662c", bgcolor="#2e2115")),
)
UNCOVERED = ("/", Style(color=_RED, bgcolor="#6b1d22"))
ON_THE_WAY = ("~", Style(color=_BLUE, bgcolor="#1c4466"))
