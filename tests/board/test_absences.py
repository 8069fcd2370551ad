import pytest

from tests.board.office import Office


@pytest.mark.parametrize(
    "revision",
    [
        {"type": "size_up", "incident": "41", "minutes": 55},
        {"type": "size_up", "incident": "41", "minutes": 20},
        {"type": "size_up", "incident": "41", "level": 1},
        {"type": "status", "company": "L1", "status": "working", "minutes": 25},
        {"type": "status", "company": "L1", "status": "out_of_service", "minutes": 25},
        {"type": "status", "company": "L1", "status": "responding", "incident": "a small one"},
    ],
)
def test_a_long_absence_stays_long_whoever_shortens_it(revision):
    office = Office().fire().wait(5).feed(**revision)
    assert office.out == ["L1", "L2"]
    assert office.plan.uncovered


def test_it_calls_for_no_move_only_while_it_is_nearly_due():
    office = Office().fire().wait(5).feed("size_up", incident="41", minutes=20)
    calls = [bool(office.wait(minutes).plan.uncovered) for minutes in (9, 2, 10)]
    assert calls == [True, False, True]


@pytest.mark.parametrize(("minutes", "out"), [(29, []), (30, ["L1"])])
@pytest.mark.parametrize("teller", ["company", "incident"])
def test_its_length_counts_from_when_the_company_set_out(teller, minutes, out):
    office = Office().feed("alarm", incident="41", box="1101")
    office.report("L1", "responding", incident="41", minutes=20).wait(30)
    if teller == "company":
        office.report("L1", "working", minutes=minutes)
    else:
        office.feed("size_up", incident="41", minutes=minutes)
    assert office.out == out


def test_a_higher_alarm_outdates_a_companys_own_estimate():
    office = Office().type("L1 L2 L4 working at 1101 20 min").wait(10)
    assert office.out == []
    assert office.type("3rd alarm box 1101").out == ["L1", "L2", "L4"]


def test_late_word_of_when_it_began_lengthens_it():
    office = Office().report("L1", "working", minutes=30)
    assert office.out == []
    assert office.report("L1", "responding", seconds_ago=1800).out == ["L1"]


def test_a_long_way_back_is_part_of_it_however_often_it_is_repeated():
    office = Office().type("E20 oos 14 days", "E20 returning 10h")
    for _ in range(3):
        office.wait(60).report("E20", "returning")
    assert (office.wait(409).out, office.wait(2).out) == (["E20"], [])


def test_from_a_far_fire_a_company_counts_only_once_it_is_near():
    office = Office().fire("E20", box="3480").wait(90).type("E20 10-8")
    drive = (office.roll["E20"].arrives - office.clock.now) / 60
    assert 11 < drive < 20 and office.roll["E20"].status == "returning"
    assert (office.wait(drive - 10.1).out, office.wait(0.2).out) == (["E20"], [])


@pytest.mark.parametrize(("status", "at_once"), [("responding", ["L1"]), ("working", [])])
def test_a_companys_own_few_minutes_do_not_outlast_themselves_at_a_long_fire(status, at_once):
    office = Office().fire("").report("L1", status, incident="41", minutes=4)
    assert (office.out, office.wait(5).out) == (at_once, ["L1"])


def test_at_work_again_just_after_a_long_job_is_the_same_absence():
    office = Office().fire().wait(20).feed("close", incident="41").wait(2)
    office.report("L1", "working").report("L2", "working", incident="a new call")
    assert office.out == ["L1"]


@pytest.mark.parametrize(("box", "out"), [("3480", ["E20"]), (None, [])])
def test_a_long_way_back_can_make_a_job_long(box, out):
    # Box 3480 is 14 minutes from H20, four more than a company may be from home and count.
    office = Office().feed("alarm", incident="41", box=box) if box else Office()
    assert office.report("E20", "working", incident="41", minutes=58).out == out
