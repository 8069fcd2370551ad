"""What a line is read against beside its words: the board, the advice on show, the last line."""

from dataclasses import dataclass, field

from assistant.board.records import AT_A_JOB, Incident
from assistant.board.roll_call import RollCall
from assistant.chat.offers import ShownAdvice
from assistant.chat.parsing.intents import Clause, Spot
from assistant.chat.parsing.lexicon import Lexicon
from assistant.chat.places import box_id, open_at


@dataclass(frozen=True)
class LastNamed:
    """What `it`, `they` and `the fire` may stand for."""

    companies: tuple[str, ...] = ()
    incident: str | None = None
    clauses: tuple[Clause, ...] = ()
    """What the last entry said, which `E8 too` says again."""


@dataclass(frozen=True)
class Context:
    lexicon: Lexicon
    roll: RollCall
    shown: ShownAdvice = field(default_factory=ShownAdvice)
    proposed: str | None = None
    """The incident whose assignment is awaiting `send`."""
    last: LastNamed = LastNamed()
    district: str = ""
    """The console's own."""

    def is_local(self, company: str) -> bool:
        return self.roll.city.houses[self.roll[company].home].district == self.district

    def last_closed(self) -> Spot | None:
        """The fire that the last line named, if it has been closed."""
        incident = self.roll.board.closed.get(self.last.incident or "")
        box = box_id(incident, self.roll) if incident else None
        return Spot(box, (box,), called="box") if box else None

    def at_a_job(self, company: str) -> bool:
        return self.roll[company].status in AT_A_JOB

    def house_at(self, spot: Spot) -> str | None:
        """The house that is named for this corner, unless it was called a box."""
        boxes, houses = self.roll.city.boxes, self.lexicon.city.houses.values()
        corners = {boxes.location[boxes.index[box]] for box in spot.boxes} - {""}
        return None if spot.called else next((h.id for h in houses if h.name in corners), None)

    def open_at(self, spot: Spot) -> list[Incident]:
        """The open incidents that a box or an incident's name may mean."""
        roll, find = self.roll, self.roll.city.find
        if spot.called != "box" and spot.written in roll.incidents:
            return [roll.incidents[spot.written]]
        boxes = spot.boxes or find.numbered(spot.written)
        inside = (box for box in boxes if spot.district in ("", find.district_of(box)))
        return [incident for box in inside for incident in open_at(box, roll)]

    def spot_of(self, incident: str) -> Spot:
        """An open incident as a dispatcher would name it: by its box, if it is alone there."""
        box = box_id(self.roll.incidents[incident], self.roll)
        if box and len(open_at(box, self.roll)) == 1:
            return Spot(box, (box,), called="box")
        return Spot(incident, called="incident")
