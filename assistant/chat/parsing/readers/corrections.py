"""Corrections: the wrong company, the wrong house, the wrong box, or one fire entered twice."""

from dataclasses import replace

from assistant.chat.parsing.clause import Words
from assistant.chat.parsing.intents import (
    Clause,
    Correction,
    Job,
    Keep,
    Relocate,
    SameFire,
    Spot,
    Status,
    companies_of,
)
from assistant.chat.parsing.readers.companies import AWAY
from assistant.chat.parsing.readers.fires import THE_FIRE
from assistant.chat.parsing.readers.moves import MOVING
from assistant.chat.parsing.shapes import spot_of
from assistant.chat.parsing.timing import times_of
from assistant.errors import InputError

_ANOTHER_TIME = "no? (correction | declare)+ ahead? (lasting | tour) (not (lasting | number))?"
_NOT_THAT_BUT_THIS = """
    (cancel company | company cancel
    | company (was | is)? not responding? (on | at)? (it | the_fire)?)
    comma it (was | is)? company
"""
_MEANT = ("i meant", "meant", "make that", "*", "supposed to be", "was supposed to be")


def wrong_company(words: Words) -> list[Clause] | None:
    """`that's L29, not L17`, and `sorry, E6` straight after an entry about E5."""
    named, denied = words.take("company"), words.take("not", "instead_of")
    told, last = words.take("correction"), words.context.last.companies
    words.take_objection()
    words.take("can", "the_fire", "was", "go", "send", "move")
    if (
        words.line.text.lower().rpartition("for ")[2].split()[1:2] == ["read"]
        and len(named) == 2
        and not denied
    ):
        wrong, right = (token.value for token in named)
        told = words.take("declare", "for")
    elif len(named) == 2 and len(denied) == 1 and words.after(denied[0]) in named:
        wrong = words.after(denied[0]).value
        right = named[named[0].value == wrong].value
        words.take(*AWAY, "spot")
    elif len(named) == 2 and told and not denied and named[1].value not in words.roll.away:
        wrong, right = (token.value for token in named)
        words.unsure("It does not say which was wrong.")
    elif len(named) == 2 and words.shape.fits(_NOT_THAT_BUT_THIS):
        wrong, right = (token.value for token in named)
        told = words.take("cancel", "correction", "responding") or denied
        words.unsure("It reads as a correction.")
    elif len(named) == 1 and told and not denied and len(last) == 1:
        right, wrong = named[0].value, last[0]
        words.unsure("It does not say which was wrong.", told[-1].text.lower() not in _MEANT)
    else:
        return None
    if right == wrong or wrong not in words.roll.away:
        return None
    if not told and (denied[0].tag == "instead_of" or words.earlier().has("company")):
        return None
    words.unsure("It reads as a correction.", not told)
    return [Correction(right, wrong)]


def likewise(words: Words) -> list[Clause] | None:
    """`E8 too` and `make that 3 hours` say the last entry again, with one thing changed."""
    last, plain = words.context.last, words.line.shape.without("and", "comma", "is", "for", "it")
    said = last.clauses[0] if len(last.clauses) == 1 else None
    if not isinstance(said, Status | Job | Keep | Relocate):
        return None
    if plain.fits("too company+ too? | company+ too"):
        words.unsure("Others have been named since.", last.companies != companies_of(said))
        names = tuple(token.value for token in words.take("company"))
        if isinstance(said, Keep):
            return [replace(said, subject="company", name=name) for name in names]
        if isinstance(said, Relocate):
            return [Relocate(name, said.to) for name in names]
        if isinstance(said, Job):
            return [Job(said.spot, names, said.doing)]
        return [replace(said, companies=names, ago=0)]
    if plain.fits(_ANOTHER_TIME) and not isinstance(said, Relocate):
        words.take_objection()
        words.use(plain.tokens[plain.tags.index("not") :] if plain.has("not") else [])
        words.take("correction", "declare")
        return [replace(said, length=times_of(words).length, ago=0)]
    return None


