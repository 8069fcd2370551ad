import pytest

from assistant.board import events as ev
from assistant.desk.desk import Desk
from assistant.desk.event_lines import event_line
from assistant.desk.journal import Journal, default_journal
from assistant.errors import InputError
from assistant.shadow.follower import Shadow
from assistant.shadow.unattended import read_to_end
from tests.shadow.journals import at, fire, move, port_alder, report, rules, status

YEARS_LATER = at(2_000_000).timestamp()


class Office:
    def __init__(self, folder):
        self.feed, self.journal = folder / "feed.jsonl", folder / "shadow.db"
        self.wall, self.warnings = YEARS_LATER, []
        self.feed.touch()

    def write(self, *events):
        with self.feed.open("a", encoding="utf-8") as file:
            file.writelines(f"{event_line(event)}\n" for event in events)

    def shadow(self):
        journal = Journal(self.journal, port_alder())
        return Shadow(port_alder(), rules("default"), self.feed, journal, lambda: self.wall)

    def once(self):
        with self.shadow() as shadow:
            read_to_end(shadow, self.warnings.append)
            return list(shadow.desk.journal.events())


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path)


def offers(events):
    return [event for event in events if isinstance(event, ev.Advice)]


def routine(minute, company="E19"):
    return [status(minute, company, "responding"), status(minute + 1, company, "quarters")]


def test_it_advises_on_the_feeds_clock_and_moves_nobody(office):
    office.write(*fire(), *routine(5), *routine(9))
    events = office.once()
    assert [(offer.at, offer.kind) for offer in offers(events)] == [(at(0), "ladder")]
    assert not any(isinstance(event, ev.Move | ev.Acceptance) for event in events)


def test_a_gap_is_one_piece_of_advice_though_the_company_advised_goes_on_runs(office):
    office.write(*fire())
    first = offers(office.once())[0].company
    office.write(*routine(3, first), *routine(6, first), *routine(9))
    events = office.once()
    (pair,) = report(events).comparison.pairs
    assert pair.revisions == len(offers(events)) - 1 > 0


def test_time_alone_brings_advice_between_two_events(office):
    """A job of unknown length becomes serious at the threshold."""
    office.write(*fire(minutes=None), *routine(75))
    threshold = rules("default").serious_fire_minutes
    assert offers(office.once())[0].at == at(threshold)


def test_a_move_in_the_same_second_as_the_fire_still_meets_its_advice(office):
    office.write(*fire(), move(0, "L20", "H1"))
    events = office.once()
    assert events.index(offers(events)[0]) < events.index(move(0, "L20", "H1"))


def test_restarting_after_every_event_gives_the_same_comparison(office, tmp_path_factory):
    evening = [*routine(1), move(4, "L6", "H2"), *routine(8), status(40, "L2", "quarters")]
    evening += [move(55, "L6", "H6"), *routine(70)]
    office.write(*fire(), *evening)
    restarted = Office(tmp_path_factory.mktemp("restarted"))
    restarted.write(*fire())
    for event in evening:
        restarted.once()
        restarted.write(event)
    whole = report(office.once())
    assert whole.comparison.going_home.same == 1
    assert report(restarted.once()) == whole == report(office.once())


def test_a_live_feed_runs_on_the_wall_clock_and_a_recording_waits(office):
    office.write(*fire(minutes=None))
    with office.shadow() as shadow:
        shadow.poll()
        assert (shadow.desk.now(), shadow.review().offered) == (at(0).timestamp(), [])
        office.wall = at(90).timestamp()
        shadow.poll()
        assert shadow.desk.now() == office.wall
        assert shadow.review().offered[0].at == at(rules("default").serious_fire_minutes)


def test_events_out_of_order_or_in_the_future_are_pointed_out(office):
    office.wall = at(100).timestamp()
    office.write(*routine(60), *routine(10, "E18"), status(500, "E1", "working"))
    office.once()
    assert office.warnings == [
        "Left for later: 1 event dated in the future.",
        "2 events came out of time order, and counted as late news.",
    ]


def test_a_bad_line_is_named_and_the_rest_is_read(office):
    office.write(*fire())
    with office.feed.open("a") as file:
        file.write("{half\n")
    assert offers(office.once())
    assert "line 3" in office.warnings[0]


def test_a_file_with_no_event_in_it_is_refused(office):
    office.feed.write_text("incident,unit\n1,E1\n")
    with pytest.raises(InputError, match="not one line"):
        office.once()


def test_another_citys_feed_is_refused_and_leaves_the_journal_empty(office):
    office.write(*(ev.Alarm(at=at(n), incident=str(n), box=f"X9{n}") for n in range(30)))
    with pytest.raises(InputError, match="another city's"):
        office.once()
    with Journal(office.journal, port_alder()) as journal:
        assert journal.end() == 0


def test_it_will_not_write_in_a_live_desks_journal(office):
    with Journal(office.journal, port_alder()) as journal:
        Desk(port_alder(), rules("default"), journal).enter(fire())
    with pytest.raises(InputError, match="live desk's journal"):
        office.shadow()
    office.journal = default_journal(port_alder())
    with pytest.raises(InputError, match="live desk's journal"):
        office.shadow()


def test_advice_comes_and_goes_at_the_second_of_its_cause(office, tmp_path_factory):
    office.write(*routine(-5), *fire(0.25), *routine(9))
    first = offers(office.once())[0]
    assert first.at == at(0.25)

    busy = Office(tmp_path_factory.mktemp("busy"))
    busy.write(*routine(-5), *fire(0.25), *routine(3.5, first.company), *routine(9))
    assert next(each for each in busy.once() if isinstance(each, ev.Withdrawal)).at == at(3.5)
