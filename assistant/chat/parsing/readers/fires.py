"""The life of a fire: its alarm, level and companies, and its end."""

import re
from typing import NoReturn

from assistant.chat.parsing.clause import Words
from assistant.chat.parsing.intents import (
    Clause,
    Doing,
    FireNews,
    Job,
    Remark,
    Spot,
    Status,
)
from assistant.chat.parsing.readers.levels import level_of, raised
from assistant.chat.parsing.shapes import spot_of
from assistant.chat.parsing.subjects import spoken_of, subjects
from assistant.chat.parsing.timing import LaterError, Times, lengthened, times_of
from assistant.chat.parsing.tokens import Token
from assistant.city.levels import Level, rank
from assistant.errors import InputError

THE_FIRE = frozenset(("the_fire", "alarm", "job", "incident", "box"))
_SENDING = frozenset(("send", "add", "go"))
_THERE = frozenset(("working", "busy", "arrived", "responding", "post"))
_A_RUN_OF_ITS_OWN = r".* company ((?!comma)\S+[ ])* (run | long_run) .*"
SIGNS = (*THE_FIRE, *_SENDING, "level", "higher", "responding", "working", "extend", "make_up")


def job(words: Words) -> list[Clause] | None:
    """An alarm, a size-up, companies sent, or several of these at once."""
    level, times, spot = level_of(words), times_of(words), words.spot()
    said = {token.tag for token in words.take(*SIGNS, *_THERE, "open") if token.tag != "level"}
    if level or said:
        words.take("out", "keep" if level else "")
    words.take("declare", "will", "in", "move" if words.shape.has("from", "leave") else "")
    companies = _companies(words, bool(level or spot or said & THE_FIRE))
    sized = bool(level or "higher" in said)
    if (
        {"responding", "working"} <= said
        or (words.has("from") and words.shape.fits(".* from (spot | the_fire | number) .*"))
        or (words.shape.has("level") and not level)
    ):
        return None
    if (
        not spot
        and words.has("available", "out_of_service", "quarters")
        and not words.roll.incidents
    ):
        return None
    if not (spot or sized or _means_a_fire(words, said, companies, times)):
        return None
    if times.later or (words.shape.has("will") and times.length is None):
        raise LaterError
    if spot and companies and words.shape.fits("ordinal (job | alarm | spot) .*"):
        words.colour("ordinal")
    if words.colour("count") and not (companies or sized):
        raise InputError("Which company? Name it, or raise the alarm to have some proposed.")
    of_their_own = words.shape.fits("(company | and | comma)+ is? level ahead? (lasting | tour)")
    if of_their_own and level == "working" and not words.line.shape.has("spot"):
        return [Status(companies, "working", times.length)]
    if spot := spot or _implied(words, said, level, companies):
        outlooks = filter(None, map(words.roll.expected, words.context.open_at(spot)))
        times = lengthened(words, times, max((each.ends for each in outlooks), default=None))
        return _at(
            spot, words, said, Job(spot, companies, None, level, times.length, ago=times.ago)
        )
    words.colour("run", "long_run", "long")
    doing: Doing = "responding" if "responding" in said and not level else "busy"
    return [Status(companies, doing, times.length, ago=times.ago)]


def ending(words: Words) -> list[Clause] | None:
    """Under control, or closed."""
    plain = words.take("under_control", "close")
    verbs = plain or words.take("clear", "cancel", "out")
    named = bool(words.take(*THE_FIRE) or words.has("spot"))
    if len({verb.tag for verb in verbs}) != 1 or words.has("to") or not (plain or named):
        return None
    verb, times = verbs[0], times_of(words)
    holds = verb.tag in ("under_control", "out")
    if (
        not holds
        and words.after(verb).tag in ("colour", "unknown")
        and not words.shape.opening("spot | the_fire")
    ):
        return None
    speakers = _speakers(words, verb) if plain and (holds or named) else ()
    words.take("declare", "keep" if holds else "")
    if words.shape.fits("(spot | the_fire) is? all (clear | close)") and verb.text != "clear":
        words.take("all")
    words.unsure(f"It says '{verb.text}'.", verb.tag == "cancel")
    words.unsure(
        "It names no box.",
        not (named or words.has("it")) and verb.text.lower() in ("close", "closed", "end"),
    )
    spots = [spot_of(token) for token in words.take("spot")]
    if words.shape.fits(".* spot .* (under_control | close) .* spot .*"):
        return None
    if words.has("company", "house") or (words.earlier().has("house") and not named):
        return None
    if times.later or (times.length is not None and not holds):
        raise LaterError
    every = words.shape.opening("all | close all")
    if not spots and every and (words.take("incidents") or "fires" in verb.text.lower()):
        words.take("all")
        spots = [words.context.spot_of(name) for name in words.roll.incidents]
    if not (spots or named or holds) and words.shape.fits(".* (unknown | colour) is? close .*"):
        return None
    spots = spots or [words.spot() or words.fire(speakers) or _no_fire(words)]
    if holds:
        longer = [] if times.length is None else [Job(spots[0], length=times.length)]
        return [*(FireNews(spot, "under control", ago=times.ago) for spot in spots), *longer]
    return [FireNews(spot, "closed", ago=times.ago) for spot in spots]


