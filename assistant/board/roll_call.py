"""The board read against a roster and a clock: where each company is, and whether it counts."""

import math
from collections.abc import Iterator
from functools import cached_property

from assistant.board.company_state import CompanyState, TimedState, read_company
from assistant.board.doubts import Doubt
from assistant.board.events import Refusal, StandingOrder
from assistant.board.journeys import Journeys, incident_box, post_box
from assistant.board.news import runs
from assistant.board.records import BUSY, NEVER, Estimate, Incident
from assistant.board.state import Board
from assistant.board.unreconciled import doubts_on
from assistant.board.whereabouts import Timing, Whereabouts
from assistant.city.model import City
from assistant.city.roster import Company, Kind
from assistant.spelling import natural

__all__ = ["CompanyState", "RollCall", "Timing"]

_HOME_REFUSAL_MINUTES = 60
"""The most that a refusal lasts when no absence lies behind it."""


class RollCall:
    """A snapshot: later changes to the board do not reach it. Each part is read when asked for."""

    def __init__(self, city: City, board: Board, now: float, timing: Timing) -> None:
        city = city.as_built
        self._city, self.board, self.now, self.timing = city, board.copy(), now, timing
        self.reserves = {
            name: Company(name, reserve.kind, reserve.house)
            for name, reserve in sorted(board.reserves.items())
            if name not in city.companies and reserve.house in city.houses
        }
        self.roster = city.companies | self.reserves if self.reserves else city.companies
        self.closed = frozenset(board.closed_houses.keys() & city.houses.keys())
        self._fixes = {
            name: fix for each in board.sources.values() for name, fix in each.positions.items()
        }
        if timing.memory.journeys is None or timing.memory.journeys.city is not city:
            timing.memory.journeys, timing.memory.readings = Journeys(city), {}
        self._journeys, self._readings = timing.memory.journeys, timing.memory.readings

    def __getitem__(self, company: str) -> CompanyState:
        if self.roster[company].crew and company in self.away:
            return self.away[company]
        return self._reading(company).state

    def __iter__(self) -> Iterator[CompanyState]:
        """Every company, in name order."""
        names = sorted(self.roster, key=natural) if self.reserves else self.roster
        return map(self.__getitem__, names)

    @cached_property
    def city(self) -> City:
        """With its closed houses taken out, and a house added for each post that is held."""
        houses = (state.house for state in self.relocated)
        posts = frozenset(house for house in houses if post_box(self._city, house) is not None)
        return self._city.arranged(self.closed, posts)

    @cached_property
    def away(self) -> dict[str, CompanyState]:
        """Every company that is not in its own quarters with its crew."""
        away = {each.state.company: each.state for each in self._possibly_away if not each.is_home}
        for rig in [state for state in away.values() if self.roster[state.company].crew]:
            away |= {each.company: each for each in self._left_without_crew(rig, away)}
        return away

    @cached_property
    def out(self) -> list[CompanyState]:
        return [state for state in self.away.values() if state.out]

    @cached_property
    def relocated(self) -> list[CompanyState]:
        return [state for state in self.away.values() if state.house != state.home]

    @cached_property
    def incidents(self) -> dict[str, Incident]:
        """The open ones that have not lapsed."""
        board, now = self.board, self.now
        return {
            name: incident
            for name, incident in board.incidents.items()
            if not board.has_lapsed(incident, now)
        }

    @cached_property
    def standing_orders(self) -> list[StandingOrder]:
        orders = self.board.standing_orders.values()
        return [each for each in orders if not each.until or self.now < each.until.timestamp()]

    @cached_property
    def refusals(self) -> list[Refusal]:
        """Those whose situation lasts, and whose time is not up."""
        return [each for each in self.board.refusals.values() if self._stands(each)]

    @cached_property
    def doubts(self) -> list[Doubt]:
        """Those that bear on cover come first."""
        followed = (each.whereabouts for each in self._possibly_away)
        own = [each.doubt for each in followed if each.doubt and not self._is_made_good(each)]
        return doubts_on(self, filter(None, own))

    def at(self, incident: str) -> list[CompanyState]:
        incident = self.board.ids.get(incident, incident)
        there = [state for state in self.away.values() if state.incident == incident]
        return sorted(there, key=lambda state: natural(state.company))

    def moved_since(self, moment: float) -> list[str]:
        states = (each.state for each in self._possibly_away)
        return [each.company for each in states if each.moved is not None and each.moved >= moment]

    def worked_since(self, moment: float) -> dict[str, float]:
        """Each company's minutes at jobs, the present one included."""
        worked = {}
        for name, history in self.board.companies.items():
            ends = dict(self.board.runs.get(name, ())) | dict(runs(history))
            spans = (min(end, self.now) - max(start, moment) for start, end in ends.items())
            worked[name] = sum(span for span in spans if span > 0) / 60
        return worked

    def drive_minutes(self, company: str, house: str) -> float:
        """From wherever the company has got to."""
        return self._reading(company).whereabouts.minutes_to(house, self.now)

    def expected(self, incident: Incident) -> Estimate | None:
        return incident.outlooks[-1].expected(self.timing.usual) if incident.outlooks else None

    def box(self, incident: Incident) -> int | None:
        """The index of its box, or of the closest one; None if nobody has said where it is."""
        return incident_box(self._city, incident)

    def acting_as(self, house: str, kind: Kind) -> str:
        """The company whose place a visitor takes in a house; the house itself if it has none."""
        residents = self._city.residents(house, kind) if house in self._city.houses else []
        own = [company.id for company in residents]
        return next((name for name in own if name in self.away), own[0] if own else house)

    @cached_property
    def _possibly_away(self) -> list[TimedState]:
        return [
            self._reading(name) for name in sorted(self.roster.keys() & self.board.possibly_away)
        ]

    def _reading(self, name: str) -> TimedState:
        board, company = self.board, self.roster[name]
        history, fix = board.companies.get(name, ()), self._fixes.get(name)
        last = self._readings.get(name)
        if last and last.whereabouts.holds_for(company, history, fix, board.named):
            if last.since <= self.now < last.until:
                return last
            whereabouts = last.whereabouts
        else:
            followed = company, history, board.named, self._journeys, self.timing, fix
            whereabouts = Whereabouts(*followed)
        reading = self._readings[name] = read_company(whereabouts, self.now, self.timing)
        return reading

    def _left_without_crew(
        self, rig: CompanyState, away: dict[str, CompanyState]
    ) -> Iterator[CompanyState]:
        """A rig that is out of service has left its crew behind; any other has taken it."""
        if rig.status == "out_of_service":
            return
        # A short run calls for no move, whichever rig the crew took.
        soon = rig.due_back or not (rig.out or rig.relocated)
        for other in self._city.residents(rig.home):
            if other.crew == self.roster[rig.company].crew and other.id not in away:
                yield self._reading(other.id).state._replace(
                    crew_with=rig.company,
                    out=True,
                    due_back=soon,
                    back=rig.back,
                    began=rig.moved if rig.began is None else rig.began,
                )

    def _is_made_good(self, company: Whereabouts) -> bool:
        """Whether another has since come to the house that a company failed to go to."""
        if (order := company.missed) is None:
            return False
        there = (each for each in self if each.house == order.house and not each.out)
        return any(
            company.company.kind in each.kinds and (each.since or NEVER) > (order.at or NEVER)
            for each in there
        )

    def _ends(self, refusal: Refusal) -> float:
        most = math.inf if refusal.while_out else _HOME_REFUSAL_MINUTES
        return refusal.at.timestamp() + 60 * min(self.timing.refusal, most)

    def _stands(self, refusal: Refusal) -> bool:
        at = refusal.at.timestamp() + 1e-3
        if self.now >= self._ends(refusal) or refusal.company not in self.roster:
            return False
        if not refusal.while_out:
            return (self[refusal.company].moved or at) <= at
        # One that came back and has gone again is on another absence.
        return any(
            (state.relocated and (state.moved or at) <= at)
            or ((state.out or state.status in BUSY) and (state.began or at) <= at)
            for state in filter(None, map(self.away.get, refusal.while_out))
        )
