"""Questions. A few key words give the topic, and a word with no place in it makes that a guess."""

import re
from dataclasses import replace

from assistant.chat.parsing import hints
from assistant.chat.parsing.clause import PASSED_OVER, Line, Words
from assistant.chat.parsing.intents import Question, Topic, Understood
from assistant.chat.parsing.shapes import Shape, spot_of, tags
from assistant.errors import InputError
from assistant.spelling import listed

_ASKING = ("ask", "who", "where", "why", "why_not", "how_many", "how_long")
_ASKING_FIRST = re.compile(r"(who|what|where|how)('?s)? |(are we|say|nearest|closest)\b")
_ASKING_LATER = f".* (comma | stop | and | but) ({'|'.join(_ASKING)}) .*"
_A_PREAMBLE = rf"((?!company|house|spot|number|if)\S+[ ])+? comma (?={'|'.join(_ASKING)})"
"""Talk that names nothing before the question: `just sat down, what's going on`."""
_NO_QUESTION = "may (maybe | ok) .* | when (company | them | spot) .* (will | comma) .*"
"""A wish, and a plan for later."""
_A_REQUEST = """
    (declare | hedge | can) (someone_else | gaps | advice) .* | eta (on | for)? company+ back?
"""
_OPENING = ("is", "will", "was", "can", "may", "when", "any", "polite")
_TOPICS: dict[str, Topic] = {
    "doubts": "doubts",
    "orders": "orders",
    "keep": "orders",
    "empty": "empty",
    "gaps": "gaps",
    "advice": "advice",
    "relocated": "relocated",
    "acting": "relocated",
    "incidents": "incidents",
    "history": "history",
    "board": "board",
}
_DOINGS = {
    **{status: status for status in ("responding", "working", "returning", "out_of_service")},
    **{"quarters": "quarters", "available": "quarters", "busy": "working", "out": "out"},
    "absence": "out_of_service",
}
_MOVING = ("move", "acting", "cover", "to", "go", "instead", "instead_of", "use", "send", "home")
_ORDERS = (*_MOVING, "cancel", "close", "level", "keep", "stand_down", "release", "add")
_NEWS = ("back", "arrived", "clear", "lasting", "alarm", "under_control", *_DOINGS)
_UNANSWERED = ("unknown", "colour", "figure", "if", "later", "within", "clock")
_LOOKED_UP = "(company+ | house | spot | number | the_fire)"
_MERE_NAMES = tags(
    "company house spot number the_fire kind district station and comma is it at in on for",
    "with ask all ok",
)
_OF_ADVICE = tags(
    _MOVING, "advice why why_not company house number ordinal someone_else relocated how_long"
)
_IN_ANY = tags(
    "ask who where is it them and but comma stop at in on for to with from any all can may polite",
    "ok thanks only too ahead station kind district how_many declare hedge night tour",
    _UNANSWERED,
)
_ASKED_BY: dict[Topic, tuple[str, ...]] = {
    "companies": tags(
        "where when how_long board back arrived clear eta at_home acting cover relocated alarm",
        "the_fire job run mended",
        _DOINGS,
    ),
    "house": tags("who any leave cover acting gaps board empty quarters open close available"),
    "box": tags(
        "who due cover gaps board how_long how_many working level alarm go under_control",
        "responding",
    ),
    "board": tags("board where how_many"),
    "incidents": tags("incidents alarm incident job level open the_fire"),
}
"""The words that show such a question to be meant. The other topics have words of their own."""
_ALSO_IN: dict[Topic, tuple[str, ...]] = {
    "companies": tags("company home go out leave spot number house responding will not was"),
    "house": tags("post company house spot number not at_home relocated move go"),
    "box": tags("spot number the_fire available send job eta incidents count"),
    "board": tags("incidents out"),
    "incidents": tags("board working box go"),
    "advice": tags(_MOVING, "advice relocated post release return back accept will"),
    "why": tags(_OF_ADVICE, "gaps due"),
    "why_not": tags(_OF_ADVICE, "not aid lift count"),
    "others": tags(_OF_ADVICE, "count available due lift"),
    "gaps": tags("gaps cover open empty not no count board why why_not leave out after_moves"),
    "empty": tags("empty open close not no gaps leave count quarters"),
    "relocated": tags(
        _MOVING, "relocated post not at_home eta leave out when how_long arrived was"
    ),
    "doing": tags(_DOINGS, "board back leave when how_long not eta count will run at_home"),
    "orders": tags("company tag back relocated orders keep not no move use lift in_place touch"),
    "doubts": tags("doubts open board"),
    "history": tags("history board"),
}
"""The other words that a topic has a use for. With any else, it may be another question."""
_OF_A_MOVE = tags("why why_not how_long move advice")
_WOULD = ("would", "could", "can", "should", "wouldnt", "wouldn't")
_MOST_STRANGE = 6
_A_QUESTION = "That reads as a question, so nothing was changed."


