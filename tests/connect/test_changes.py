"""What a change in a unit table does to the board."""

import pytest

from assistant.board import events as ev
from tests.connect.stand_ins import CALLER, FIELDS, SEVEN_PM, Office, link_text, unit

WEEKS_AGO = SEVEN_PM - 21 * 86400


def office_with(tmp_path, fields="", more=""):
    return Office(tmp_path, link_text(Office.SQLITE, f"{FIELDS}, {fields}", more))


def at_the_fire(*names, alarm=2, at=None, **more):
    return [unit(name, "ONS", at, 41, alarm, **more) for name in names]


def test_a_fire_from_dispatch_to_home(tmp_path):
    office = office_with(tmp_path, "box: Box")
    office.read(unit("L1", Box=None), unit("L2"))
    assert office.read(unit("L1", "DSP", job=41, alarm=1, Box=1101), unit("L2")) == [
        "alarm 41 1101",
        "status L1 responding 41",
    ]
    assert not office.gaps
    assert office.read(*at_the_fire("L1", "L2", Box=1101)) == [
        "size_up 41 2",
        "status L1 working 41",
        "status L2 working 41",
    ]
    assert office.gaps
    # The table leaves the call's number on a unit that has gone home.
    assert office.read(unit("L1", "AOR", job=41, Box=1101), unit("L2", job=41), after=90) == [
        "status L1 returning",
        "status L2 quarters",
        "close 41",
    ]
    assert not office.gaps and not office.doubts and not office.roll.incidents


def test_a_repeated_read_adds_nothing_even_after_a_restart(office):
    office.read(*at_the_fire("L1", "L2"))
    assert office.read() == []
    office.restart()
    assert office.read() == []
    assert office.read(*at_the_fire("L2", "L1", at=office.now)) == []


def test_only_mapped_fields_of_our_own_companies_are_stored(office):
    assert office.read(*at_the_fire("Ladder 01", "M07", "BC2")) == [
        "size_up 41 2",
        "status L1 working 41",
    ]
    assert not office.doubts
    assert CALLER.encode() not in office.stored() and b"M07" not in office.stored()


@pytest.mark.parametrize(
    "written",
    [
        int(SEVEN_PM),
        int(SEVEN_PM * 1000),
        SEVEN_PM * 1000,
        f"/Date({SEVEN_PM * 1000:.0f})/",
        "2025-06-02 19:00:00.000",
        "2025-06-02T23:00:00Z",
        "2 Jun 2025 7:00 PM",
    ],
)
def test_times_in_any_spelling(office, written):
    office.read(unit("L1", "NA", At=written), after=30)
    assert office.events[0].at.timestamp() == SEVEN_PM


@pytest.mark.parametrize(
    "written",
    [None, "", 0, "1900-01-01", "soon", int(WEEKS_AGO), WEEKS_AGO - 9, "2025-06-02 23:00"],
)
def test_a_change_with_an_empty_stale_or_future_time_is_dated_when_it_is_read(office, written):
    office.read(unit("L1", at=WEEKS_AGO))
    office.read(unit("L1", "NA", At=written))
    assert office.events[0].at.timestamp() == office.now
    assert office.roll["L1"].out


def test_a_slow_clock_cannot_hide_an_absence_behind_a_typed_line(office):
    office.read(unit("L1", at=WEEKS_AGO))
    now = office.desk.city.local(office.now)
    office.desk.enter([ev.StatusChange(at=now, company="L1", status="quarters")])
    office.read(unit("L1", "NA", at=office.now - 3600))
    assert office.roll["L1"].out


def test_an_old_row_does_not_undo_what_was_typed_since(office):
    now = office.desk.city.local(office.now)
    office.desk.enter([ev.StatusChange(at=now, company="L1", status="out_of_service")])
    office.read(unit("L1", at=WEEKS_AGO))
    assert office.roll["L1"].out


@pytest.mark.parametrize("ending", ["source agrees", "typed back", "settled"])
def test_a_company_freed_by_hand_is_a_doubt_while_the_source_has_it_busy(office, ending):
    office.read(*at_the_fire("L1"))
    office.now += 60
    at = office.desk.city.local(office.now)
    office.desk.receive([ev.Close(at=at, incident="41")])
    office.read()
    (doubt,) = office.roll.doubts
    assert "L1 is still working, but the board has it free" in doubt.text and doubt.bears_on_cover
    assert office.read() == []
    at = office.desk.city.local(office.now)
    if ending == "source agrees":
        office.read(unit("L1"))
    elif ending == "typed back":
        office.desk.receive([ev.StatusChange(at=at, company="L1", status="working")])
    else:
        office.desk.receive([ev.Settle(at=at, key=doubt.key)])
    office.read()
    assert not office.doubts


