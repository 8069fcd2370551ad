"""The companies that a clause is about: by name, by station, as a set, or as `they`."""

from assistant.board.records import BUSY
from assistant.board.roll_call import CompanyState
from assistant.chat.parsing.asides import NAMES
from assistant.chat.parsing.clause import Words
from assistant.chat.parsing.intents import Spot
from assistant.chat.parsing.shapes import spot_of, tags
from assistant.chat.places import box_id
from assistant.city.callsigns import singular

_WITHIN_A_SET = tags("all rest kind tag and them at on spot the_fire district")
_LEFT_A_BOX = (
    ".* (clear | leave | release | available | returning) (from | at)? spot (and | comma)*"
)
_THOSE_NAMED = ("both", "each", "all three", "all four")
_SPARING = tags("keep except but not only working busy out_of_service lasting scale_back")
"""With one of these, `everyone` leaves out a company that the line names elsewhere."""
_FREEING = ("available", "clear", "returning", "release", "quarters")


def subjects(words: Words, houses: bool = False, sets: bool = True) -> tuple[str, ...]:
    """Take the companies that a clause is about, however they are named."""
    marks = words.take("except") or (words.peek("but") if words.has("all", "rest") else [])
    spared = {token.value for token in words.run("company", after=marks[0])} if marks else set()
    if marks and not spared:
        kinds = {
            token.value
            for token in words.use(
                [t for t in words.peek("kind", "tag") if t.start > marks[0].start]
            )
        }
        spared = {
            each.id for each in words.roll.roster.values() if kinds & {*each.kinds, *each.tags}
        }
        counts = {token.value[0] for token in words.take("count")}
        spared |= {each.id for each in words.roll.roster.values() if counts & {*each.kinds}}
    if marks and not spared:
        return ()
    if (
        any(token.text.lower() in _THOSE_NAMED for token in words.peek("all"))
        and words.earlier().has("company", "kind")
        and not words.has("kind", "company", "house")
    ):
        words.take("all")
        return tuple(spoken_of(words))
    named = _named(words, houses) or (_set(words) if sets else [])
    if not (named or words.shape.has("company", "house", "other", "all", "rest", "relocated")):
        named = spoken_of(words)
    return tuple(dict.fromkeys(name for name in named if name not in spared))


def spoken_of(words: Words) -> list[str]:
    """`they`, or no subject at all: the companies just before, in this line or the last."""
    pronoun, earlier = words.take("them") or words.take("it"), words.earlier()
    if earlier.has(*NAMES, "all", "rest", "relocated", "kind", "tag", "ordinal"):
        run, names = earlier.without("and", "comma").tokens, list[str]()
        # A box ends the search, but for the one that is left in `E1 cleared 1101, going to 1102`.
        ends = ("company", "other") if earlier.fits(_LEFT_A_BOX) else ("company", "other", "spot")
        while run and run[-1].tag not in ends:
            run.pop()
        while run and run[-1].tag == "company":
            names.insert(0, run.pop().value)
        words.unsure("Part of it names no company.", len(earlier.values("company")) > len(names))
        return names
    last = words.context.last.companies
    agrees = pronoun and (pronoun[0].tag == "them" or len(last) == 1)
    # With advice on show, `they` may be the company that is advised to move.
    advised = words.context.shown.moves and not words.shape.has(*_FREEING)
    estimate = words.shape.has("lasting") and len(last) == 1 and last[0] in words.roll.away
    words.unsure(
        "It names no company.", advised or not (agrees or (estimate and not words.roll.incidents))
    )
    return list(last) if pronoun or len(last) == 1 else []


def _named(words: Words, houses: bool) -> list[str]:
    if words.has("company"):
        run = words.run("company", "other")
        others = words.shape.without("all").fits(".* company (comma | and)+ kind .*")
        alike = (
            _of_the_kind(words, _at_the_fire(words))
            if others and words.shape.has(*_FREEING)
            else []
        )
        words.take("all", "them")
        words.coloured |= any(token.tag == "other" for token in run)
        return [token.value for token in run if token.tag == "company"] + alike
    if houses and (stations := [token.value for token in words.run("house")]):
        words.take("all")
        there = [each for each in words.roll if each.house in stations]
        words.unsure("A relocated company is there.", any(each.relocated for each in there))
        return _of_the_kind(words, there)
    return []


