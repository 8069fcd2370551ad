"""News of companies: a status, why it is so, and for how long."""

from assistant.chat.parsing.clause import CAUSES, Words
from assistant.chat.parsing.intents import Clause, Doing, Status
from assistant.chat.parsing.shapes import tags
from assistant.chat.parsing.subjects import subjects
from assistant.chat.parsing.timing import LaterError, Times, lengthened, times_of
from assistant.chat.parsing.tokens import Token
from assistant.errors import InputError
from assistant.spelling import listed

AWAY = frozenset(("out_of_service", "busy", "working", "responding"))
_FREE = frozenset(tags("quarters returning available release clear cancel stand_down mended"))
_LONG = ("lasting", "tour", "night", "indefinitely", "absence")
_OUT_ON = ".* out (on | to | at) (?!lasting|clock|ago|since).*"
_OVER = ("clear", "cancel", "mended")
STATUSES = (*AWAY, *_FREE, "leave", "out", "back", "arrived", "either", "empty", "eta", "delayed")
_CAUSED: dict[str, Doing] = {
    "long_run": "busy",
    "aid": "busy",
    "absence": "out_of_service",
    "run": "working",
}
"""What each cause says with no status beside it, the most telling first."""


def news(words: Words) -> list[Clause] | None:
    said = {token.tag for token in words.take(*STATUSES)}
    causes, times = words.colour(*CAUSES), times_of(words)
    if not (companies := subjects(words, houses=True)):
        return None
    said = _in_context(words, said, companies)
    times = lengthened(words, times, max(words.roll[name].back or 0 for name in companies))
    words.take("declare")
    if _is_an_estimate(words, said, times):
        return _estimate(words, companies, said, causes, times)
    if times.later or (words.has("will") and times.length is None):
        raise LaterError
    if (doing := _doing(words, companies, said, causes)) is None and (said or causes):
        return None
    if (doing := _open_ended(words, doing)) is None and times.length is None:
        return None
    if not (doing or words.roll.away.keys() & companies) and words.has("colour", "unknown"):
        words.unsure("It does not say what it is doing.")
        doing = "out_of_service" if "fault" in words.shape.values("colour") else "working"
    words.take("will", "go", "extend")
    if doing in (None, *AWAY) and words.take("keep"):
        words.unsure("It may be an order to stay.", not words.roll.away.keys() >= {*companies})
    words.unsure(
        "It may not be so yet.", words.has("ahead") and not (times.length or words.coloured)
    )
    there = any(words.roll[name].status == "working" for name in companies)
    unnamed = not words.line.shape.has("company")
    words.unsure("They are already at work.", doing == "responding" and there and unnamed)
    if doing in AWAY:
        _take_whereabouts(words, doing, causes)
        return [Status(companies, doing, times.length, ago=times.ago)]
    words.take("the_fire", "alarm", "job")
    words.colour("reserve", "kind" if "mended" in said else "")
    words.take("turn", "can" if said & {"release", "returning"} else "")
    return [Status(companies, doing, times.length, leaving=words.spot(), ago=times.ago)]


def denial(words: Words) -> list[Clause] | None:
    """A negation enters nothing, but `not available` may be offered as what it implies."""
    denied = words.take("not", "no_longer")
    said = {token.tag for token in words.take(*STATUSES, *CAUSES)}
    if (
        len(denied) > 1
        or not words.is_parted()
        or not (said or words.has("company", "colour", "unknown"))
    ):
        return None
    companies = subjects(words) if said or words.has("company") else ()
    if said and not companies:
        return None
    words.unsure(f"It says '{denied[0].text}'.")
    away = [name for name in companies if name in words.roll.away]
    if denied[0].tag == "no_longer" and said and said <= {*AWAY, "out", *CAUSES} and away:
        return [Status(companies, "available")]
    if not said and away and words.shape.fits("company+ (is | was)? not (on | at) (it | the_fire)"):
        words.take("was", "the_fire")
        return [Status(companies, "quarters")]
    if away and said & {"back", *_FREE} and words.has("lasting"):
        return [Status(companies, "back", times_of(words).length)]
    if "available" in said and not away:
        return [Status(companies, "out_of_service", times_of(words).length)]
    return []


