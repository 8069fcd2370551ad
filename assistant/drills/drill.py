"""One playing of an evening, in which the only moves made for an office are the trainee's."""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from assistant.board import events as ev
from assistant.board.records import AT_A_JOB
from assistant.chat.wording import job_words
from assistant.city.levels import Level, level_name
from assistant.city.model import City
from assistant.desk.desk import Desk, Review
from assistant.drills.evenings import Evening
from assistant.drills.judging import JudgedMove, judge
from assistant.drills.office import Baselines, Office
from assistant.errors import InputError
from assistant.policy.advisor import Advisor
from assistant.policy.plan import Relocation
from assistant.policy.rules import Rules
from assistant.policy.situation import Pair, Situation
from assistant.replay.coverage import CoverageMetric
from assistant.replay.review_schedule import ReviewSchedule
from assistant.replay.run import Run
from assistant.spelling import listed, natural

OVER = "the evening is over"


class TypedMoves(NamedTuple):
    """The moves of one typed line."""

    at: float
    events: list[ev.Event]
    judged: list[JudgedMove]


class TraineeDesk(Desk):
    """It takes moves and nothing else: the evening itself says what the companies are doing."""

    entered: list[TypedMoves]
    check_running: Callable[[], None]
    _advised: tuple[float, frozenset[Pair]] = (0.0, frozenset())

    def enter(self, events: Iterable[ev.Event]) -> list[ev.Event]:
        self.check_running()
        situation = self.review_quietly()
        at = self.city.local(situation.now)
        stamp = {"at": at, "id": None, "entered": None}
        orders = [_checked(event, situation).model_copy(update=stamp) for event in events]
        judged = self._judged(orders, situation)
        taken = super().enter(orders)
        self.entered.append(TypedMoves(situation.now, list(orders), judged))
        return taken

    def undo(self) -> list[ev.Event]:
        raise InputError("In a drill, type `undo` alone: it rewinds to before your last move.")

    def review(self) -> Review:
        """Advice is not journalled, or how often the screen looked would change the evening."""
        return Review(self.review_quietly(), [], [], self.ledger.take_news())

    def review_quietly(self) -> Situation:
        return self.advisor.advise(self.board, self.now())

    def _judged(self, orders: list[ev.Move | ev.Cancel], situation: Situation) -> list[JudgedMove]:
        # A plan that is typed a line at a time is still that plan.
        advised = frozenset((move.company, move.house) for move in situation.plan.moves)
        if self._advised[0] == situation.now:
            advised |= self._advised[1]
        self._advised = situation.now, advised
        line = [(order.company, order.house) for order in orders if isinstance(order, ev.Move)]
        return [judge(move, line, situation, advised) for move in line]


def _checked(event: ev.Event, situation: Situation) -> ev.Move | ev.Cancel:
    if not isinstance(event, ev.Move | ev.Cancel):
        raise InputError("In a drill you make only the moves, such as `move L9 to L1`.")
    if event.company not in situation.roll.roster:
        situation.city.find.company(event.company)
    status = situation.roll[event.company].status
    if status in AT_A_JOB or status == "out_of_service":
        raise InputError(f"{event.company} is {status.replace('_', ' ')}, and cannot move.")
    return event


class _Outlook(NamedTuple):
    """What a trainee would stop the clock for."""

    fires: dict[tuple[str, Level], str]
    out: frozenset[str]
    gaps: frozenset[tuple[str, ...]]
    due_home: frozenset[str]

    def news_since(self, before: "_Outlook") -> str:
        news = [words for fire, words in self.fires.items() if fire not in before.fires]
        news += _of(self.out - before.out, "{} no longer {}", "counts", "count")
        news += _of(before.out - self.out, "{} {} again", "counts", "count")
        if self.gaps - before.gaps:
            news.append("a gap has opened")
        news += _of(self.due_home - before.due_home, "{} {} to go home", "is due", "are due")
        return "; ".join(news)


def _of(companies: frozenset[str], form: str, one: str, several: str) -> list[str]:
    names = listed(sorted(companies, key=natural))
    return [form.format(names, several if len(companies) > 1 else one)] if companies else []


