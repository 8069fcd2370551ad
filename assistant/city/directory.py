"""Finding a company, house, box or district from the way someone wrote it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property

from assistant.city.callsigns import CompanyNames, read_callsign
from assistant.city.roster import Boxes, Company, House
from assistant.errors import InputError
from assistant.spelling import Names, did_you_mean, listed, name_key

_HOUSE_WORDS = ("", "h", "house", "firehouse", "station", "fire station", "sta", "stn", "fs")


class Directory:
    """Each method returns the one match, or raises an error that offers the nearest names."""

    def __init__(
        self,
        city: str,
        houses: Mapping[str, House],
        companies: Mapping[str, Company],
        boxes: Boxes,
        districts: Iterable[str],
    ) -> None:
        self._city, self._companies, self._boxes = city, companies, boxes
        self._houses = houses
        self.houses, self.companies = Names(houses), CompanyNames(companies.values())
        self.boxes, self.districts = Names(boxes.ids), Names(districts)

    def company(self, written: str) -> str:
        return self.companies.get(written) or self._unknown("company", written, self.companies.ids)

    def district(self, written: str) -> str:
        return self.districts.get(written) or self._unknown("district", written, self.districts.ids)

    def house(self, written: str) -> str:
        """A house by its own id, by a company that lives there, by its name or as `Station 5`."""
        if house := self.houses.get(written):
            return house
        if company := self.companies.get(written):
            return self._companies[company].house
        callsign, key = read_callsign(written), name_key(written)
        fitting = [each.id for each in self._houses.values() if name_key(each.name) == key]
        if not fitting and callsign and callsign.word in _HOUSE_WORDS:
            numbers = {name: read_callsign(name) for name in self._houses}
            fitting = [
                name for name, own in numbers.items() if own and own.number == callsign.number
            ]
        if len(fitting) == 1:
            return fitting[0]
        return self._unknown("house", written, [*self.houses.ids, *self.companies.ids])

    def box(self, written: str, district: str = "") -> str:
        """A box by its id, or by a bare number that only one box (in `district`, if any) has."""
        if written in self.boxes.ids:
            return written
        numbered = self.numbered(written)
        local = [box for box in numbered if self.district_of(box) == district]
        matches = local if district and local else numbered
        if len(matches) > 1:
            choices = [f"{box} ({self.district_of(box)})".removesuffix(" ()") for box in matches]
            raise InputError(f"Which box {written}: {listed(choices, 'or')}?")
        found = matches[0] if matches else self.boxes.get(written)
        return found or self._unknown("box", written, self.boxes.ids)

    def numbered(self, number: str) -> list[str]:
        """The boxes whose id is this number, with or without letters before it."""
        return self._by_number.get(name_key(number), []) if number.isdecimal() else []

    def district_of(self, box: str) -> str:
        return self._boxes.district[self._boxes.index[box]]

    @cached_property
    def _by_number(self) -> dict[str, list[str]]:
        by_number = defaultdict(list)
        for box in self._boxes.ids:
            if match := re.fullmatch(r"\D*0*([0-9]+)", box):
                by_number[match[1]].append(box)
        return dict(by_number)

    def _unknown(self, noun: str, written: str, known: Iterable[str]) -> str:
        hint = did_you_mean(written, known)
        raise InputError(f"{self._city} has no {noun} '{written[:60]}'.{hint}")