def is_question(shape: Shape, text: str) -> bool:
    """A verb asks only as the first word: `is L1 back`, but not `command is holding`."""
    if (
        not shape.tags
        or shape.tags[0] == "reject"
        or shape.fits(_NO_QUESTION)
        or shape.opening("can (number | ordinal | kind (but | and | comma))")
    ):
        return False
    opening = shape.tokens[0]
    first = (
        not re.search(r"\w *$", text[: opening.start]) and not opening.text.endswith("ll")
    ) or (opening.text.lower() in ("will", "shall", "tell") and not opening.start)
    supposing = shape.tags[0] == "if" and shape.has(*_ASKING, "advice", "gaps")
    asking = supposing or shape.part(0, 4).has(*_ASKING) or shape.fits(_ASKING_LATER)
    # A phrase may have swallowed the question word: `who else`, `what now`.
    asking |= bool(_ASKING_FIRST.match(text.lower())) and not opening.start
    return asking or (
        first and opening.tag in _OPENING and not opening.text.lower().startswith("go")
    )


def question(line: Line) -> Understood:
    # In a question, `leave` is seldom an order to stay: `does that leave a gap`.
    shape = Shape(
        token._replace(tag="leave") if token.text.lower() == "leave" else token
        for token in line.shape.tokens
    )
    if preamble := shape.opening(_A_PREAMBLE):
        shape = shape.part(preamble)
    words = Words(shape, line)
    hints.check_names(line)
    asked, an_order = _asked(words), _sounds_like_an_order(shape)
    strange = shape.having(*_UNANSWERED)
    if (
        not asked
        or len(strange) > _MOST_STRANGE
        or shape.has("other_day", "ago")
        or hints.no_such_corner(line)
    ):
        raise InputError(_A_QUESTION if an_order else hints.not_answered(line))
    if an_order and asked.topic not in ("advice", "doing"):
        return Understood(replace(asked, caution=_A_QUESTION))
    names = listed(f"'{token.text[:40]}'" for token in strange)
    its_object = any(words.before(token).tag in _DOINGS for token in strange)
    plain = _is_plain(asked, shape) and (asked.topic != "why" or shape.has(*_OF_A_MOVE))
    words.unsure(
        f"{PASSED_OVER} {names} there.",
        len(strange) > (plain and shape.has(*_ASKING) and not its_object),
    )
    words.unsure(
        "That may not be what was asked.", not plain and shape.without(*_MERE_NAMES).tokens
    )
    return Understood(asked, words.doubt)


def lookup(line: Line) -> Understood | None:
    """A question with no question word: `L31`, `status L31`, `ladder gaps`, `someone else`."""
    plain = line.shape.without(
        "and", "comma", "in", "at", "on", "for", "all", "declare", "hedge", "can"
    )
    topics = "|".join((*_TOPICS, *_DOINGS, "move", "cover", "someone_else", "open", "count", "due"))
    told = any(not re.match("gi|get|read", t.text.lower()) for t in line.shape.having("declare"))
    if told or plain.fits("cover (company | house) | keep .*"):
        return None
    if (
        plain.fits(f"(board | gaps | cover | due | eta | someone_else) move? {_LOOKED_UP} station?")
        or plain.without("available", "kind", "to").fits("due spot")
        or plain.fits(f"{_LOOKED_UP} (board | gaps | eta | where) back? | company+ | house")
        or plain.without("kind", "district", "station", "use", "send").fits(f"alarm? ({topics})+")
    ):
        return question(line)
    if line.shape.has("can") and plain.without("colour", "unknown", "other").fits(f"({topics})+"):
        return Understood(question(line).intent, "It may be a question.")
    if plain.without("kind", "count", "send", "use").fits("aid+") and _lent(line):
        return Understood(Question("why_not", _lent(line)), "It names no company.")
    return None


