import csv

from assistant.board import events as ev
from assistant.pages.html import page_html
from assistant.shadow.page import report_page
from assistant.shadow.spreadsheets import write_spreadsheets
from tests.shadow.journals import (
    advice,
    at,
    between,
    ended,
    fire,
    move,
    port_alder,
    report,
    status,
)

EVENING = [
    ev.Alarm(at=at(0), incident="1", box="1101"),
    status(0, "E1", "responding", incident="1"),
    status(4, "E1", "working", incident="1"),
    ev.SizeUp(at=at(5), incident="1", level=2),
    ev.SizeUp(at=at(6), incident="1", level="working"),
    move(10, "E7", "H1"),
    ev.Alarm(at=at(30), incident="2", box="4303"),
    ev.Alarm(at=at(31), incident="2", box="4303"),
    status(30, "E7", "responding", incident="2"),
    status(45, "E7", "returning"),
    status(60, "L4", "out_of_service"),
    ev.Close(at=at(90), incident="1"),
    status(96, "E1", "responding", incident="3"),
    status(102, "E1", "responding", incident="4"),
    move(130, "E7", "H7"),
    status(150, "E1", "quarters"),
]


def work(record):
    return {each.company: each.model_dump(exclude_defaults=True) for each in record.companies}


def test_alarms_count_once_at_their_highest_level():
    record = report(EVENING).record
    assert record.alarms == 2
    assert record.alarms_by_level == {"1st alarm": 1, "2nd alarm": 1}
    assert record.alarms_by_district == {"Downtown": 1, "Eastbank": 1}


def test_each_companys_work():
    found = work(report(EVENING).record)
    assert found["E1"] == {"company": "E1", "runs": 3, "busy_hours": (90 + 54) / 60}
    assert found["E7"] == {
        **{"company": "E7", "runs": 1, "busy_hours": 0.25},
        **{"relocations": 1, "relocated_hours": 2},
    }
    assert found["L4"] == {"company": "L4", "out_of_service_hours": 1.5}
    assert found["L20"] == {"company": "L20"}


def test_a_period_counts_what_began_in_it_and_the_hours_inside_it():
    record = report(EVENING, between(30, 60)).record
    assert record.alarms_by_level == {"1st alarm": 1}
    assert work(record)["E1"] == {"company": "E1", "busy_hours": 0.5}
    assert work(record)["E7"]["relocated_hours"] == 0.5


def test_an_undone_entry_is_off_the_record():
    typed = [
        ev.Alarm(at=at(0), incident="1", box="1101", entry="e"),
        status(0, "E1", "working", incident="1", entry="e"),
        ev.Undo(at=at(30), undoes="e"),
    ]
    record = report(typed).record
    assert (record.alarms, work(record)["E1"]) == (0, {"company": "E1"})


def decisions(reason):
    offers = [advice(n, f"A{n}", f"L{n}", "H1") for n in (6, 7, 8)]
    return [
        *fire(),
        *(offers[0], ended(6, offers[0], ev.Refusal, reason=reason)),
        *(offers[1], ended(7, offers[1], ev.Refusal, reason=reason)),
        *(offers[2], ended(8, offers[2], ev.Acceptance), move(8, "L8", "H1")),
    ]


def test_advice_accepted_and_refused_with_the_reasons():
    assert report(decisions("on a drill")).record.advice.model_dump() == {
        **{"offered": 3, "accepted": 1, "refused": 2, "withdrawn": 0, "made": 0},
        "reasons": [{"decision": "refused", "reason": "on a drill", "count": 2}],
    }


def test_a_dispatchers_words_stay_text_in_csv_and_html(tmp_path):
    words = '=HYPERLINK("x"), <b>née</b>'
    found = report([*decisions(words), status(9, "0042", "responding")])
    write_spreadsheets(found, tmp_path)

    def rows(name):
        with (tmp_path / name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    assert rows("reasons.csv") == [{"decision": "refused", "reason": f"'{words}", "count": "2"}]
    assert rows("companies.csv")[0]["company"] == "0042"
    (pair,) = rows("comparison.csv")
    assert (pair["outcome"], pair["made_company"], pair["delay_minutes"]) == ("same", "L8", "2.0")
    assert {"what": "advice", "which": "refused", "count": "2"} in rows("totals.csv")
    html = page_html(report_page(found, port_alder()))
    assert "<b>née" not in html
    assert "&lt;b&gt;née" in html


def test_an_empty_period_says_so():
    found = report(EVENING, between(500, 600))
    assert (found.first_event, found.record.alarms) == (None, 0)
    assert "no events in this period" in page_html(report_page(found, port_alder()))
