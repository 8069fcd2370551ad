"""Synthetic dispatch exports for Port Alder, and the logs that they become."""

import json
from dataclasses import dataclass
from functools import cache

from assistant.city.folder import load_city
from assistant.importers.choices import Choices
from assistant.importers.logs.assumptions import Assumptions
from assistant.importers.logs.convert import Written, window_of, write_log
from assistant.importers.logs.export import Export
from assistant.importers.logs.tally import Tally

UNIT_HEADER = "incident,unit,box,received,dispatched,on scene,available,alarms"
INCIDENT_HEADER = "incident,box,received,dispatched,on scene,closed,engines,ladders,level"
DAY = "2023-09-16"

port_alder = cache(load_city)


def table(header, *rows):
    """In a row, `@19:02` stands for that time on DAY."""
    return "\n".join([header, *rows, ""]).replace("@", f"{DAY} ")


@dataclass
class Log:
    events: list[dict]
    tally: Tally
    written: Written

    @property
    def story(self):
        """Each event after the note, as its time and its values."""
        return [
            " ".join([event["at"][11:19].removesuffix(":00"), *map(str, list(event.values())[2:])])
            + (" close" if event["type"] == "close" else "")
            for event in self.events[1:]
        ]

    @property
    def skipped(self):
        return {words: (why.rows, why.line) for words, why in self.tally.skipped.items()}

    def of(self, kind):
        return [event for event in self.events if kind in (event["type"], event.get("status"))]


def imported(folder, content, city=None, assume=(), start=None, end=None, zone=None, **flags):
    path, out, city = folder / "export.csv", folder / "events.jsonl", city or port_alder()
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    export, window = (
        Export(path, city, Choices(**flags), zone),
        window_of(start, end, city.timezone, None),
    )
    written = write_log(export, out, Assumptions.of(assume), window)
    return Log([json.loads(line) for line in out.read_text().splitlines()], export.tally, written)