def _is_plain(asked: Question, shape: Shape) -> bool:
    if shape.without(*_IN_ANY, *_ASKED_BY.get(asked.topic, ()), *_ALSO_IN[asked.topic]).tokens:
        return False
    if shape.has("may") and asked.topic in ("box", "house", "incidents", "doing", "board"):
        return False
    if asked.topic == "incidents" and shape.has("who"):
        return False
    if asked.topic == "companies" and shape.has("can", "may") and shape.has(*_MOVING):
        return False
    if asked.topic in ("relocated", "advice", "gaps") and shape.fits(
        ".* (cover | at | in) unknown .*"
    ):
        return False
    if asked.topic in ("why_not", "advice") and not shape.has("why", "why_not", "advice"):
        return shape.has("can", "may", "hedge", "ask", "any", "polite") and not shape.has(
            "not", "if"
        )
    return asked.topic not in _ASKED_BY or shape.has(*_ASKED_BY[asked.topic])


def _asked(words: Words) -> Question | None:
    shape, number = words.shape, words.shape.value("number", "ordinal")
    companies, house, kind = shape.values("company"), shape.value("house"), _kind(shape)
    if shape.has("them", "it") and shape.has("where", "when", "how_long", "arrived", "back"):
        advised_too = words.context.shown.moves and shape.has("how_long") and not companies
        words.unsure(
            "It may be about the advice.", advised_too and not shape.has(*_NEWS, "ahead", "at")
        )
        companies = companies or words.context.last.companies
    tagged = [n for n in words.roll.away if {*shape.values("tag")} & {*words.roll.roster[n].tags}]
    companies = companies or (tuple(tagged) if shape.has("back", "where", "how_long") else ())
    if shape.has("why", "why_not"):
        words.unsure("That may not be what was asked.", shape.tokens[0].text.lower() == "which")
        return _why(words)
    another = (
        re.search("another|different", words.line.text.lower())
        and shape.has("count")
        and not shape.has("how_long", "when", "where", *_DOINGS)
    )
    if (
        another or shape.has("someone_else") or (shape.has("instead") and not companies)
    ) and not shape.has("spot", "the_fire", "out", "busy"):
        return Question("others", companies, number, house, kind=kind)
    if shape.has("aid") and not companies:
        return Question("why_not", _lent(words.line)) if _lent(words.line) else None
    return _of_the_advice(words, companies) or _of_the_board(words, companies)


def _of_the_advice(words: Words, companies: tuple[str, ...]) -> Question | None:
    shape, house = words.shape, words.shape.value("house")
    named = {*companies, *words.context.lexicon.numbered(shape.value("number") or 0)}
    advised = [move.company for move in words.context.shown.moves if move.company in named]
    if advised and shape.has("gaps") and shape.has("it", "them"):
        return Question("why", tuple(advised))
    on_the_road = words.context.shown.moves and shape.fits(
        ".* them .* (go | arrived | to the_fire) .*"
    )
    of_the_move = words.context.shown.moves and shape.fits("ask can it gaps ask?")
    if of_the_move or (shape.has("how_long") and (advised or on_the_road)):
        return Question("why", tuple(advised))
    idle = companies and not words.roll.away.keys() & companies
    if idle and words.context.shown.moves and shape.tokens[0].text.lower() in _WOULD:
        return Question("why_not", companies, house=house)
    visiting = any(words.roll[name].relocated for name in companies)
    homeward = shape.has("home") and shape.has("can", "may", "hedge", "advice")
    if (companies and homeward) or (visiting and re.search("need|have to", words.line.text)):
        return Question("advice")
    return None


def _of_the_board(words: Words, companies: tuple[str, ...]) -> Question | None:
    shape, number = words.shape, words.shape.value("number", "ordinal")
    house, kind = shape.value("house"), _kind(shape)
    if companies or house:
        return _of_companies(shape, companies, house)
    numbered = shape.has("number") and not shape.has("at", "cover", "station", "quarters")
    words.unsure("It may count moves, and name none.", shape.fits(".* number move .*"))
    if words.context.shown.has(number) and (numbered or shape.has("move", "advice")):
        return Question("why", number=number)
    if shape.fits("any? relocated ask?") and words.context.shown.moves and not words.roll.relocated:
        return Question("advice")
    found = _of_a_place(words, kind) or _listing(shape)
    if found and shape.has("handover", "history") and shape.has("move", "relocated"):
        return Question("relocated")
    if not found and words.context.shown.moves and shape.has("them", "it", "ordinal"):
        return Question("why")
    return found


