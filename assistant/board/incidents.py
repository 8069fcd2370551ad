"""An incident, worked out from the histories of all the names that it goes by."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from assistant.board.events import Alarm, SizeUp
from assistant.board.news import History, News
from assistant.board.records import NEVER, Estimate, Incident, Outlook, Place
from assistant.city.levels import Level, rank

SOON_MINUTES = 15
"""News this soon after a close suggests that the close itself was wrong."""


def incident_of(root: str, histories: Mapping[str, History]) -> Incident:
    """`root` is the name that the others were merged into, and comes first in `histories`."""
    parts = {name: present_use(history) for name, history in histories.items()}
    fed = [name for name, part in parts.items() if any(map(_is_fed, part))]
    reading = _Reading(root, fed[0] if fed else root)
    told = [(news, name) for name, part in parts.items() for news in part]
    for news, name in sorted(told, key=lambda each: each[0].stamp) if len(parts) > 1 else told:
        reading.hear(news, name)
    return Incident(
        reading.id,
        opened=min(news.at for news, _ in told),
        names=tuple(parts),
        places=tuple(reading.places),
        outlooks=tuple(reading.outlooks),
        closed=reading.closed,
        reopened_from=reading.reopened_from,
        moved_from=reading.moved_from,
        heard=max(news.at for news, _ in told),
        typed=not fed,
    )


def present_use(history: History) -> History:
    """Dispatch systems use their numbers again: after a close, at another place."""
    start, places, after_close = 0, set[str](), None
    for index, news in enumerate(history):
        event = news.event
        if event.type == "close":
            after_close = index + 1
        elif event.type == "reopen":
            after_close = None
        elif event.type == "alarm" and (event.box or event.near):
            place = place_in(event).key
            if after_close is not None and place not in places:
                soon = news.at - history[after_close - 1].at <= 60 * SOON_MINUTES
                # An incident that never had a place may only now be getting one.
                if places or not soon:
                    start, places = after_close, set()
            places.add(place)
            after_close = None
    return history[start:]


def lapses(incident: Incident, attended: float = NEVER) -> float:
    """When it is taken to be over, if no company is at it and nothing more is heard.

    The margin is well over any level's usual length, so that the board needs no rules for it.
    """
    last = incident.outlooks[-1] if incident.outlooks else None
    height = rank(last.level) if last and last.level else 1
    quiet_from = max(incident.heard, attended, last.own.ends if last and last.own else NEVER)
    return quiet_from + 3600 * (2 if height == 1 else min(4 + 2 * height, 18))


def place_in(alarm: Alarm) -> Place:
    return Place(alarm.box, alarm.lat, alarm.lon, alarm.near)


def _is_fed(news: News) -> bool:
    return not news.event.entry and news.event.type != "merge"


@dataclass
class _Reading:
    root: str
    id: str
    places: list[Place] = field(default_factory=list)
    outlooks: list[Outlook] = field(default_factory=list)
    closed: float | None = None
    reopened_from: float | None = None
    moved_from: Place | None = None
    _merged: set[str] = field(default_factory=set)
    _fed_places: dict[str, str] = field(default_factory=dict)
    _typed_place: bool = False
    _levels: dict[tuple[str, bool], Level] = field(default_factory=dict)
    """The last level under each name, typed and fed apart."""

    def hear(self, news: News, name: str) -> None:
        event = news.event
        # The duplicate in a merge can add to the fire, but cannot move, shrink or close it.
        leads = name == self.root or (name in self._merged and bool(event.entry or name == self.id))
        if event.type == "close":
            self.closed = news.at if leads else self.closed
            return
        if self.closed is not None and (leads or name in self._merged or event.type == "merge"):
            self._reopen(news, self.closed)
        if event.type == "merge":
            self._merged.add(name)
        elif event.type == "alarm":
            self._alarm(event, news.at, name, leads)
        elif event.type == "size_up":
            self._size_up(news, event, name, leads)

    def _reopen(self, news: News, closed: float) -> None:
        soon = news.at - closed <= 60 * SOON_MINUTES and news.event.type != "reopen"
        self.closed, self.reopened_from = None, closed if soon else None
        if self.outlooks:
            # An estimate that has run out says nothing of a fire that is going again.
            last = self.outlooks[-1]
            holds = last.own_is_newer and last.own is not None and last.own.ends > news.at
            again = last._replace(stamp=news.stamp, reached=news.at, own_is_newer=holds)
            self.outlooks.append(again)

    def _alarm(self, alarm: Alarm, at: float, name: str, leads: bool) -> None:
        place = place_in(alarm)
        # A feed that says the same again is not correcting what a dispatcher has corrected.
        again = not alarm.entry and self._fed_places.get(name) == place.key
        if not alarm.entry:
            self._fed_places[name] = place.key
        if not leads:
            self.places.insert(0, place)
        elif not (again and self._typed_place):
            fires = [each.reached for each in self.outlooks if each.level not in (None, 1)]
            if alarm.entry or (self.moved_from and self.moved_from.key == place.key):
                self.moved_from = None
            elif self.places and fires and at - fires[0] > 60 * SOON_MINUTES:
                self.moved_from = self.moved_from or (None if again else self.places[-1])
            self.places.append(place)
            self._typed_place = bool(alarm.entry)

    def _size_up(self, news: News, event: SizeUp, name: str, leads: bool) -> None:
        last = self.outlooks[-1] if self.outlooks else Outlook(news.stamp)
        outlook = last
        if event.level is not None and (level := self._level(event, name, leads)) != last.level:
            outlook = outlook._replace(level=level, reached=news.at, own_is_newer=False)
        if event.minutes is not None:
            own = Estimate.given(event.minutes, news.at)
            if leads or last.own is None or own.ends > last.own.ends:
                # Nor does the duplicate's estimate cut short a level that it never heard of.
                newer = leads or outlook.level in (None, event.level, self._level_of(name))
                outlook = outlook._replace(own=own, own_is_newer=newer)
        if outlook != last:
            self.outlooks.append(outlook._replace(stamp=news.stamp))

    def _level(self, event: SizeUp, name: str, leads: bool) -> Level:
        """The highest that anyone has given. Only a deliberate step down outranks the others."""
        assert event.level is not None
        teller = name, bool(event.entry)
        before = self._levels.get(teller)
        steps_down = before is not None and rank(event.level) < rank(before)
        alone = all(other == name or other in self._merged for other, _ in self._levels)
        if leads and alone and (event.entry or steps_down):
            self._levels.clear()
        self._levels[teller] = event.level
        return max(self._levels.values(), key=rank)

    def _level_of(self, name: str) -> Level | None:
        return self._levels.get((name, True)) or self._levels.get((name, False))