def other_service(words: Words) -> list[Clause] | None:
    """News of an ambulance or a chief, beside news of our own, is only kept as a note."""
    if words.has("company") or not words.is_parted() or not words.colour("other"):
        return None
    words.take(*STATUSES, *CAUSES, "send", "add", "go", "the_fire", "spot", "lasting", "within")
    return []


def _in_context(words: Words, said: set[str], companies: tuple[str, ...]) -> set[str]:
    """The statuses in `L1 is in`, `L1 off until 18:30` and `L1 can go`."""
    if words.shape.without("and", "comma").fits("company+ is in"):
        words.take("in")
        return {"quarters"}
    if said == {"out_of_service", "working"} and words.shape.fits(".* out_of_service working .*"):
        words.unsure("It may be working, or out of service.")
        return {"out_of_service"} if "scene" in words.line.text.lower() else said
    at_a_job, text = all(map(words.context.at_a_job, companies)), words.line.text.lower()
    if said == {"leave"} and not at_a_job and (words.shape.has(*_LONG) or " off" in text):
        words.unsure("It does not say why, or for how long.", not words.shape.has(*_LONG))
        return {"out"}
    if said == {"eta"} and at_a_job and words.shape.fits(".* (rest | all | company | send) eta"):
        words.unsure("It may be on its way there, or leaving.")
        return {"returning"}
    if "returning" in said and words.shape.fits(".* lasting out"):
        return said - {"out"}
    if said == {"out"} and words.shape.fits(_OUT_ON) and not words.shape.has(*CAUSES):
        words.unsure("It may be a run, or out of service.")
        return {"working"}
    at_a_fire = all(words.roll[name].incident for name in companies)
    if at_a_fire and said & {"busy", "working"} and not words.has("spot"):
        words.take("the_fire")
    may_go = words.has("turn", "can") and words.shape.tags[-1] == "go"
    return said | {"release"} if may_go and at_a_job else said


def _take_whereabouts(words: Words, doing: Doing, causes: list[Token]) -> None:
    """Where a company is while it is away, and which part of it is broken, are colour."""
    if causes:
        words.take("send", "add")
    words.unsure("It may be a move.", causes and words.shape.fits(".* (to | in) house .*"))
    if causes or doing == "out_of_service":
        words.colour("house", "district", "kind", "tag", "count", "reserve", "swap", "unfit")


def _is_an_estimate(words: Words, said: set[str], times: Times) -> bool:
    """`back in 20` and `10-8 by 21:00` say when an absence ends."""
    if times.length is None or said & {"back", "eta"}:
        return times.length is not None
    by = any(token.text.lower().startswith("by") for token in words.shape.having("lasting"))
    time_first = words.shape.fits(".* lasting .* (clear | available | release) .*")
    to_come = times.later or by or time_first or words.has("will", "ahead")
    return bool(said & _FREE and (to_come or said & AWAY))


def _estimate(
    words: Words, companies: tuple[str, ...], said: set[str], causes: list[Token], times: Times
) -> list[Clause] | None:
    words.take("will", "go", "the_fire", "can", "home")
    away = said & {*AWAY, "out"}
    on_the_road = all(words.roll[name].status in ("responding", "relocating") for name in companies)
    if "eta" in said and not said & {"back", *_FREE} and (on_the_road or "responding" in said):
        # That is the time to its arrival, and says nothing of when it is free.
        words.coloured = True
        return [Status(companies, "responding")] if "responding" in said else None
    if "returning" in said and not away:
        return [Status(companies, "returning", times.length)]
    if not away and all(words.before(cause).tag == "from" for cause in causes):
        return [Status(companies, "back", times.length, leaving=words.spot())]
    if (doing := _doing(words, companies, away, causes)) is None:
        return None
    _take_whereabouts(words, doing, causes)
    return [Status(companies, doing, times.length, ago=times.ago)]


