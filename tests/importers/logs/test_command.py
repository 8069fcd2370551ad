import json
from collections import Counter

from assistant.board.state import Board
from assistant.desk.event_log import read_events
from tests.support.command import moveup
from tests.support.exports import INCIDENT_HEADER, imported, port_alder, table
from tests.support.new_york import new_york
from tests.support.real_data import real_file
from tests.support.towns import town

BOX = port_alder().boxes.ids[0]
EXPORT = table(INCIDENT_HEADER, f"1,{BOX},@19:00,@19:00,,@21:00,4,2,2", "2,?,@19:00,@19:00,,,1,0,1")


def test_it_accounts_for_the_rows_and_says_what_it_assumed(tmp_path):
    (tmp_path / "in.csv").write_text(EXPORT)
    done = moveup("import", "log", "in.csv", "--out", "out.jsonl", cwd=tmp_path)

    assert done.returncode == 0, done.stderr
    assert "1 skipped: no closing time; first on line 3" in done.stdout
    assert "RECONSTRUCTION" in done.stdout
    board = Board()
    for event in read_events(tmp_path / "out.jsonl", port_alder()):
        board.apply(event)
    assert (board.label, board.closed["1"].level) == ("reconstruction", 2)


def test_json(tmp_path):
    (tmp_path / "in.csv").write_text(EXPORT)
    flags = "--json", "--timezone", "UTC", "--to", "2023-09-16 16:00", "--column", "level="
    said = json.loads(moveup("import", "log", "in.csv", "--out", "o", *flags, cwd=tmp_path).stdout)

    assert (said["rows"], said["used"], said["skipped"]) == (2, 1, {"no closing time": 1})
    # With its level unread, the six companies show that the fire was serious.
    assert (said["from"], said["serious_fires"]) == ("2023-09-16T15:00:00-04:00", 1)


def test_it_will_not_write_over_the_export(tmp_path):
    (tmp_path / "in.csv").write_text(EXPORT)
    done = moveup("import", "log", "in.csv", "--out", "./in.csv", cwd=tmp_path)
    assert (done.returncode, (tmp_path / "in.csv").read_text()) == (2, EXPORT)


def test_new_york(tmp_path):
    export = real_file("nyc/Fire_Incident_Dispatch_Data_2023-09-16_to_24.csv").read_bytes()
    log = imported(tmp_path, export, new_york())

    assert (log.tally.rows, log.written.serious) == (16_722, 33)
    assert log.tally.used == len(log.of("alarm")) > 0.97 * 16_722
    assert log.skipped["no place in the city"][0] < 50
    third = [event["at"] for event in log.of("size_up") if event["level"] == 3]
    assert len(third) == 1 and "2023-09-24T00:30" < third[0] < "2023-09-24T00:45"


def test_san_francisco(tmp_path):
    names = [f"{kind}{number}" for kind in "ET" for number in range(1, 52)]
    city = town({"H": (0, 0)}, dict.fromkeys(names, "H"), [(0, 0)])
    log = imported(
        tmp_path, real_file("san-francisco/calls_2016-12-31_2017-01-07.csv").read_bytes(), city
    )

    assert (log.tally.rows, log.tally.used, len(log.of("responding"))) == (7704, 3638, 3638)
    second = [event["at"][:16] for event in log.of("size_up") if event["level"] == 2]
    assert len(second) == 1 and "2017-01-05T08:08" < second[0] < "2017-01-05T08:30"


def test_london(tmp_path):
    export = real_file("formats/london_mobilisations_20_rows.csv").read_bytes()
    pumps = Counter(line.split(",")[4] for line in export.decode().splitlines()[1:])
    log = imported(tmp_path, export, town({"H": (0, 0)}, dict.fromkeys(pumps, "H"), [(0, 0)]))

    assert Counter(event["company"] for event in log.of("responding")) == pumps
    assert "00:23:55 H271 quarters" in log.story