def wrong_house(words: Words) -> list[Clause] | None:
    """`H60, not H71` or `I meant H60`, of the company that was sent to H71."""
    denied, houses = words.take("not"), words.take("house")
    moved = [name for name in words.context.last.companies if words.roll[name].relocated]
    if len(houses) == len(moved) == 1 and not denied and words.has("correction"):
        meant = any(token.text.lower() in _MEANT for token in words.take("correction"))
        words.unsure("It reads as a correction.", not meant)
        words.exacting = True
        return [Relocate(moved[0], houses[0].value)]
    if len(denied) != 1 or len(houses) != 2 or words.after(denied[0]) not in houses:
        return None
    wrong = words.after(denied[0]).value
    named = [token.value for token in words.take("company")]
    sent = [
        e.company
        for e in words.roll.relocated
        if e.house == wrong and e.company in (named or [e.company])
    ]
    words.take(*MOVING)
    words.unsure("It reads as a correction.", not words.has("correction"))
    return [Relocate(sent[0], houses[houses[0].value == wrong].value)] if len(sent) == 1 else None


def same_fire(words: Words) -> list[Clause] | None:
    """`merge 1255 into 1254`, `wrong box, it's 2226`, `the box is 1102, not 1101`."""
    merging, told = words.take("merge"), words.take("correction", "swap")
    denied, fire = words.take("not", "instead_of"), words.take(*THE_FIRE)
    words.take_objection()
    moved, named = words.take("move", "can"), words.take("spot")
    numbered = words.roll.city.find.numbered
    named += words.use(
        [
            each
            for each in words.peek("number")
            if numbered(each.text) or each.text in words.roll.incidents
        ]
    )
    named.sort(key=lambda token: token.start)
    spots, open_at = [spot_of(token) for token in named], words.context.open_at
    if merging:
        return None if denied else _merged(spots, words)
    if (
        len(spots) == 1
        and not denied
        and (told or words.shape.fits(".* the_fire .* | .* comma it is? spot"))
    ):
        return _really_at(spots[0], words, bool(told))
    if len(spots) != 2 or not (told or denied or moved):
        return None
    if denied and (
        len(denied) > 1 or words.after(denied[0]) not in named or words.shape.has("swap")
    ):
        return None
    wrong = named.index(words.after(denied[0])) if denied else int(not open_at(spots[0]))
    words.unsure(
        "It reads as a correction.",
        not told and (denied or not (fire or "should" in words.line.text)),
    )
    return [SameFire(spots[wrong], spots[1 - wrong], False)] if open_at(spots[wrong]) else None


def _merged(spots: list[Spot], words: Words) -> list[Clause] | None:
    """The first goes into the second. With two fires open, neither need be named."""
    kept = words.take("keep")
    words.take("incidents", "them", "all")
    if len(spots := list(dict.fromkeys(spots))) == 2:
        return [SameFire(spots[0], spots[1], merged=True)]
    if len(spots) > 2 or len(words.roll.incidents) != 2:
        return None
    words.unsure("It does not name both boxes.")
    older, newer = map(words.context.spot_of, words.roll.incidents)
    named = [each.id for spot in spots for each in words.context.open_at(spot)]
    stays = bool(kept) or words.shape.has("to", "with")
    if named and (words.context.spot_of(named[0]) == newer) == stays:
        older, newer = newer, older
    return [SameFire(newer, older, merged=True)]


def _really_at(place: Spot, words: Words, told: bool) -> list[Clause] | None:
    """A correction that names only the right box."""
    theirs = {words.roll[token.value].incident for token in words.take("company") if told}
    fires = theirs or set(words.roll.incidents)
    if (
        words.context.open_at(place)
        or not fires
        or None in fires
        or words.shape.has("company") > told
    ):
        return None
    words.unsure("It reads as a correction of the box.", len(fires) > 1 or not told)
    incident = fires.pop() if len(fires) == 1 else words.context.last.incident
    if incident not in words.roll.incidents:
        raise InputError(f"Which fire is at {place.written}? Type: correction, box OLD is box NEW")
    return [SameFire(words.context.spot_of(str(incident)), place, merged=False)]
