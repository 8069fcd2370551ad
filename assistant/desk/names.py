"""Events in the city's own ids, however their writer spelt them."""

from collections.abc import Iterable

from assistant.board import events as ev
from assistant.city.directory import Names
from assistant.city.model import City
from assistant.desk.event_lines import zoned


class NameResolver:
    """For one run of events, in which a reserve company may come into service."""

    def __init__(self, city: City, reserves: Iterable[str] = ()) -> None:
        self.city, self.reserves = city, Names(reserves)

    def respelt(self, event: ev.Event) -> ev.Event:
        """`L031` becomes `L31`, and a local time gets its offset. Unknown names stay."""
        changes: dict[str, object] = {}
        fields, city = vars(event), self.city
        if (company := fields.get("company")) and company not in city.companies:
            changes["company"] = self.company(company) or company
            if isinstance(event, ev.Reserve) and not self.company(company):
                self.reserves = Names([*self.reserves.ids, company])
        if (house := fields.get("house")) and house not in city.houses:
            changes["house"] = self._house(house)
        if (box := fields.get("box")) and box not in city.boxes.index:
            changes["box"] = self._box(box)
        if event.at.tzinfo is None:
            changes["at"] = zoned(event.at, city.timezone)
        return event.model_copy(update=changes) if changes else event

    def company(self, written: str) -> str | None:
        return self.city.find.companies.get(written) or self.reserves.get(written)

    def unknown(self, event: ev.Event) -> tuple[str, str] | None:
        """The first noun and name in a respelt event that the city does not have."""
        fields, city = vars(event), self.city
        if (company := fields.get("company")) and not self.company(company):
            return "company", company
        if (house := fields.get("house")) and house not in city.houses:
            return "house", house
        if (box := fields.get("box")) and box not in city.boxes.index and fields["lat"] is None:
            return "box", box
        return None

    def _house(self, written: str) -> str:
        find = self.city.find
        known = find.houses.get(written) or find.companies.get(written)
        return find.house(written) if known else written

    def _box(self, written: str) -> str:
        numbered = self.city.find.numbered(written)
        if numbered:
            return numbered[0] if len(numbered) == 1 else written
        return self.city.find.boxes.get(written) or written