class Drill:
    """A run is decided by its scenario and its entries, so going back is playing it again."""

    _seen: int
    """How much of the journal the schedule has heard."""
    _reminded: frozenset[str]

    def __init__(self, city: City, rules: Rules, evening: Evening, district: str = "") -> None:
        self.city, self.rules, self.evening = city, rules, evening
        self.office = Office(city, district)
        self.hints = self.rewinds = 0
        self.entries: list[TypedMoves] = []
        self._hinted: set[frozenset[Pair]] = set()
        self._no_planner = Advisor(city, rules, "none")
        self._begin()

    @property
    def now(self) -> float:
        return self.run.now

    @cached_property
    def baselines(self) -> Baselines:
        return self.office.baselines(self.rules, self.evening.scenario)

    def check_running(self) -> None:
        if self.run.finished:
            raise InputError("The evening is over. `restart` or `rewind` to try again.")

    def restart(self, keeping_hints: bool) -> None:
        self._replay([], self.run.start)
        if not keeping_hints:
            self.hints, self.rewinds, self._hinted = 0, 0, set()

    def situation(self) -> Situation:
        self.run.advance(self.now)
        return self.run.desk.advisor.advise(self.run.desk.board, self.now)

    def has_a_gap(self) -> bool:
        return any(map(self.office.has_gap, self.situation().plan.uncovered))

    def due_home(self, situation: Situation) -> list[Relocation]:
        """The companies that the trainee moved, and that could now go home."""
        homeward = (move for move in situation.plan.moves if move.purpose == "home")
        return [move for move in homeward if move.company in self._moved]

    def skip(self, until: float) -> str:
        """Play on, but stop short at the first thing that bears on cover, and say what it is."""
        run, journal = self.run, self.run.desk.journal
        if self._outlook is None or self._seen != journal.end():
            self._look()
        while not run.finished and (moment := min(run.next_moment, self._schedule.due)) <= until:
            run.advance(moment)
            for event in journal.after(self._seen):
                self._schedule.hear(event, run.now)
            self._seen = journal.end()
            if run.now >= self._schedule.due and (news := self._look()):
                return news
        run.advance(until)
        return OVER if run.finished else ""

    def skip_to_news(self) -> str:
        """As `skip`, but a company that is due home holds the clock once before it is passed by."""
        waiting = frozenset(move.company for move in self.due_home(self.situation()))
        if waiting - self._reminded:
            self._reminded = waiting
            (words,) = _of(waiting, "{} {} to go home", "is due", "are due")
            return f"{words}; skip again to go on regardless"
        return self.skip(math.inf)

    def skip_by(self, minutes: float) -> str:
        """Play on for so long, whatever happens, and say what is new by then."""
        self._look()
        self.run.advance(self.now + 60 * minutes)
        return OVER if self.run.finished else self._look()

    def rewind(self, to: float) -> list[TypedMoves]:
        """Go back to a moment, as it was before any entry. Returns the entries taken back."""
        return self.play_again(self.entries, to)

    def play_again(self, entries: list[TypedMoves], to: float) -> list[TypedMoves]:
        """The same for any try at this evening."""
        kept = [entry for entry in entries if entry.at < to]
        self._replay(kept, to)
        return entries[len(kept) :]

    def undo(self) -> list[TypedMoves]:
        """Go back to just before the last entry."""
        if not self.entries:
            raise InputError("There is nothing to undo.")
        *kept, last = self.entries
        self._replay(kept, last.at)
        return [last]

    def hint(self) -> tuple[list[Relocation], bool]:
        """The office's advice now, and whether it cost points. The same is paid for once."""
        advice = self.office.moves(self.situation())
        moves = frozenset((move.company, move.house) for move in advice)
        charged = not moves or not any(moves <= given for given in self._hinted)
        self._hinted.add(moves)
        if charged:
            self.hints += 1
        return advice, charged

    def boards(self, moments: Iterable[float]) -> Iterator[tuple[float, Situation]]:
        """The trainee's board at each of these moments, before any entry made at it."""
        again = Drill(self.city, self.rules, self.evening, self.office.district)
        waiting = self.entries[::-1]
        for moment in sorted(set(moments)):
            while waiting and waiting[-1].at < moment:
                again._enter(waiting.pop())
            again.run.advance(moment)
            yield moment, again.situation()

    @property
    def _moved(self) -> set[str]:
        return {move.company for entry in self.entries for move in entry.judged}

    def _begin(self) -> None:
        city, rules, scenario = self.city, self.rules, self.evening.scenario
        metric = CoverageMetric(city, rules, self.office.district)
        self.run = Run(
            city, rules, scenario, None, self.office.others, metric, TraineeDesk, every_word=True
        )
        assert isinstance(self.run.desk, TraineeDesk)
        self.entries = self.run.desk.entered = []
        self.run.desk.check_running, self.run.desk.blind = self.check_running, True
        self._schedule = ReviewSchedule(rules)
        self._seen = 0
        self._outlook: _Outlook | None = None
        self._reminded = frozenset()
        self.run.advance(scenario.start)

    def _enter(self, entry: TypedMoves) -> None:
        self.run.advance(entry.at)
        self.run.desk.enter(entry.events)

    def _replay(self, kept: list[TypedMoves], until: float) -> None:
        self._begin()
        for entry in kept:
            self._enter(entry)
        self.run.advance(until)
        self.rewinds += 1

    def _look(self) -> str:
        """What is new since the last look."""
        self.run.advance(self.now)
        desk, office = self.run.desk, self.office
        situation = self._no_planner.advise(desk.board, self.now)
        # Only going home needs the planner, which is slow on a bad night.
        if any(state.company in self._moved for state in situation.roll.relocated):
            situation = self.situation()
        roll, houses = situation.roll, situation.city.houses
        fires = (i for i in roll.incidents.values() if office.has_box(roll.box(i)))
        ours = (s for s in roll.out if office.district in ("", houses[s.house].district))
        before, now = (
            self._outlook,
            _Outlook(
                {
                    (fire.id, fire.level): f"{level_name(fire.level)} at {job_words(fire.id, roll)}"
                    for fire in fires
                    if fire.level and fire.level != 1
                },
                frozenset(state.company for state in ours if not state.crew_with),
                frozenset(
                    (g.kind, *g.houses) for g in situation.plan.uncovered if office.has_gap(g)
                ),
                frozenset(move.company for move in self.due_home(situation)),
            ),
        )
        self._outlook, self._seen = now, self.run.desk.journal.end()
        self._schedule.reviewed(situation)
        return now.news_since(before) if before else ""
