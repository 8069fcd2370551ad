"""The times in an export's rows."""

import math
import re
from datetime import UTC, datetime, timedelta, tzinfo

from assistant.errors import InputError
from assistant.files.dates import DateOrder, Times, parse_time, with_colon
from assistant.files.tables import Row, Table, column_key
from assistant.files.text import clean
from assistant.importers.logs.layout import TIME_ROLES, Layout, is_bare_clock
from assistant.importers.logs.tally import SkipRowError, Tally

LONGEST_DAYS = 30
_NEXT_DAY_SECONDS = 11 * 3600
"""A bare time is read as the one nearest to a moment; this makes it the next instead."""


class Clock:
    def __init__(
        self, table: Table, layout: Layout, tally: Tally, zone: tzinfo, order: DateOrder | None
    ) -> None:
        self.first, self.last = math.inf, -math.inf
        """Of the dispatches read so far."""
        self._layout, self._tally = layout, tally
        self._places = {role: table.places[layout[role]] for role in TIME_ROLES}
        self._times = Times(
            table, filter(None, map(layout.get, ("date", *TIME_ROLES))), zone, order
        )

    def start(self, row: Row) -> tuple[float, float]:
        """When the call came in, and when the row's companies were sent."""
        received = self._read(row, "received", None)
        sent = received if self._places["sent"] is None else self._read(row, "sent", received)
        if sent is None:
            raise SkipRowError("no time of dispatch")
        if not self.first <= sent <= self.last:
            self.first, self.last = min(sent, self.first), max(sent, self.last)
        return sent if received is None or received > sent else received, sent

    def later(self, row: Row, role: str, sent: float, after: float | None = None) -> float | None:
        """A time that follows the dispatch; None if the row has none, or an impossible one.

        `after` is a time that it should follow too, which tells when the clocks went back.
        """
        moment = self._read(row, role, sent)
        if moment is not None and moment < (after or sent):
            moment = self._in_repeated_hour(row, role, moment) or moment
        if moment is not None and not 0 <= moment - sent <= LONGEST_DAYS * 86400:
            reason = f"a time before the dispatch, or over {LONGEST_DAYS} days after, was left out"
            self._tally.mended.add(row.line, reason, self._layout[role])
            return None
        return moment

    def _in_repeated_hour(self, row: Row, role: str, moment: float) -> float | None:
        """The same time on the clock an hour later, where there is such a time."""
        again = datetime.fromtimestamp(moment, self._times.zone).replace(fold=1).timestamp()
        return self._read(row, role, again) if again > moment else None

    def _read(self, row: Row, role: str, after: float | None) -> float | None:
        place = self._places[role]
        if place is None or not (text := row.cells[place].strip()):
            return None
        try:
            if len(text) > 15 and text.isascii():
                return self._times.parse(text, after)
            return self._short(row, with_colon(clean(text)), after)
        except InputError:
            raise SkipRowError("a time that cannot be read", clean(text)) from None

    def _short(self, row: Row, text: str, after: float | None) -> float | None:
        if not is_bare_clock(text):
            return self._times.parse(text, after)
        # A workbook writes half past midnight on the next day as 24:30.
        hours, _, rest = text.partition(":")
        days, hour = divmod(int(hours), 24)
        text = f"{hour}:{rest}" if days == 1 else text
        if after is None:
            if (midnight := self._times.day(row.text(self._layout["date"]))) is None:
                raise SkipRowError("a time with no date", text)
            day = datetime.fromtimestamp(midnight, self._times.zone) + timedelta(days)
        else:
            day = parse_time(text, self._times.zone, after + _NEXT_DAY_SECONDS)
        return self._times.parse(f"{day.date()} {text}", after)


def zone_of(layout: Layout, given: tzinfo | None, local: tzinfo) -> tuple[tzinfo, str]:
    """The zone of the times that carry no offset, and the grounds for it."""
    first = column_key(layout["received"] or layout["sent"])
    if given:
        return given, "as --timezone says"
    if re.search("utc|gmt|zulu", first):
        return UTC, "as the header says"
    if first == "dateandtimemobilised":
        return UTC, "since London's list of fields gives them in GMT"
    return local, "the city's zone"
