"""Turns of speech put plainly: who said it, relative clauses, tenses, and second thoughts."""

from collections.abc import Iterator

from assistant.chat.parsing.shapes import Shape, tags
from assistant.chat.parsing.tokens import Token, around

_SPEAKER = tags("unknown colour them it ok is was only on from station greeting so and")
_JUST_HAPPENED = tags(
    "cancel release relieved close under_control send add move higher declare relocated",
    "mended accept reject correction merge",
)
_PERMITTED = ("return", "returning", "stand_down", "release", "home", "leave")
_SHOWN = ("company", "them", "house", "it")
_BEFORE_A_RELATIVE = ("all", "rest", "company", "kind", "number", "spot", "it")
_AN_ESTIMATE = ".* comma ahead? lasting them hedge"
_MORE_OF_THE_SAME = r"""
    company ((comma | and)* company)* ((?!company)\S+[ ])+
    (comma | and)+ (company+ too | (too | is) company+)
"""


def plain_talk(tokens: list[Token]) -> list[Token]:
    """Leave out a greeting, and whoever is said to have said it: `the shop steward says`."""
    kept: list[Token] = []
    for token in tokens:
        if token.tag == "says":
            start = len(kept)
            while start and kept[start - 1].tag in _SPEAKER:
                start -= 1
            opens = not start or kept[start - 1].tag in ("comma", "stop")
            del kept[start if opens else len(kept) :]
        elif token.tag != "greeting":
            kept.append(token)
    return kept


def with_plain_verbs(shape: Shape) -> Shape:
    for step in (_relatives, _past_tense, _modals, _likewise, _second_thought):
        shape = Shape(step(shape))
    return shape


def _relatives(shape: Shape) -> Iterator[Token]:
    """The `who` of `everyone who is at the fire` and `E4, who can come away` asks nothing."""
    asked = any(token.text == "?" for token in shape.tokens)
    for place, token in enumerate(shape.tokens):
        earlier = shape.part(0, place).without("comma").tags[-1:]
        relative = token.text.lower() in ("who", "whos", "who's", "which") and not asked
        about = earlier and (earlier[0] in _BEFORE_A_RELATIVE or token.text.lower() == "which")
        asks = shape.part(place + 1).opening("cover | someone_else | due | gaps | kind | station")
        if asks or not (relative and about):
            yield token


def _past_tense(shape: Shape) -> Iterator[Token]:
    """`E2 was cancelled` is news, and `were sending E2` a slip. `E2 was oos` is no news."""
    dated = shape.has("ago", "clock", "correction", "merge")
    for before, token, after in around(shape.tokens):
        if token.tag != "was":
            yield token
        elif token.text.lower() == "were" and not before.tag and after.text.endswith("ing"):
            continue
        else:
            news = dated or after.tag in _JUST_HAPPENED or (before.tag == "it" and shape.has("not"))
            yield token._replace(tag="is") if before.tag and news else token


def _modals(shape: Shape) -> Iterator[Token]:
    """`may return` is leave to go, `likely an hour` an estimate, and `please show` an order."""
    for before, token, after in around(shape.tokens):
        word = token.text.lower()
        if token.tag == "must":
            bound = after.tag in ("keep", "home", "move", "acting", "cover", "post", "return")
            yield token._replace(tag="is" if bound else "hedge")
        elif token.tag == "so":
            yield token._replace(tag="comma")
        elif word == "have" and before.tag:
            yield token._replace(tag="is")
        elif word == "may" and before.tag and after.tag in _PERMITTED:
            yield token._replace(tag="can")
        elif (
            token.tag in ("hedge", "can") and before.tag and after.tag in ("lasting", "ahead")
        ) or (token.tag == "hedge" and before.tag == "them" and shape.fits(_AN_ESTIMATE)):
            yield token._replace(tag="ahead")
        elif before.tag == after.tag == "company" and (
            word == "n" or (word == "or" and shape.tags[0] == "not")
        ):
            yield token._replace(tag="and")
        elif word == "left" and shape.fits(".* company is? leave (at | in) house .*"):
            yield token._replace(tag="keep")
        elif not (word in ("show", "have") and token.start and after.tag in _SHOWN):
            yield token


def _likewise(shape: Shape) -> list[Token]:
    """`E9 oos, E11 too` is `E9 E11 oos`."""
    if not shape.fits(_MORE_OF_THE_SAME):
        return shape.tokens
    return shape.having("company") + shape.without("company", "too").tokens


def _second_thought(shape: Shape) -> list[Token]:
    """`E29 oos, no wait, E25` is likely `E25 oos`."""
    if not shape.fits(r"company ((?!company|correction)\S+[ ])+ correction+ comma* company"):
        return shape.tokens
    meant = shape.tokens[-1]._replace(start=shape.tokens[0].start, sure=False)
    return [meant, *shape.part(1, shape.tags.index("correction")).tokens]
