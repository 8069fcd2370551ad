"""What to do: every move's headline, and as much of its reasons as there is room for."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from assistant.board.doubts import Doubt
from assistant.chat.wording import doubt_lines, gap_with_reason, lasting, travel
from assistant.chat.wording.advice import no_move_words
from assistant.chat.wording.cover import cover_sentences, extent_words
from assistant.console import palette
from assistant.console.rows import Row, flowed, key_hints, piece, spaced, spread, wrapped
from assistant.console.session import ACCEPT, INSTEAD, SEND, Key
from assistant.console.view import Journey
from assistant.console.widgets.move_card import INDENT, Part, move_card
from assistant.console.widgets.panel import Panel
from assistant.dispatch.assignment import Proposal
from assistant.policy.plan import Gap, Plan, Relocation
from assistant.spelling import counted

_NAMED = 3
"""Of gaps left open, and of doubts."""

_ALL = ~Part.NONE
_BRIEF = Part.CAUTIONS | Part.PURPOSE | Part.OTHERS
_LAYOUTS = (
    (_ALL, _ALL),
    (_ALL, _BRIEF | Part.COSTS),
    (_ALL, _BRIEF | Part.TIMES),
    (_ALL, _BRIEF),
    (_ALL, Part.CAUTIONS | Part.OTHERS),
    (_ALL, Part.CAUTIONS),
    (_BRIEF | Part.COSTS, Part.CAUTIONS),
    (Part.CAUTIONS | Part.OTHERS | Part.COSTS, Part.NONE),
    (_BRIEF, Part.CAUTIONS),
    (Part.OTHERS, Part.NONE),
    (Part.NONE, Part.NONE),
)
"""The parts of the chosen move's card and of the others', from the fullest to the barest."""

_Order = tuple[int, str, str]


class Advised(NamedTuple):
    plan: Plan | None
    proposal: Proposal | None
    doubts: tuple[Doubt, ...]
    journeys: tuple[Journey, ...]
    notice: str
    supposing: str
    keys: tuple[Key, ...]
    trusted: bool
    """Nothing is failing, stale or in doubt."""


class Advice(Panel[Advised]):
    """It knows which moves have been in sight, since only those may be accepted."""

    _picked: int | None = None
    """The number of the move that the dispatcher has stepped to."""

    def __init__(self) -> None:
        super().__init__()
        self._headlines: dict[_Order, Row] = {}
        self._offers: dict[str, tuple[_Order, str]] = {}
        self._seen: set[_Order] = set()

    @property
    def moves(self) -> list[Relocation]:
        return self.shown.plan.moves if self.shown and self.shown.plan else []

    @property
    def chosen(self) -> Relocation | None:
        """The move that is shown most fully."""
        costed = [move for move in self.moves if move.breakdown] or self.moves
        return next((m for m in self.moves if m.number == self._picked), next(iter(costed), None))

    def seen(self) -> Plan | None:
        """The real plan, less any move whose headline has not been in sight."""
        if self.shown is None or self.shown.plan is None or self.shown.supposing:
            return None
        moves = [move for move in self.moves if _order(move) in self._seen]
        return self.shown.plan.model_copy(update={"moves": moves})

    def acceptable(self) -> list[Relocation]:
        """What one key accepts: every move, or those seen that depend on none that is not."""
        seen = [move for move in self.moves if _order(move) in self._seen]
        return seen if len(seen) == len(self.moves) else [m for m in seen if m.safe_alone]

    def offered(self) -> dict[str, str]:
        """The keys in sight that send another company, each with the line that it types."""
        in_sight = self._in_sight()
        return {key: line for key, (order, line) in self._offers.items() if order in in_sight}

    def step(self, by: int) -> None:
        """Choose the next or the previous move, and bring it into sight."""
        if chosen := self.chosen:
            chosen = self.moves[(self.moves.index(chosen) + by) % len(self.moves)]
            self._picked = chosen.number
            self.redraw()
            top = self.rows.index(self._headlines[_order(chosen)])
            self.scroll_to(y=top, animate=False, immediate=True)

    def forget_seen(self) -> None:
        self._seen.clear()

    def drafts(self, shown: Advised, width: int) -> Iterator[list[Row]]:
        top = [_supposing(shown, width), _proposal(shown, width)]
        plan = shown.plan
        if not (plan and plan.moves):
            self._headlines, self._offers, self._picked = {}, {}, None
            for named in (_NAMED, 1, 0):
                doubts = _doubts(shown.doubts, width, named)
                yield spaced([*top, doubts, *_no_move(shown, width, named)])
            return
        turning_back = {move.company for move in plan.moves if move.turns_back}
        journeys = [each for each in shown.journeys if each.company not in turning_back]
        for cards, parts in self._cards(shown, width):
            named = _NAMED if Part.PURPOSE in parts else 0
            left_open = _left_open(plan.still_uncovered, width, named)
            blocks = [*top, *cards, left_open, _doubts(shown.doubts, width, named)]
            if named:
                yield spaced([*blocks, _on_the_way(journeys, width)])
            yield spaced(blocks)
            if Part.PURPOSE not in parts:
                yield [row for block in blocks for row in block]

    def redraw(self) -> None:
        super().redraw()
        self._note_seen()

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        self._note_seen()

    def _cards(self, shown: Advised, width: int) -> Iterator[tuple[list[list[Row]], Part]]:
        """Each layout's cards, and the parts that they all have. The last one taken is shown."""
        moves, chosen, keys = self.moves, self.chosen, self._keys(shown)

        @cache
        def card(place: int, parts: Part) -> list[Row]:
            move = moves[place]
            return move_card(
                move, width, parts, keys[move.number], move is chosen and len(moves) > 1
            )

        # Once the dispatcher has asked for a move's figures they stay, even if the list scrolls.
        picked = any(move.number == self._picked for move in moves)
        for fullest, others in (each for each in _LAYOUTS if Part.COSTS in each[0] or not picked):
            parts = [fullest if move is chosen else others for move in moves]
            cards = [card(place, some) for place, some in enumerate(parts)]
            self._headlines = {_order(m): rows[0] for m, rows in zip(moves, cards, strict=True)}
            self._offers = {
                key: (_order(move), f"accept {move.number} with {other.company}")
                for move, some in zip(moves, parts, strict=True)
                for key, other in zip(keys[move.number], move.alternatives, strict=False)
                if Part.OTHERS in some
            }
            yield cards, others

    def _keys(self, shown: Advised) -> dict[int, Sequence[str]]:
        """For each move's number, the keys that send its next best companies."""
        pairs = iter(INSTEAD if ACCEPT in shown.keys and not shown.supposing else ())
        in_turn = sorted(self.moves, key=lambda move: move is not self.chosen)
        return {move.number: next(pairs, ()) if move.alternatives else () for move in in_turn}

    def _in_sight(self) -> set[_Order]:
        top = self.scroll_offset.y
        rows = self.rows[top : top + self.scrollable_content_region.height]
        return {order for order, headline in self._headlines.items() if headline in rows}

    def _note_seen(self) -> None:
        if self.shown is None:
            return
        if not self.shown.supposing:
            still_open = self._seen & self._headlines.keys()
            self._seen = still_open | self._in_sight()
        self._entitle(self.shown)

    def _entitle(self, shown: Advised) -> None:
        moves, seen = len(self.moves), len(self.acceptable())
        title = f"Advice · {counted(moves, 'move')}" if moves else "Advice"
        if len(self.rows) > self.size.height > 0:
            title += " · PgDn for more"
        elif moves > 1:
            title += " · Tab for each"
        hints = [key.hint for key in shown.keys if (key.for_advice and moves) or key == SEND]
        if ACCEPT.hint in hints and seen < moves:
            hints[hints.index(ACCEPT.hint)] = ACCEPT.hint[0], f"accept {seen} of {moves}"
        if shown.supposing:
            hints = [("Esc", "back to the real board")]
        self.entitle(title, shown.supposing, key_hints(hints), bool(moves or shown.proposal))