def reopening(words: Words) -> list[Clause] | None:
    """`reopen 1254`, `open it back up with E1`, `closed that by mistake`."""
    mistaken = words.has("correction") and words.take("close")
    plain = words.take("reopen") or (words.has("back") and words.take("open"))
    if not (plain or mistaken) or words.has("house"):
        return None
    words.take("back", "returning", "open", "all", "working", "responding", "send", "go", *THE_FIRE)
    words.unsure("It reads as a correction.", not plain)
    if not (spot := words.spot() or words.line.shape.value("spot") or words.context.last_closed()):
        return None
    companies = tuple(token.value for token in words.run("company"))
    return [FireNews(spot, "reopened"), *([Job(spot, companies)] if companies else [])]


def scaling_back(words: Words) -> list[Clause] | None:
    """New York's 10-18: all return but one company of each kind."""
    down_to = [token for token in words.peek("to") if token.text.lower() == "down to"]
    if not (words.take("scale_back") or (down_to and words.has("company"))):
        return None
    words.take("keep", *THE_FIRE)
    kept = words.run("company")
    spot = words.spot() or words.fire() or _no_fire(words)
    if len(fires := words.context.open_at(spot)) != 1:
        return None
    there = sorted(words.roll.at(fires[0].id), key=lambda each: each.arrives or 0)
    named = words.line.shape.values("company")
    staying = named or {each.kind: each.company for each in reversed(there)}.values()
    words.unsure(
        "It does not say who stays.", not (kept or (named and words.line.shape.has("keep")))
    )
    if not all(map(words.context.at_a_job, named)):
        return None
    leaving = tuple(each.company for each in there if each.company not in staying)
    return [Status(leaving, "returning")] if leaving else None


def _is_working(words: Words) -> bool:
    """`box 1101 working`, and `working garage fire`."""
    described = words.shape.without("colour", "unknown").fits("working (alarm | spot) .*")
    return described or words.shape.fits("spot is? working")


def _speakers(words: Words, verb: Token) -> tuple[str, ...]:
    """Take the company or chief that reports on the fire that it is at."""
    words.colour("other")
    first = [token for token in words.peek("company") if token.start < verb.start]
    there = [token for token in first if words.roll[token.value].incident]
    return tuple(token.value for token in words.use(there))


def _at(spot: Spot, words: Words, said: set[str], told: Job) -> list[Clause] | None:
    """Finish the reading, now that the box is known."""
    burning, level = words.context.open_at(spot), told.level
    if not (burning and told.companies) or words.shape.tags[0] == "spot":
        words.colour("run", "long_run")
    own_run = len(told.companies) > 1 and words.shape.fits(_A_RUN_OF_ITS_OWN)
    words.unsure("The last company may be on another call.", own_run)
    words.colour("long", "aid")
    if level == 1 and "higher" in said:
        level = None
    no_higher = level and burning and rank(level) <= rank(burning[0].level or 1)
    words.unsure("That is no higher than it is.", no_higher and "higher" in said)
    if level is None and "higher" in said:
        level = raised(burning, words)
    if level is None and (("job" in said and not burning) or _is_working(words)):
        level = "working"
    chance = next((token.value for token in words.take("chance")), None)
    if told.companies or level or told.length is not None:
        doing = _doing(words, said) if told.companies else None
        return [Job(spot, told.companies, doing, level, told.length, chance, ago=told.ago)]
    if said & {*_THERE, "go", "extend"} or words.has("other"):
        return None
    if not burning and words.context.last.incident in words.roll.incidents:
        words.unsure("It may be a new alarm, or a correction.", words.has("it", "colour"))
    if burning and told.ago:
        return [Job(spot, ago=told.ago)]
    if burning and (words.coloured or words.has("colour", "unknown")):
        return [Remark(words.line.text)]
    return (
        [Job(spot, chance=chance, ago=told.ago)] if spot.called or said or words.coloured else None
    )