def test_a_company_first_seen_with_an_ignored_word_is_a_doubt(office):
    office.read(unit("L1", "RTS"), unit("L2"))
    assert [doubt.company for doubt in office.roll.doubts] == ["L1"]
    office.read(unit("L1"), unit("L2"))
    office.read(unit("L1", "RTS"), unit("L2"))
    assert not office.doubts


def test_an_ignored_word_keeps_the_status_and_the_call(office):
    office.read(*at_the_fire("L1"))
    assert office.read(unit("L1", "RTS")) == []
    assert office.read(*at_the_fire("L1")) == []


def test_a_change_of_station_is_a_move(tmp_path):
    office = office_with(tmp_path, more="houses: {7012: H12, 7001: H1}")
    assert office.read(unit("L12", station=7012)) == ["status L12 quarters"]
    assert office.read(unit("L12", "MUP", station=7001)) == ["move L12 H1"]
    assert office.roll["L12"].status == "relocating"
    assert office.read(unit("L12", station=7001), after=9) == ["status L12 quarters"]
    assert office.read(unit("L12", "AOR", station=7012), after=60) == ["move L12 H12"]


def test_a_new_station_beside_an_old_status_is_no_arrival(office):
    office.read(unit("L12", at=WEEKS_AGO, station="H12"))
    assert office.read(unit("L12", at=WEEKS_AGO, station="Station 01")) == ["move L12 H1"]
    assert office.roll["L12"].status == "relocating"


def test_a_move_that_the_source_never_made_ends_when_it_says_quarters(office):
    office.read(unit("L12", "DSP", job=7, station="H12"))
    office.desk.enter([ev.Move(at=office.desk.city.local(office.now), company="L12", house="H1")])
    office.read(unit("L12", station="H12"))
    assert (office.roll["L12"].house, office.roll["L12"].status) == ("H12", "quarters")


@pytest.mark.parametrize("before", ["ONS", "NA"])
@pytest.mark.parametrize("after", ["AOR", "MUP", "IQ"])
def test_a_company_can_go_straight_from_an_absence_to_another_house(office, before, after):
    office.read(unit("L12", before, job=7, station="H12"))
    office.read(unit("L12", after, station="H1"))
    state = office.roll["L12"]
    assert (state.house, state.status) == ("H1", "quarters" if after == "IQ" else "relocating")
    assert not office.doubts


def test_bare_station_numbers_are_believed_only_if_most_are_the_companies_own(office):
    office.read(unit("L2", station=7), unit("L3", station=8), unit("L12", station=1))
    assert not office.roll.relocated and len(office.doubts) == 3
    assert "move L12 H1" in office.read(*(unit(f"L{n}", station=n % 11) for n in (2, 3, 12)))
    assert not office.doubts


def test_a_rig_that_is_repaired_at_another_house_has_not_moved(office):
    office.read(unit("L12", "NA", station="H1"))
    assert office.roll["L12"].house == "H12" and not office.doubts


def test_a_run_that_was_typed_during_an_outage_ends_with_the_sources_later_word(office):
    office.read(unit("L1", at=SEVEN_PM))
    office.now += 600
    now = office.desk.city.local(office.now)
    office.desk.enter([ev.StatusChange(at=now, company="L1", status="working")])
    assert office.read() == []
    assert office.read(unit("L1", at=office.now + 60), after=5) == ["status L1 quarters"]
    assert office.read(unit("L1", at=office.now + 60), after=5) == []


def test_a_serious_fire_is_inferred_from_its_type(tmp_path):
    office = office_with(tmp_path, "call_type: Type", 'call_types: {"Structure*": working}')
    office.read(*at_the_fire("L1", "L2", alarm=None, Type="MEDICAL"))
    assert not office.gaps
    assert office.read(*at_the_fire("L1", "L2", alarm=0, Type="STRUCTURE FIRE")) == [
        "size_up 41 working"
    ]
    assert office.gaps


def test_a_level_inferred_from_numbers_counts_no_ambulance_and_outlasts_the_numbers(tmp_path):
    office = office_with(tmp_path, more="companies_at_call: {3: working, 5: 2}")
    office.read(*at_the_fire("L1", "L2", "M1", "M2", "M3", alarm=None), unit("E1"))
    assert office.roll.incidents["41"].level is None
    assert "size_up 41 working" in office.read(*at_the_fire("L1", "L2", "E1", alarm=None))
    assert office.read(*at_the_fire("L1", "L2", alarm=None), unit("E1")) == ["status E1 quarters"]


def test_a_serious_call_with_no_number_still_opens_a_gap(office):
    office.read(unit("L1", "ONS", alarm=2), unit("L2", "ONS", alarm="2.0"))
    assert office.gaps
    office.read(unit("L1"), unit("L2"))
    assert not office.roll.incidents


