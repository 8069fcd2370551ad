"""The quick reading of a plain line must never differ from the careful one."""

import json
from datetime import UTC

import pytest

from assistant.desk.event_lines import parse_event, plain_event

VALUES = ("41", "0042", "41.0", "NA", "null", "None", "nan", "Working", "working", "a.b:c-d", "_")
LINES = (
    {"type": "status", "company": "L1", "status": "working", "incident": "41"},
    {"type": "alarm", "incident": "41", "box": "1101", "id": "7"},
    {"type": "close", "incident": "41"},
)


@pytest.mark.parametrize("fields", LINES)
def test_a_plain_line_is_read_as_any_other(fields):
    def line(**changed):
        return json.dumps({"at": "2025-06-13T19:00:00-04:00", **fields, **changed})

    assert plain_event(line())
    for text in (line(**{key: value}) for key in fields for value in VALUES):
        if event := plain_event(text):
            assert event == parse_event(text, UTC), text
