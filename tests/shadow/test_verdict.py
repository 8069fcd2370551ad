"""In Port Alder, L1 and L2 at work leave the boxes behind H1 and H2 with no ladder."""

import pytest

from assistant.board import events as ev
from assistant.pages.html import page_html
from assistant.shadow.page import report_page
from tests.shadow.journals import advice, at, between, ended, fire, move, port_alder, report, status


def boxes(*houses):
    city = port_alder()
    neighbourhoods, wanted = city.neighbourhoods("ladder", 2), {city.house_index[h] for h in houses}
    rows = zip(neighbourhoods.houses.tolist(), neighbourhoods.sizes.tolist(), strict=True)
    return sum(size for row, size in rows if set(row) == wanted)


def drive(origin, house):
    city = port_alder()
    return float(city.travel.to_houses(city.house_index[origin], city.house_index[house]))


def evening(start=0, moves=(), companies=("L1", "L2")):
    out = [status(start, company, "working", minutes=120) for company in companies]
    return [*out, *moves, *(status(start + 120, company, "quarters") for company in companies)]


def words(found):
    return page_html(report_page(found, port_alder()))


def test_boxes_stand_uncovered_until_the_mover_arrives_and_one_fire_proves_little():
    found = report(evening(moves=[move(30, "L7", "H1")]))
    theirs, ours = found.verdict.dispatchers, found.verdict.advice
    minutes = 30 + drive("H7", "H1")
    assert theirs.longest_minutes == pytest.approx(minutes, abs=0.1)
    assert theirs.uncovered_box_hours == pytest.approx(boxes("H1", "H2") * minutes / 60, abs=0.02)
    assert (theirs.moves, ours.moves) == (1, 1)
    assert ours.longest_minutes == pytest.approx(ours.drive_minutes, abs=0.1)
    assert [trip.company for trip in found.verdict.moments[0].made] == ["L7"]
    page = words(found)
    assert page.index("Verdict") < page.index("How they compare")
    assert "too small a sample" in page and "favours the advice" in page


def test_a_period_cuts_the_gap_at_its_ends():
    theirs = report(evening(), between(30, 90)).verdict.dispatchers
    assert (theirs.longest_minutes, theirs.uncovered_box_hours) == (60, boxes("H1", "H2"))


def test_dispatchers_who_moved_ahead_of_the_gap_did_better():
    found = report([move(-20, "L7", "H1"), *evening()])
    assert found.verdict.sample.dispatchers_ahead == 1
    assert found.verdict.dispatchers_better[0].dispatchers.uncovered_box_hours == 0


def test_ten_occasions_give_an_interval():
    sample = report([each for day in range(10) for each in evening(1440 * day)]).verdict.sample
    low, high = sample.saved_box_hours
    assert (sample.occasions, sample.advice_ahead, sample.shows) == (10, 10, "advice")
    assert 1.7 * boxes("H1", "H2") < low <= high < 2 * boxes("H1", "H2")


def test_a_gap_that_was_partly_answered_is_called_that_and_a_withdrawal_has_its_own_time():
    offer = advice(0, "A1", "L8", "H2", gaps=(("H1", "H2"), ("H2", "H3")))
    events = evening(moves=[offer, move(5, "L7", "H3")], companies=("L1", "L2", "L3"))
    found = report([*events, ended(120, offer, reason="L2 is back")])
    unmade, made = found.comparison.pairs
    left = made.left_open
    assert (left.boxes, left.start, left.end) == (boxes("H1", "H2"), at(0), at(120))
    assert unmade.ended == at(120)
    assert "answered part of the gap" in words(found)


def test_advice_that_the_dispatchers_made_is_not_called_withdrawn():
    offer = advice(0, "A1", "L8", "H1")
    found = report([*fire(), offer, move(4, "L8", "H1"), ended(4, offer)])
    assert "1 offered: 1 made by the dispatchers." in words(found)


def test_the_commonest_lines_that_were_not_understood_are_listed():
    lines = [ev.Unread(at=at(n), text=text) for n, text in enumerate(["<b>", "code 9", "Code 9"])]
    found = report(lines)
    assert [(each.line, each.count) for each in found.record.unread] == [("code 9", 2), ("<b>", 1)]
    assert "&lt;b&gt;" in words(found)


def test_the_verdict_says_what_the_record_cannot_show():
    assert report(evening()).verdict.cautions == ()
    assert "A gap is open when the record ends" in words(report(evening()[:2]))
    nobody = [ev.SizeUp(at=at(0), incident="41", level=2), ev.Close(at=at(90), incident="41")]
    assert "names no company at 1 serious fire" in words(report(nobody))
