"""The things that a clause can say. Each reader returns None where the words are not its own."""

from collections.abc import Callable, Sequence

from assistant.chat.parsing.clause import CAUSES, Words
from assistant.chat.parsing.intents import Clause
from assistant.chat.parsing.readers import advice, companies, corrections, fires, moves, orders
from assistant.chat.parsing.shapes import tags

Reader = Callable[[Words], Sequence[Clause] | None]

READERS: dict[Reader, frozenset[str]] = {
    reader: frozenset(needs)
    for reader, needs in (
        (orders.settled, ("settle", "doubts")),
        (corrections.likewise, ("too", "lasting", "tour")),
        (orders.reserve, ("reserve", "stand_down")),
        (orders.house, ("house", "close", "open", "reopen")),
        (
            advice.other_company,
            tags("instead instead_of use swap replace with not declare lift decline no"),
        ),
        (advice.decision, (*advice.YES, *advice.NO, *advice.DOING_IT, "not", "cancel", "only")),
        (corrections.wrong_company, ("correction", "not", "instead_of", "for", "cancel")),
        (corrections.same_fire, ("merge", "correction", "not", "swap", "move", "the_fire", "it")),
        (moves.relief, ("relieve", "relieved", "replace", "swap", "instead_of", "for")),
        (
            orders.standing_order,
            tags("keep lift not no no_longer release decline cancel orders"),
        ),
        (fires.scaling_back, ("scale_back", "to")),
        (corrections.wrong_house, ("not", "correction")),
        (moves.turning_back, ("cancel", "turn")),
        (moves.homeward, ("home", "at_home", "return", "returning", "back", *moves.FREED, "to")),
        (moves.relocation, (*moves.MOVING, "to", "gaps")),
        (moves.arrival, ("house", "company", "it", "them")),
        (fires.reopening, ("reopen", "open", "close")),
        (fires.ending, ("under_control", "close", "clear", "cancel", "out")),
        (fires.job, (*fires.SIGNS, "spot", "number", "ordinal", "lasting", "count", "ago")),
        (
            companies.news,
            (
                *companies.STATUSES,
                *CAUSES,
                "lasting",
                "within",
                "long",
                "in",
                "ahead",
                "turn",
                "go",
            ),
        ),
        (companies.denial, ("not", "no_longer")),
        (companies.other_service, ("other",)),
    )
}
"""In the order in which they are tried, each with the tags of which it needs one."""
