"""Events in the city's own ids, however their writer spelt them."""

from collections.abc import Mapping
from contextlib import suppress

from assistant.board import events as ev
from assistant.board.journeys import box_of
from assistant.board.records import Place
from assistant.city.callsigns import CompanyNames
from assistant.city.model import City
from assistant.city.roster import POST_PREFIX, Company, post_name
from assistant.desk.event_lines import zoned
from assistant.errors import InputError
from assistant.spelling import name_key


class NameResolver:
    """For one run of events, in which a reserve company may come into service.

    `names` are the office's own for its companies and houses, from its rules.
    """

    def __init__(
        self,
        city: City,
        reserves: Mapping[str, ev.Reserve] | None = None,
        names: Mapping[str, str] | None = None,
    ) -> None:
        self.city, self._reserves, self._names = city, dict(reserves or {}), names or {}

    def respelt(self, event: ev.Event) -> ev.Event:
        """`Ladder 031` becomes `L31`, and a local time gets its offset. Unknown names stay."""
        changes: dict[str, object] = {}
        fields, city = vars(event), self.city
        if (company := fields.get("company")) and company not in city.companies:
            changes |= self._company_changes(event, company)
        if (house := fields.get("house")) and house not in city.houses:
            changes["house"] = self.house(house) or house
        if (box := fields.get("box")) and box not in city.boxes.index:
            changes["box"] = box = self._box(box)
        if event.type == "alarm" and box not in city.boxes.index:
            near = box_of(city, Place(None, event.lat, event.lon))
            changes |= {} if near is None else {"near": city.boxes.ids[near]}
        if district := fields.get("district"):
            changes["district"] = city.find.districts.get(district) or district
        if event.at.tzinfo is None:
            changes["at"] = zoned(event.at, city.timezone)
        if event.type == "standing_order" and event.until:
            changes["until"] = zoned(event.until, city.timezone)
        return event.model_copy(update=changes) if changes else event

    def company(self, written: str) -> str | None:
        written = self._as_the_office_means(written)
        if written in self._reserves and written not in self.city.companies:
            return written
        found = self.city.find.companies.get(written)
        if found or not self._reserves:
            return found
        spares = (Company(name, each.kind, each.house) for name, each in self._reserves.items())
        return CompanyNames(spares).get(written)

    def house(self, written: str) -> str | None:
        """A house, by any of its names or its companies', or a post such as `box 1254`."""
        written = self._as_the_office_means(written)
        with suppress(InputError):
            return self.city.find.house(written)
        if written.lower().startswith(POST_PREFIX):
            box = self._box(written[len(POST_PREFIX) :].strip())
            return post_name(box) if box in self.city.boxes.index else None
        return None

    def unknown(self, event: ev.Event) -> tuple[str, str] | None:
        """The first noun and name in a respelt event that the city does not have."""
        fields, city = vars(event), self.city
        company = fields.get("company")
        if company and company not in city.companies and not self.company(company):
            return "company", company
        if (house := fields.get("house")) and house not in city.houses and not self.house(house):
            return "house", house
        if (box := fields.get("box")) and box not in city.boxes.index and fields["lat"] is None:
            return "box", box
        if (district := fields.get("district")) and district not in city.districts:
            return "district", district
        return None

    def _company_changes(self, event: ev.Event, written: str) -> dict[str, object]:
        if event.type == "reserve" and event.in_service:
            # A spare called `TL1` is a company of its own, not another way to say L1.
            same = (n for n in (*self.city.companies, *self._reserves) if _alike(n, written))
            name = next(same, written)
            self._reserves.setdefault(name, event)
            return {"company": name}
        if found := self.company(written):
            return {"company": found}
        return {"unlisted": True} if event.type in ("status", "move") else {}

    def _as_the_office_means(self, written: str) -> str:
        return next((own for name, own in self._names.items() if _alike(name, written)), written)

    def _box(self, written: str) -> str:
        numbered = self.city.find.numbered(written)
        if numbered:
            return numbered[0] if len(numbered) == 1 else written
        return self.city.find.boxes.get(written) or written


def _alike(name: str, written: str) -> bool:
    return name_key(name) == name_key(written)