def _companies(words: Words, of_a_fire: bool) -> tuple[str, ...]:
    if words.has("company") or (of_a_fire and words.has("house")):
        # In `E7 is back and going to 1255 with L7`, both go.
        joined = words.before(words.peek("company", "house")[0]).tag == "with"
        joined &= words.shape.without("is", "them").opening("go | responding | working") > 0
        first = spoken_of(words) if joined and words.earlier().has("company") else []
        return (*first, *subjects(words, houses=True, sets=False))
    if words.shape.has("level"):
        words.colour("other")
    pronoun = words.has("them") or (words.has("it") and words.shape.has("responding", "send"))
    follows = words.earlier().has("company") and words.shape.has(
        "responding", "go", "working", "busy"
    )
    if (pronoun or follows) and not words.shape.has("level", "ordinal"):
        return subjects(words, sets=False)
    return ()


def _means_a_fire(words: Words, said: set[str], companies: tuple[str, ...], times: Times) -> bool:
    """Whether a clause that names no box and no level is about a fire."""
    earlier = words.earlier()
    if words.has("absence", "run", "long_run", "aid", "house"):
        return False
    if not companies:
        if times.ago and words.shape.has("declare") and words.roll.incidents:
            words.unsure("It names no fire.", not said & THE_FIRE)
            return True
        about_it = said & {*THE_FIRE, "extend"} or earlier.has("spot", "under_control", "level")
        bare = not earlier.tokens and len(words.context.last.companies) != 1
        words.unsure(
            "It names no fire.",
            bare and not about_it and not re.search("more|another", words.line.text),
        )
        return times.length is not None and bool(about_it or bare) and bool(words.roll.incidents)
    if said & {*THE_FIRE, "send", "add"}:
        return (
            bool(words.roll.incidents)
            or not words.shape.fits(".* the_fire")
            or "there" not in words.line.text
        )
    if (
        words.has("instead")
        and (theirs := [words.roll[name].incident for name in earlier.values("company")])
        and all(theirs)
    ):
        return bool(words.take("instead"))
    if words.roll.incidents and (said == {"go"} or words.has("count")) and not words.has("to"):
        return not words.shape.has("turn", "back", "home", "out", "out_of_service")
    unassigned = not any(words.roll[name].incident for name in companies)
    if (
        said
        and said <= {"arrived", "working"}
        and not times.length
        and _belong_there(words, companies)
    ):
        return True
    after_a_box = earlier.has("spot", "level") and not earlier.has("stop")
    after_a_box |= bool(words.roll.incidents) and (
        words.has("too") or "assigned" in words.line.text
    )
    return bool(
        said & {"responding", "working"} and unassigned and after_a_box and not times.length
    )


def _belong_there(words: Words, companies: tuple[str, ...]) -> bool:
    """`on scene` of companies never sent anywhere, and `still working` of those just released."""
    statuses, text = {words.roll[name].status for name in companies}, words.line.text.lower()
    arrived = statuses == {"quarters"} and re.search("scene|attendance|10-84", text)
    stayed = statuses == {"returning"} and "still" in text
    return bool(len(words.roll.incidents) == 1 and (arrived or stayed))


def _implied(
    words: Words, said: set[str], level: Level | None, companies: tuple[str, ...]
) -> Spot | None:
    """The fire that is meant, or None for companies at one that is not on the board."""
    context, named = words.context, words.line.shape.has("spot")
    if "send" in said and context.proposed and not (level or named):
        return context.spot_of(context.proposed)
    if (spot := words.fire(companies)) is None:
        if companies and level in (None, "working") and (level or said & {*THE_FIRE, *_THERE}):
            return None
        _no_fire(words)
    words.unsure(
        "It may be another fire.", not named and words.shape.fits(".* (at | on) unknown .*")
    )
    if (
        named
        or words.shape.has("higher", "declare", "correction", "keep", "the_fire")
        or "to fire" in words.line.text.lower()
    ):
        return spot
    new_to_it = any(not words.roll[name].incident for name in companies) and "add" not in said
    # Straight after an alarm that named no company, those that arrive are its own.
    just_raised = context.last.incident in words.roll.incidents and not context.last.companies
    new_to_it &= not (just_raised and said <= {"working", "responding", "arrived"} and not level)
    words.unsure(
        "It names no box.", new_to_it and (level in (None, "working") or words.has("colour"))
    )
    if level and (fires := context.open_at(spot)):
        words.unsure("It may be another fire.", rank(level) <= rank(fires[0].level or 1))
    return spot


def _doing(words: Words, said: set[str]) -> Doing | None:
    words.unsure("It may be at the fire, or standing by.", "post" in said)
    if said & {"responding", "busy"}:
        return "responding" if "responding" in said else "busy"
    there = words.shape.without("and", "comma", "is").opening("company+ at (spot | the_fire)")
    return "working" if said & _THERE or (there and not said & _SENDING) else None


def _no_fire(words: Words) -> NoReturn:
    box = words.roll.city.boxes.ids[0]
    raise InputError(f"No fire is open, so which box? Add it to the line, as in 'box {box}'.")