def _doing(
    words: Words, companies: tuple[str, ...], said: set[str], causes: list[Token]
) -> Doing | None:
    """The one status that all the words agree on."""
    caused = next((doing for tag, doing in _CAUSED.items() if words.shape.has(tag)), None)
    of_a_house = words.shape.has("house") and not words.shape.has("company")
    if "either" in said:
        words.unsure("'o/s' is on scene in one office, and out of service in the next.")
        said = said - {"either"} | {"out_of_service" if caused == "out_of_service" else "working"}
    if said & {"empty", "delayed"} or (
        said == {"out"} and of_a_house and not (caused or words.shape.has("kind", "lasting"))
    ):
        words.unsure("It does not say why, or for how long.", not caused or "delayed" in said)
        return caused or ("out_of_service" if "delayed" in said else "busy")
    if caused and words.shape.fits(".* leave (on | for | to | with | house) .*"):
        said = said - {"leave"}
    laid_up = words.shape.without("is").fits(".* out_of_service quarters .*")
    if (said & {*_FREE, "leave"} or said == {"back"}) and not laid_up:
        return _freed(words, companies, said, causes)
    its_companies = (
        caused == "out_of_service" or words.shape.has("all", "kind") or "out_of_service" not in said
    )
    words.unsure("The house itself may be closed.", of_a_house and not its_companies)
    words.unsure(
        "It may be a run, or out of service.",
        words.shape.fits(".* (run | long_run) .* out .*") and not said & AWAY,
    )
    return _away(words, said, caused)


def _away(words: Words, said: set[str], caused: Doing | None) -> Doing | None:
    if {"out_of_service", "responding"} <= said and not words.shape.fits(
        ".* out_of_service (comma? colour+)? responding"
    ):
        return None
    if said & AWAY - {"responding"} == {"out_of_service"} or (said == {"out"} and not caused):
        return "out_of_service"
    if "out_of_service" in said or {"working", "responding"} <= said:
        return None
    if caused == "out_of_service":
        words.unsure("It may be a run, or out of service.", {"working", "responding"} & said)
        return caused
    if "busy" in said or caused == "busy":
        return "busy"
    if said & AWAY:
        return "working" if "working" in said else "responding"
    return caused or ("arrived" if "arrived" in said else None)


def _freed(
    words: Words, companies: tuple[str, ...], said: set[str], causes: list[Token]
) -> Doing | None:
    at_a_job = all(map(words.context.at_a_job, companies))
    away = said & {*AWAY, "out"}
    if not all(_is_past(words, cause) for cause in causes) or (
        away and not said & {*_OVER, "release"}
    ):
        return None
    if said <= {"cancel", "stand_down", "leave"} and not (at_a_job or causes):
        return None
    if {"leave", "quarters"} <= said:
        return None
    if "out_of_service" in said and words.shape.has("comma"):
        return None
    if "responding" in said and "cancel" not in said:
        return None
    bare = {each.value for each in words.shape.having("company") if each.text.isdigit()}
    idle = [n for n in companies if n not in words.roll.away and (n in bare or "release" in said)]
    odd = len(idle) < len(companies) or bare & {*idle}
    words.unsure(f"{listed(idle)} was not out.", idle and (odd or words.roll.standing_orders))
    words.unsure("It says two things.", (away and "cancel" not in said) or "out_of_service" in said)
    words.unsure("It does not say that it is in service.", said == {"mended"})
    all_clear = "all clear" in words.line.text.lower() and not words.shape.has("company")
    words.unsure("'All clear' may be said of the search.", all_clear)
    if "returning" in said or words.shape.fits(".* to quarters .*"):
        return "returning"
    if "quarters" in said:
        return "quarters"
    if causes or said & {"available", "mended", "out_of_service"}:
        return "available"
    ordered = at_a_job and words.shape.has("all", "rest") and not words.shape.has("is")
    return "back" if said == {"back"} and not ordered else "returning"


def _is_past(words: Words, cause: Token) -> bool:
    """`back from the shop` and `drill finished` are over; `available, on a medical` is not."""
    before, after = words.before(cause), words.after(cause)
    left = before.tag in ("from", "leave", "clear", "cancel") or before.text.lower() == "with"
    ended = after.tag in _OVER or (after.tag == "is" and words.after(after).tag in _OVER)
    left |= before.tag in CAUSES
    words.unsure(f"It also says '{cause.text}'.", not (left or ended))
    return left or ended or before.tag in ("at", "in", "available")


def _open_ended(words: Words, doing: Doing | None) -> Doing | None:
    """`for a while` makes a job long. `for the night` leaves an absence with no end."""
    if doing not in (None, "out_of_service", "working", "busy"):
        return doing
    for token in words.colour("indefinitely", "night", "long"):
        words.unsure("It may not have begun.", token.text.lower() in ("tonight", "today"))
        if doing is None and token.tag != "long" and not words.shape.has("keep"):
            raise InputError("Is it working, or out of service? Type which.")
        doing = doing if doing == "out_of_service" else "busy"
    return doing