def _order(move: Relocation) -> _Order:
    return move.number, move.company, move.house


def _no_move(shown: Advised, width: int, named: int) -> list[list[Row]]:
    plan, notice = shown.plan, wrapped(shown.notice, width)
    journeys = _on_the_way(shown.journeys, width)
    if plan is None:
        return [notice or wrapped("The advice is hidden.", width, palette.QUIET), journeys]
    if plan.uncovered:
        verdict = wrapped(no_move_words(plan), width, palette.STRONG)
        return [verdict, _left_open(plan.still_uncovered, width, named), journeys, notice]
    if notice:
        return [notice, journeys]
    ignored = (
        f"Open, but calling for no move: {extent_words(plan.ignored)}." if plan.ignored else ""
    )
    words = no_move_words(plan, shown.trusted)
    quiet = [wrapped(line, width, palette.QUIET) for line in (words, ignored)]
    return [journeys, *quiet]


def _on_the_way(journeys: Sequence[Journey], width: int) -> list[Row]:
    rows = []
    for company, _, _, house, minutes in sorted(journeys, key=lambda each: each.minutes or 0):
        if minutes is None:
            rows += wrapped(
                f"? {company} has not reported arriving at {house}", width, palette.CAUTION
            )
        else:
            left = [piece(f"→ {company}", palette.AWAITED), piece(f" on the way to {house}")]
            rows.append(spread(left, [piece(lasting(minutes), palette.QUIET)], width))
    return rows


def _doubts(doubts: Sequence[Doubt], width: int, named: int) -> list[Row]:
    if not doubts:
        return []
    rows = wrapped("\n".join(doubt_lines(doubts[:named])), width, palette.CAUTION)
    if len(doubts) > named:
        listing = f"{counted(len(doubts), 'doubt')}: type `doubts`"
        return [*rows, [piece(listing, palette.CAUTION)]]
    return rows + wrapped("Report what is true, or type `settle 1`.", width, palette.QUIET)


def _left_open(gaps: list[Gap], width: int, named: int) -> list[Row]:
    if not gaps:
        return []
    rows = wrapped(f"Stays open: {extent_words(gaps)}", width, palette.DANGER)
    return rows + wrapped("\n".join(map(gap_with_reason, gaps[:named])), width, indent=2)


def _supposing(shown: Advised, width: int) -> list[Row]:
    rows = wrapped(shown.supposing, width, palette.SUPPOSED)
    if shown.supposing and shown.plan:
        rows += wrapped("\n".join(cover_sentences(shown.plan)), width)
    return rows


def _proposal(shown: Advised, width: int) -> list[Row]:
    if (proposal := shown.proposal) is None:
        return []
    key = piece("F5 ", palette.badge(palette.CAUTION)) if SEND in shown.keys else piece("   ")
    companies = (
        [piece(sent.company, palette.STRONG), piece(f" {travel(sent.minutes)}", palette.QUIET)]
        for sent in proposal.companies
    )
    return [
        [key, piece(f" Send to box {proposal.box}", palette.STRONG)],
        *flowed(companies, width, gap=2, indent=INDENT),
        *wrapped("\n".join(proposal.notes), width, palette.PLAIN, INDENT),
    ]
