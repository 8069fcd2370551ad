"""The figures at the top of a rules file, which a rule's `set` can change for a while."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from assistant.city.roster import STANDARD_KINDS, Kind
from assistant.policy.prices import Prices

MAX_CLOSEST = 50
LETTERS: dict[Kind, str] = {"engine": "k", "ladder": "p"}
"""The 1974 paper's names for the closest houses of the two standard kinds."""


def _kind(written: object) -> object:
    if not isinstance(written, str):
        return written
    word = " ".join(written.lower().split())
    return word[:-1] if word.endswith("s") and word[:-1] in STANDARD_KINDS else word


KindName = Annotated[Kind, BeforeValidator(_kind)]
PlannerName = Annotated[
    Literal["joint", "staged", "heuristic", "nearest", "cards", "none"],
    BeforeValidator(lambda written: str(written).lower()),
]


class Strict(BaseModel):
    """A misspelt key is an error, never a default."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, use_attribute_docstrings=True
    )


class Settings(Strict, Prices):
    k: int = Field(default=2, ge=1, le=MAX_CLOSEST)
    """A box is covered while one of its k closest engine houses holds an engine."""
    p: int = Field(default=2, ge=1, le=MAX_CLOSEST)
    """The same for ladders."""
    closest: dict[KindName, Annotated[int, Field(ge=0, le=MAX_CLOSEST)]] = Field(default={})
    """The same for any kind, as in {tanker: 2}. With 0, or unnamed, a kind is only shown."""
    serious_fire_minutes: float = Field(default=60, gt=0, le=10_000)
    """A company that is away this long or longer no longer counts."""
    successive_moveups: bool = False
    """Whether one company may fill the house that another has moved out of."""
    planner: PlannerName = "joint"
    """How moves are chosen."""

    due_back_minutes: float = Field(default=10, ge=0, le=1000)
    """A company expected back this soon calls for no new move. At most half the threshold."""
    overdue_minutes: float = Field(default=5, ge=0, le=1000)
    """A relocation is flagged when its arrival is unreported this long after it was due."""
    refusal_minutes: float = Field(default=480, gt=0, le=100_000)
    """A refusal of advice ends after this long, or sooner with the situation that it was about."""
    least_stay_minutes: float = Field(default=20, ge=0, le=1000)
    """A relocated company stays this long, unless the house's own company comes back."""
    steadiness: float = Field(default=0.15, ge=0, le=10)
    """Open advice stays while it costs no more than this share above the best."""

    fire_minutes: float | None = Field(default=None, gt=0, le=10_000)
    """Cost every move for a fire of this length, not for each fire's own expected length."""
    speed_mph: float = Field(default=20, gt=0, le=200)
    """Speed in the 1974 cost formula."""
    c1: float = Field(default=0.627, gt=0, le=100)
    """Mean distance to the closest company, over the square root of its area."""
    c2: float = Field(default=1.035, gt=0, le=100)
    """The same for the second closest."""
    stay_while_it_pays: bool = False
    """Leave a company in an empty house while it saves more there than at home."""

    pass_over_seconds: float = Field(default=0, ge=0, le=600)
    """Dispatch may pass over a busy district's company for one at most this much slower."""
    vary_first_alarm: bool = False
    """Size the first alarm by risk and workload, between the minimum and the level's number."""
    minimum_engines: int = Field(default=1, ge=0, le=50)
    """The fewest engines on a varied first alarm."""
    minimum_ladders: int = Field(default=1, ge=0, le=50)
    """The fewest ladders on a varied first alarm."""

    @model_validator(mode="before")
    @classmethod
    def _by_letter(cls, written: Any) -> Any:
        """Keep `closest: {engine: 3}` as `k`, so that each number is held in one place."""
        if not isinstance(written, dict) or not isinstance(written.get("closest"), dict):
            return written
        letters, others = {}, {}
        for kind, number in written["closest"].items():
            letter = LETTERS.get(str(_kind(kind)))
            if letter and str(number) in map(str, range(1, MAX_CLOSEST + 1)):
                if str(written.get(letter, number)) != str(number):
                    raise ValueError(f"{letter} and closest give {kind} two different numbers")
                letters[letter] = number
            else:
                others[kind] = number
        return written | letters | {"closest": others}

    def closest_houses(self, kind: Kind) -> int:
        """How many of a box's closest houses can cover it; 0 for a kind that is not planned."""
        return self.closest.get(kind, getattr(self, LETTERS[kind]) if kind in LETTERS else 0)

    def fewest(self, kind: Kind) -> int | None:
        """The fewest of the kind on a varied first alarm; None if its number is never varied."""
        return {"engine": self.minimum_engines, "ladder": self.minimum_ladders}.get(kind)

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """These settings with some replaced. `closest` is replaced kind by kind."""
        kept = {kind: n for kind, n in self.closest.items() if LETTERS.get(kind) not in changes}
        return self.model_copy(update={**changes, "closest": kept | changes.get("closest", {})})


DISPATCH = frozenset(
    {"pass_over_seconds", "vary_first_alarm", "minimum_engines", "minimum_ladders"}
)
BY_DISTRICT = DISPATCH | {"k", "p", "closest", "serious_fire_minutes"}
"""The settings that can differ between districts. The rest belong to a whole plan."""
CITYWIDE = frozenset({"planner", "due_back_minutes", "overdue_minutes"})
"""The settings that cannot differ between kinds either."""
