"""The alarm level that a clause gives: `2nd alarm`, `going to a third`, `make pumps 6`."""

from assistant.board.records import Incident
from assistant.chat.parsing.clause import Words
from assistant.city.levels import HIGHEST, Level, next_level

_RAISING = ("higher", "declare", "correction", "go", "spot", "the_fire", "alarm", "job")


def level_of(words: Words) -> Level | None:
    """Take the one level that is given. Of `2nd alarm, not 3rd` that is the 2nd."""
    given = words.peek("level")
    if words.has(*_RAISING) and (not given or words.has("not", "instead_of", "from")):
        # `Second job` is another fire, and `second engine` a company.
        alone = (
            t
            for t in words.peek("ordinal")
            if words.after(t).tag not in ("job", "alarm", "kind", "incident")
            and not words.after(t).text.lower().startswith(("job", "fire", "call"))
        )
        ordinals = [token for token in alone if 1 < token.value <= HIGHEST]
        moves = [t for t in ordinals if t.said == "the" and words.context.shown.has(t.value)]
        words.unsure("It may be a move, or an alarm.", moves and not words.has("spot", "higher"))
        given += ordinals
    for token in given if len(given) > 1 else []:
        if (denial := words.before(token)).tag in ("not", "instead_of", "from"):
            words.use([denial, token])
            words.unsure(
                "It reads as a correction.", denial.tag == "not" and not words.has("correction")
            )
    levels: set[Level] = {token.value for token in given if token in words.left}
    if len(levels) == 2 and 1 not in levels:
        levels.discard("working")
    if len(levels) == 1:
        words.use(given)
        return levels.pop()
    if not levels and (wanted := words.take("make_up")):
        words.unsure("It gives a number of companies, not a level.")
        return _enough(words, dict(token.value for token in wanted))
    return None


def raised(burning: list[Incident], words: Words) -> Level:
    """One level higher than the fire has."""
    words.unsure("It does not say to which level.")
    return next_level(burning[0].level or 1) if len(burning) == 1 else "working"


def _enough(words: Words, wanted: dict[str | None, int]) -> Level:
    """The lowest level whose assignment has as many of each kind."""
    level: Level = "working"
    rules = words.context.lexicon.rules
    while level != HIGHEST and any(
        kind and rules.assignment(level).of(kind) < count for kind, count in wanted.items()
    ):
        level = next_level(level)
    return level