def _of_companies(shape: Shape, companies: tuple[str, ...], house: str | None) -> Question:
    who, possible = shape.has("who", "any"), shape.has("can", "may", "polite", "hedge")
    if who and possible and shape.has(*_MOVING):
        return Question("others", companies, house=house)
    if shape.has("lift", "keep", "orders") and not shape.has("gaps", "how_long"):
        return Question("orders")
    away = shape.fits(".* (cover | acting) for? company .*") and len(companies) == 1
    if (
        shape.has("gaps")
        or (away and not possible)
        or (who and shape.has("cover", "acting", "quarters", "station", "for"))
    ):
        return Question("house", companies[:1], house=house)
    to_a_place = len(companies) + bool(house) == 2 and not shape.has("is")
    proposed = possible or to_a_place or shape.has("instead", "instead_of")
    if (
        companies
        and proposed
        and shape.has(*_MOVING)
        and not shape.has("how_long", "when", "where")
    ):
        return Question("why_not", companies, house=house)
    if companies and shape.has("advice"):
        return Question("why_not", companies, house=house)
    if companies and not (who and house):
        return Question("companies", companies)
    return Question("house", house=house)


def _of_a_place(words: Words, kind: str | None) -> Question | None:
    shape = words.shape
    of_a_house = shape.has("cover", "acting", "post") or shape.fits(
        ".* number (quarters | station) .* | who is? in number ask?"
    )
    if shape.has("number") and of_a_house and (host := _host(words, kind)):
        return (
            _of_companies(shape, (host,), None) if shape.has("can") else Question("house", (host,))
        )
    boxes = [
        n for n in shape.having("number") if words.before(n).tag in ("at", "cover", "due", "board")
    ]
    if places := shape.having("spot") or boxes:
        spot = spot_of(places[0])
        find = words.roll.city.find
        house = words.context.house_at(spot)
        if places[0].tag == "number" and not find.numbered(spot.written):
            house = words.context.lexicon.station(places[0].value)
        if house and not words.context.open_at(spot):
            return Question("house", house=house)
        return Question("box", spot=spot, kind=kind)
    if shape.has("cover", "move") and shape.has("when", "how_long", "arrived"):
        return Question("relocated")
    if shape.has("due") and shape.has("district"):
        return Question("doing", doing="quarters", kind=kind, district=shape.value("district"))
    if shape.has("the_fire", "due", "under_control") and not shape.has(*_TOPICS.keys() - {"board"}):
        fire = words.fire()
        return Question("box", spot=fire, kind=kind) if fire else Question("incidents")
    return None


def _why(words: Words) -> Question | None:
    shape, context = words.shape, words.context
    number, house = shape.value("number", "ordinal"), shape.value("house")
    companies = shape.values("company") or (_lent(words.line) if shape.has("aid") else ())
    if companies and shape.has("why_not", "not", "instead_of", "aid"):
        # In `why L37 and not L38`, the one asked about comes second.
        marks = [place for place, tag in enumerate(shape.tags) if tag in ("not", "instead_of")]
        denied = shape.part(marks[0]).values("company") if marks else ()
        first = companies[:1] if shape.has("why_not") else denied
        return Question("why_not", tuple(dict.fromkeys(first + companies)), number, house)
    if companies and shape.has(*_DOINGS):
        return Question("companies", companies)
    if shape.has("someone_else", "due") and not companies:
        return Question("why", number=number, house=house)
    if shape.has("why_not") and not shape.has("move", "advice"):
        return Question("house", house=house) if house else _listing(shape)
    if shape.has("gaps", "empty", "open") and not house:
        return replace(_listing(shape) or Question("gaps"), topic="gaps")
    known = not shape.has("spot", "tag") and (context.shown.moves or not shape.has("district"))
    return Question("why", companies, number, house) if known else None


