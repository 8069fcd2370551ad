"""`moveup import nyc`."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from zoneinfo import ZoneInfo

from assistant.city.model import City, CitySettings
from assistant.errors import InputError
from assistant.files.dates import DateOrder
from assistant.files.progress import progress
from assistant.importers.new_city import Box, assemble, in_columns
from assistant.importers.notes import Notes, some
from assistant.importers.nyc.boroughs import BOROUGHS
from assistant.importers.nyc.highways import highways_in
from assistant.importers.nyc.incidents import Incidents
from assistant.importers.nyc.lists import Lists, read_lists
from assistant.importers.nyc.placing import Placer
from assistant.spelling import counted

SETTINGS = CitySettings(
    id="new-york",
    name="New York",
    timezone="America/New_York",
    source="Fire Department of the City of New York, on NYC Open Data",
)


def import_nyc(
    houses: Path, boxes: Path, logs: Sequence[Path], notes: Notes, order: DateOrder | None = None
) -> City:
    lists = read_lists(houses, boxes, notes)
    incidents = Incidents(ZoneInfo(SETTINGS.timezone), order, notes)
    for path in logs:
        incidents.read(path)
    known = lists.boxes | place_unlisted(lists, incidents, notes)
    calls = [call for call in incidents.calls if call.box in known]
    if logs and not calls:
        raise InputError("no incident could be used", logs[0])
    roster = lists.houses, list(lists.companies.values())
    return assemble(SETTINGS, roster, list(known.values()), calls, notes)


def place_unlisted(lists: Lists, incidents: Incidents, notes: Notes) -> dict[str, Box]:
    alarms = Counter(call.box for call in incidents.calls if call.box not in lists.boxes)
    if not alarms:
        return {}
    placer = Placer(in_columns(lists.boxes.values()), lists.zip_codes, lists.houses)
    placed = {}
    with progress("Placing unlisted boxes", len(alarms)) as bar:
        for box in alarms:
            corner, zip_code = incidents.clues(box)
            if at := placer.place(box, corner, zip_code):
                placed[box] = Box(
                    box, at.lat, at.lon, corner, BOROUGHS[box[0]], True, at.error_metres
                )
            bar.advance()
    _say_placed(alarms, placed, notes)
    return placed


def _say_placed(alarms: Counter[str], placed: dict[str, Box], notes: Notes) -> None:
    notes.say(
        f"Placed {counted(len(placed), 'unlisted box')} by street, number and ZIP code, marked "
        f"approximate: {counted(sum(alarms[box] for box in placed), 'incident')}."
    )
    if any(highways_in(box.location) for box in placed.values()):
        notes.say("Highway boxes are put on rough lines that were sketched, not surveyed.")
    if lost := [box for box, _ in alarms.most_common() if box not in placed]:
        left_out = counted(sum(alarms[box] for box in lost), "incident")
        notes.warn(
            f"could not place {counted(len(lost), 'box')} ({some(lost, 5)}): {left_out} left out"
        )
