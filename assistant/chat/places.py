"""The box or incident that a line names. Where two fit, the dispatcher is asked."""

from assistant.board.records import Incident
from assistant.board.roll_call import RollCall
from assistant.chat.parsing.intents import Spot
from assistant.chat.wording import box_words
from assistant.errors import InputError
from assistant.spelling import Names, listed

_MOST_CHOICES = 6


class WhichBoxError(InputError):
    """The next line may answer it."""

    def __init__(self, question: str, choices: list[str]) -> None:
        super().__init__(question)
        self.choices = choices


class Places:
    """`district` is the console's own, and `chosen` the answer to an earlier `Which box?`."""

    def __init__(self, district: str = "", chosen: str | None = None) -> None:
        self.district, self.chosen = district, chosen

    def job(
        self, spot: Spot, roll: RollCall, known: bool = False
    ) -> tuple[str | None, Incident | None]:
        """The box, and the incident that is open there. An incident may have no known box.

        With `known`, the line is about a fire that is open, which settles a choice of boxes.
        """
        named = roll.incidents.get(Names(roll.incidents).get(spot.written) or "")
        if spot.called == "incident" and named is None and not self._fitting(spot, roll):
            raise InputError(f"There is no open incident '{spot.written[:60]}'.")
        if named and self._means(named, spot, roll):
            return box_id(named, roll), named
        burning = [each for each in self.fitting(spot, roll) if known and open_at(each, roll)]
        box = burning[0] if len(burning) == 1 else self.box(spot, roll)
        there = open_at(box, roll)
        if len(there) > 1:
            names = listed((f"incident {each.id}" for each in there[:_MOST_CHOICES]), "or")
            raise InputError(f"Which one at box {box}: {names}?")
        if spot.called == "incident" and not there:
            raise InputError(f"There is no open incident '{spot.written[:60]}'.")
        return box, there[0] if there else None

    def box(self, spot: Spot, roll: RollCall) -> str:
        find, boxes = roll.city.find, self._fitting(spot, roll)
        if not boxes:
            return self._within(spot, [find.box(spot.written)], roll)[0]
        boxes = self._within(spot, boxes, roll)
        if self.chosen in boxes:
            return self.chosen
        local = [box for box in boxes if self.district and find.district_of(box) == self.district]
        if len(boxes := local or boxes) > 1:
            raise WhichBoxError(_which(spot, boxes, roll), boxes)
        return boxes[0]

    def fitting(self, spot: Spot, roll: RollCall) -> list[str]:
        """Every box that it may mean."""
        district_of = roll.city.find.district_of
        return [box for box in self._fitting(spot, roll) if spot.district in ("", district_of(box))]

    def _means(self, incident: Incident, spot: Spot, roll: RollCall) -> bool:
        """A bare number is an incident's only if no box of that number has one open."""
        if spot.called or spot.district or spot.boxes:
            return spot.called == "incident"
        rivals = [each for box in self._fitting(spot, roll) for each in open_at(box, roll)]
        if rivals and rivals != [incident]:
            raise InputError(f"Which do you mean: box {spot.written} or incident {incident.id}?")
        return True

    def _fitting(self, spot: Spot, roll: RollCall) -> list[str]:
        if spot.boxes:
            return list(spot.boxes)
        exact = spot.written in roll.city.boxes.index and not spot.district
        return [spot.written] if exact else roll.city.find.numbered(spot.written)

    def _within(self, spot: Spot, boxes: list[str], roll: RollCall) -> list[str]:
        inside = [box for box in boxes if spot.district in ("", roll.city.find.district_of(box))]
        if not inside:
            others = listed((box_words(box, roll.city) for box in boxes[:_MOST_CHOICES]), "or")
            raise InputError(f"{spot.district} has no box {spot.written}. Did you mean {others}?")
        return inside


def box_id(incident: Incident, roll: RollCall) -> str | None:
    box = roll.box(incident)
    return None if box is None else roll.city.boxes.ids[box]


def open_at(box: str, roll: RollCall) -> list[Incident]:
    return [incident for incident in roll.incidents.values() if box_id(incident, roll) == box]


def _which(spot: Spot, boxes: list[str], roll: RollCall) -> str:
    choices = [
        box_words(box, roll.city).removeprefix("box ") + (" [open]" if open_at(box, roll) else "")
        for box in boxes[:_MOST_CHOICES]
    ]
    more = [f"one of {len(boxes) - len(choices)} more"] if len(boxes) > len(choices) else []
    return f"Which box {spot.written}: {listed(choices + more, 'or')}?"