def _listing(shape: Shape) -> Question | None:
    kind, district = _kind(shape), shape.value("district") or ""
    doing = next((_DOINGS[tag] for tag in shape.tags if tag in _DOINGS), "")
    if not doing and shape.has("leave", "back", "how_long", "when") and not shape.has("arrived"):
        doing = "quarters" if shape.has("leave") else "out"
    topic = _topic(shape)
    if shape.has("number") or (
        doing and topic in (None, "board") and shape.has("unknown") and not shape.has(*_DOINGS)
    ):
        return None
    if doing and topic in (None, "board"):
        doing = "away" if doing == "quarters" and shape.has("not") else doing
        return Question("doing", doing=doing, kind=kind, district=district)
    return Question(topic, kind=kind, district=district) if topic else None


def _topic(shape: Shape) -> Topic | None:
    if topic := _roundabout(shape):
        return topic
    if shape.has("open", "close"):
        fires = shape.has("incidents", "alarm", "box")
        return "incidents" if fires else "empty" if shape.has("station", "close") else "gaps"
    if named := [topic for tag, topic in _TOPICS.items() if shape.has(tag)]:
        return named[0]
    if shape.has("cover") and not shape.has("who"):
        return "gaps"
    if shape.has("move", "cover", "post"):
        return "relocated" if shape.has("is", "who") else "advice"
    if shape.has("alarm", "incident", "job", "level"):
        return "incidents"
    return "board" if shape.has("kind", "district", "all") else None


def _roundabout(shape: Shape) -> Topic | None:
    """A topic that is asked without its own word: `who did we move`, `houses with nobody in`."""
    first = shape.tokens[0].text.lower()
    wanted = shape.has("can", "may", "hedge", "polite") and first not in ("show", "list")
    denied, words = shape.has("not", "no"), " ".join(each.text.lower() for each in shape.tokens)
    if (
        shape.has("move", "use", "lift")
        and (denied or shape.has("lift"))
        and shape.has("who", "any")
    ):
        return "orders"
    if shape.has("move") and re.search(r"\b(need|must|have to|worth)", words):
        return "advice"
    if shape.has("move", "send") and any(each.text.lower()[:3] == "did" for each in shape.tokens):
        return "relocated"
    if (
        wanted
        and shape.has(*_MOVING, "relocated", "post", "release", "return")
        and not shape.has("gaps")
    ):
        return "advice"
    if shape.has("station") and (denied or shape.has("empty")) and not shape.has("who", "gaps"):
        return "empty"
    if denied and shape.has("kind", "count") and shape.has("any", "where", "colour", "ask"):
        return "gaps"
    if shape.has("home", "at_home") and shape.has("eta", "not", "leave", "out", "from"):
        return "relocated"
    return None


def _sounds_like_an_order(shape: Shape) -> bool:
    """`L31 oos?` and `should I accept` must not be taken for done."""
    if shape.has("who", "where", "why", "why_not", "how_long", "how_many", "someone_else"):
        return False
    if shape.has("due") or any(token.text != "?" for token in shape.having("ask")):
        return shape.has("accept", "reject", "undo")
    if shape.has("accept", "reject", "undo") or shape.fits("send them? ask"):
        return True
    named, first = shape.has("company", "spot", "number", "house"), shape.tokens[0]
    if not shape.has("company", "spot") and shape.has("cover", "acting"):
        return False
    if first.tag in (*_OPENING, "ask") and first.text.lower() not in ("show", "have"):
        return named and (first.tag == "polite" or (shape.has("close") and shape.has("can", "may")))
    return named and shape.has(*_ORDERS, *_NEWS)


def _kind(shape: Shape) -> str | None:
    kind: str | None = shape.value("count")[0] if shape.has("count") else shape.value("kind")
    return kind


def _host(words: Words, kind: str | None) -> str | None:
    """In `who is acting 33` the number is a company's, if it leads to just one house."""
    number = words.shape.value("number")
    named = words.context.lexicon.numbered(number, [kind] if kind else [])
    hosts = [name for name in named if name in words.roll.away] or named
    away = words.roll.away.keys() & hosts
    of_a_house = away or words.shape.has("acting", "quarters", "station")
    a_box = words.roll.city.find.numbered(str(number)) and not of_a_house
    return hosts[0] if len({words.roll[name].home for name in hosts}) == 1 and not a_box else None


def _lent(line: Line) -> tuple[str, ...]:
    """The mutual-aid companies of the kinds that the advice is about."""
    kinds = line.shape.values("kind") or [move.kind for move in line.context.shown.moves]
    lent = (each for each in line.context.roll if each.mutual_aid)
    return tuple(each.company for each in lent if not kinds or each.kind in kinds)[:4]