def _set(words: Words) -> list[str]:
    """Everyone who is relocated, or everyone at a fire but those that the line names elsewhere."""
    covering = [
        each for each in words.peek("cover", "acting", "post") if words.after(each).tag == "kind"
    ]
    if words.take("relocated") or words.use(covering):
        both = words.shape.fits(".* all .* and relocated .*")
        words.unsure("It may mean only those who are relocated.", both)
        words.take("all")
        return _of_the_kind(words, words.roll.relocated + (_at_the_fire(words) if both else []))
    kinds = words.peek("kind", "tag")
    if words.earlier().has("company") and not words.shape.has("all", *_FREEING, "keep"):
        kinds = []
    if not (marks := [*words.take("all", "rest"), *kinds]):
        return []
    marks.sort(key=lambda token: token.start)
    if words.between(marks[0], marks[-1]).without(*_WITHIN_A_SET).tokens:
        return []
    words.take("them")
    elsewhere = {*words.line.shape.values("company")}
    elsewhere |= {
        each.value for each in words.line.shape.having("kind") if each not in words.shape.tokens
    }
    if words.shape.has("all") and not words.line.shape.has(*_SPARING):
        elsewhere = set()
    there = [
        each
        for each in _in_a_district(words) or _at_the_fire(words) or _with_a_tag(words)
        if not elsewhere & {each.company, *each.kinds}
    ]
    found = _of_the_kind(words, there)
    if not words.shape.has("all", "rest"):
        one = any(singular(token.said) == token.said for token in kinds)
        words.unsure("It names no company.", (one and len(found) > 1) or words.has("unknown"))
    return found


def _in_a_district(words: Words) -> list[CompanyState]:
    districts = [token.value for token in words.take("district" if words.shape.has("all") else "")]
    houses = words.roll.city.houses
    words.unsure("That is a whole district.", districts)
    return (
        [each for each in words.roll if houses[each.house].district in districts]
        if districts
        else []
    )


def _with_a_tag(words: Words) -> list[CompanyState]:
    """`both squads`, with none of them out, are the console's own if it has any."""
    if not (wanted := {token.value for token in words.peek("tag")}):
        return []
    words.unsure("It names no company.")
    tagged = [each for each in words.roll if wanted & set(words.roll.roster[each.company].tags)]
    return [each for each in tagged if words.context.is_local(each.company)] or tagged


def _at_the_fire(words: Words) -> list[CompanyState]:
    """With no fire open, that is everyone who is out."""
    named = words.line.shape.values("company")
    if spot := next(map(spot_of, words.peek("spot")), None) or words.fire(named):
        fires = words.context.open_at(spot)
        if not fires:
            return _returning_from(spot, words)
        return words.roll.at(fires[0].id) if len(fires) == 1 else []
    out = [each for each in words.roll.away.values() if each.status in (*BUSY, "returning")]
    words.unsure("It names no company.", len({each.status for each in out}) > 1)
    return out


def _returning_from(spot: Spot, words: Words) -> list[CompanyState]:
    """Those that the close of a fire there has sent home."""
    roll, boxes = words.roll, spot.boxes or words.roll.city.find.numbered(spot.written)
    closed = (each for each in roll.board.closed.values() if box_id(each, roll) in boxes)
    sent = {name for each in closed for name in roll.board.ever_at(each)}
    return [e for e in roll.away.values() if e.company in sent and e.status == "returning"]


def _of_the_kind(words: Words, companies: list[CompanyState]) -> list[str]:
    wanted = {token.value for token in words.take("kind", "tag")}
    theirs = (words.roll.roster[each.company] for each in companies)
    return [each.id for each in theirs if not wanted or wanted & {*each.kinds, *each.tags}]