def test_a_level_falls_only_when_the_source_lowers_it(office):
    office.read(*at_the_fire("L1", alarm="3rd Alarm"), *at_the_fire("L2", alarm=3))
    assert office.read(*at_the_fire("L1", "L2", alarm=None)) == []
    assert office.read(*at_the_fire("L1", "L2", alarm=2)) == ["size_up 41 2"]


def test_a_call_stays_open_for_a_company_that_was_typed_onto_it(office):
    office.read(*at_the_fire("L1"))
    now = office.desk.city.local(office.now)
    office.desk.enter([ev.StatusChange(at=now, company="L2", status="working", incident="41")])
    assert office.read(unit("L1")) == ["status L1 quarters"]
    assert office.roll["L2"].out


def test_an_off_duty_row_is_out_of_service_unless_the_company_has_another(office):
    office.read(unit("L1", "OFF"), unit("L2", "OFF", office.now), unit("L02", at=WEEKS_AGO))
    assert [office.roll[name].out for name in ("L1", "L2")] == [True, False]
    assert not office.doubts


@pytest.mark.parametrize("twins", [(2, None), (None, 1), (2, 1)])
def test_a_company_is_out_while_its_crew_is_on_its_twin(tmp_path, twins):
    office = office_with(tmp_path, "id: Id, twin: Twin")

    def with_the_ambulance(status):
        return office.read(unit("E6", Id=1, Twin=twins[0]), unit("M6", status, Id=2, Twin=twins[1]))

    assert with_the_ambulance("OFF") == ["status E6 quarters"]
    assert with_the_ambulance("DSP") == ["status E6 out_of_service"]
    assert with_the_ambulance("RTS") == with_the_ambulance("AOR") == []
    assert with_the_ambulance("IQ") == ["status E6 quarters"]
    assert with_the_ambulance("Hospital") == ["doubt E6"]
    assert "E6's twin has the status 'Hospital'" in office.doubts[0]
    assert with_the_ambulance("MUP") == ["status E6 out_of_service", "settle"]


def test_a_company_on_the_road_is_timed_from_its_last_fix_with_no_event(tmp_path):
    office = office_with(tmp_path, "lat: Y, lon: X")
    houses = office.desk.city.houses

    def seen_at(house):
        where = {"Y": houses[house].lat, "X": houses[house].lon}
        return office.read(unit("L12", "MUP", station="H1", **where), after=0.5)

    seen_at("H12")
    assert seen_at("H20") == []
    far = office.roll["L12"].arrives - office.now
    assert seen_at("H1") == []
    assert office.roll["L12"].arrives - office.now < 60 < 300 < far


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([unit("L1", "XYZ"), unit("L2")], "L1 has the status 'XYZ'"),
        ([unit("L1", None), unit("L2")], "L1 has no status"),
        ([unit("L2")], "L1 is no longer listed"),
        ([*at_the_fire("L1"), unit("L1"), unit("L2")], "L1 is listed twice"),
        ([*at_the_fire("L1", station=88), unit("L2")], "L1 is at station '88'"),
        ([*at_the_fire("L1", alarm="Q"), unit("L2")], "incident 41 has the level 'Q'"),
        ([*at_the_fire("L1", "L77"), unit("L2")], "L77 is on a call"),
        ([unit("M1")], "none of its units"),
    ],
)
def test_what_cannot_be_reconciled_is_a_doubt_until_it_can(office, rows, words):
    clean = [*at_the_fire("L1"), unit("L2")]
    office.read(*clean)
    office.read(*rows)
    assert [words in doubt for doubt in office.doubts] == [True]
    assert office.roll["L1"].out
    assert office.read() == []
    office.read(*clean)
    assert not office.doubts


def test_a_relocation_to_nowhere_is_a_doubt_until_the_station_changes(office):
    office.read(unit("L12", station="H12"))
    assert office.read(unit("L12", "MUP", station="H12")) == ["doubt L12"]
    assert office.read() == []
    assert office.read(unit("L12", "MUP", station="H1")) == ["move L12 H1", "settle"]


def test_a_source_in_which_nothing_changes_is_doubted_if_the_link_asks(tmp_path):
    office = office_with(tmp_path, more="quiet_minutes: 60")
    office.read(unit("L1"), unit("M1"))
    office.read(unit("L1"), unit("M1", "DSP"), after=50)
    office.read(after=50)
    assert not office.doubts
    office.read(after=11)
    assert "nothing in it has changed" in office.doubts[0]
    office.restart()
    office.read()
    assert "nothing in it has changed" in office.doubts[0]
    office.restart()
    office.read(unit("L1", "NA"), unit("M1"))
    assert not office.doubts
