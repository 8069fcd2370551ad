"""The words and radio signals that every office has; `signals` in a rules file adds to them."""

from typing import Annotated, Literal, get_args

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from assistant.city.levels import HIGHEST

Word = Literal[
    "quarters", "responding", "working", "returning", "out_of_service", "working_fire", "close"
]


def _meaning(written: object) -> str | int:
    text = "_".join(str(written).lower().split())
    if text in get_args(Word):
        return text
    if text.isdecimal() and len(text) < 4 and 1 <= int(text) <= HIGHEST:
        return int(text)
    raise ValueError(f"a signal means an alarm level or one of {', '.join(get_args(Word))}")


Meaning = Annotated[Word | int, BeforeValidator(_meaning)]
"""A company's status, an incident's level, or the end of an incident."""

_SAID: dict[Word | int, str] = {
    "quarters": """
        quarters, in quarters, in qtrs, qtrs, qrts, iq, aiq, available, avail,
        available in quarters, in service, in svc, back in service, back in quarters, in house,
        in the house, in station, at station, in the station, at base, inservice,
        returned to quarters, returned to service, ready, free, 10-8, 10-9""",
    "responding": """
        responding, respond, responds, resp, en route, enroute, enrt, on the way, on its way,
        dispatched, assigned, turning out, turned out, rolling""",
    "working": """
        working, work, works, wkg, wrkg, at work, operating, on scene, onscene, on the scene,
        at scene, at the scene, on location, 10-84""",
    "returning": """
        returning, returning to quarters, on the way back, on its way back, heading back,
        coming back, taking up, take up, release, released, back on the air, available on the air,
        available on radio""",
    "out_of_service": """
        out of service, out of svc, out of serv, oos, off service, unavailable, unavail,
        broken down, broke down, disabled, off duty""",
    "working_fire": """
        working fire, worker, working job, all hands, allhands, all hands working, 10-75, 7-5""",
    "close": """
        close, closed, close out, closed out, end, ended, is over, false alarm, unfounded, 10-92""",
    2: "2-2",
    3: "3-3",
    4: "4-4",
    5: "5-5",
}

STANDARD: dict[str, Word | int] = {
    phrase.strip(): meaning for meaning, said in _SAID.items() for phrase in said.split(",")
}
"""`os` is left out on purpose: on scene in one office, it is out of service in the next."""


class Phrasing(BaseModel):
    """The part of a rules file that says how an office talks."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True)

    signals: dict[str, Meaning] = Field(default={})
    """The office's own words and signals, added to the standard ones."""
    names: dict[str, str] = Field(default={})
    """The office's own names for companies and houses, each with the id that it stands for."""

    @property
    def words(self) -> dict[str, Word | int]:
        """Every status word and signal, in lower case."""
        return STANDARD | self.signals
