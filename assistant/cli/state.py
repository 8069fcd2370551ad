"""The commands that look and change nothing: `plan`, `board`, `check` and `export`."""

import sys
import time
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.app import (
    CityOption,
    JournalOption,
    JsonOption,
    RulesOption,
    app,
    print_json,
    warn,
)
from assistant.errors import InputError

if TYPE_CHECKING:
    from assistant.board.state import Board
    from assistant.city.model import City
    from assistant.policy.advisor import Advisor

BusyOption = Annotated[
    list[str] | None,
    typer.Option("--busy", metavar="L31,L42", help="Companies that are at a serious fire."),
]
EventsOption = Annotated[
    Path | None,
    typer.Option("--events", metavar="FILE", help="An event log: JSON Lines, or timed chat lines."),
]
AtOption = Annotated[
    str | None,
    typer.Option("--at", metavar="TIME", help="The moment. [default: a log's last event, or now]"),
]
PlannerOption = Annotated[
    str | None, typer.Option("--planner", metavar="NAME", help="In place of the rules' planner.")
]


@app.command()
def plan(
    city: CityOption = None,
    rules: RulesOption = "default",
    busy: BusyOption = None,
    events: EventsOption = None,
    journal: JournalOption = None,
    at: AtOption = None,
    planner: PlannerOption = None,
    as_json: JsonOption = False,
) -> None:
    """Give the moves for one situation, explained."""
    from assistant.chat.wording import plan_text

    advisor = _advisor(city, rules, planner)
    state, now = _state(advisor, busy, events, journal, at)
    advice = advisor.advise(state, now).plan
    if as_json:
        print_json(advice.model_dump(mode="json") | _label(state))
    else:
        print(f"{_heading(advisor, state, now)}, planner {advice.planner}")
        print(plan_text(advice, advisor.city))


@app.command()
def board(
    city: CityOption = None,
    rules: RulesOption = "default",
    busy: BusyOption = None,
    events: EventsOption = None,
    journal: JournalOption = None,
    at: AtOption = None,
    as_json: JsonOption = False,
) -> None:
    """List every company's status, and the open incidents."""
    from assistant.board.listing import board_fields, open_incidents
    from assistant.chat.wording import incident_words, state_words

    advisor = _advisor(city, rules)
    state, now = _state(advisor, busy, events, journal, at)
    roll = advisor.roll_call(state, now)
    if as_json:
        print_json(board_fields(roll) | _label(state))
        return
    width = max(map(len, roll.roster))
    print(_heading(advisor, state, now))
    for doubt in roll.doubts:
        print(f"Doubt: {doubt.text}")
    for company in roll:
        print(f"  {company.company:{width}}  {state_words(company, roll)}")
    print("Incidents" if roll.incidents else "No open incident")
    for incident in open_incidents(roll):
        print(f"  {incident_words(incident, roll)}")


@app.command()
def check(
    city: CityOption = None,
    rules: RulesOption = "default",
    schema: Annotated[
        bool, typer.Option("--schema", help="Print the JSON Schema of a rules file instead.")
    ] = False,
) -> None:
    """Validate a city and a set of rules, and summarise them."""
    from assistant.chat.wording.summary import city_lines, rules_lines
    from assistant.policy.schema import rules_schema

    if schema:
        print_json(rules_schema())
        return
    advisor = _advisor(city, rules)
    lines = [*city_lines(advisor.city, advisor.rules), *rules_lines(advisor.rules)]
    print("\n".join(lines), "The city and the rules are valid.", sep="\n")


@app.command()
def export(
    journal: JournalOption = None,
    city: CityOption = None,
    rules: RulesOption = "default",
    written: Annotated[
        bool, typer.Option("--written", help="Print timed chat lines, for an officer to edit.")
    ] = False,
) -> None:
    """Print a journal's events as JSON Lines."""
    from itertools import chain

    from assistant.city.folder import load_city
    from assistant.desk.event_lines import event_line
    from assistant.desk.journal import Journal, default_journal

    # A journal that is named needs no city: it may have outlived its city's folder.
    owner = load_city(city) if city or written else None
    with Journal(journal or default_journal(owner or load_city()), owner, read_only=True) as source:
        events = chain(source.events(), source.held())
        lines: Iterable[str] = map(event_line, events)
        if owner and written:
            from assistant.policy.rules_file import load_rules
            from assistant.replay.written_log import written_lines

            lines = written_lines(events, owner, load_rules(rules))
        sys.stdout.writelines(f"{line}\n" for line in lines)


def _advisor(city: Path | None, rules: str, planner: str | None = None) -> "Advisor":
    from assistant.city.folder import load_city
    from assistant.policy.advisor import Advisor
    from assistant.policy.rules_file import load_rules

    return Advisor(load_city(city), load_rules(rules), planner)


def _state(
    advisor: "Advisor",
    busy: list[str] | None,
    events: Path | None,
    journal: Path | None,
    at: str | None,
) -> tuple["Board", float]:
    """The board that the flags describe, and its moment."""
    if sum(source is not None for source in (busy or None, events, journal)) > 1:
        raise InputError("give only one of --busy, --events and --journal")
    if events:
        return _logged(advisor, events, at)
    now = time.time()
    if at is not None:
        now = _moment(at, advisor.city, now)
    if busy:
        return advisor.busy(_named(busy, advisor), now), now
    return _journalled(advisor.city, journal, now, past=at is not None), now


def _named(flags: list[str], advisor: "Advisor") -> list[str]:
    """Commas part the names. So do spaces, where every word is a company."""
    from assistant.desk.names import NameResolver

    known, names = NameResolver(advisor.city, names=advisor.rules.names).company, list[str]()
    for piece in map(str.strip, ",".join(flags).split(",")):
        words = piece.split()
        names += words if not known(piece) and all(map(known, words)) else [piece]
    return [known(name) or name for name in names]


def _logged(advisor: "Advisor", path: Path, at: str | None) -> tuple["Board", float]:
    from itertools import chain, islice

    from assistant.desk.history import board_of
    from assistant.replay.written_log import read_log

    city = advisor.city
    events = read_log(path, city, advisor.rules)
    first = list(islice(events, 1))
    if not first:
        warn(f"{path} holds no events, so everyone is home.")
    start = first[0].at.timestamp() if first else time.time()
    until = None if at is None else _moment(at, city, start)
    state = board_of(chain(first, events), until)
    return state, max(start, state.latest) if until is None else until


def _journalled(city: "City", path: Path | None, now: float, past: bool) -> "Board":
    from assistant.board.state import Board
    from assistant.desk.history import journal_board
    from assistant.desk.journal import Journal, default_journal

    if path is None and not default_journal(city).exists():
        warn("This city has no journal yet, so everyone is home. Try --busy or --events.")
        return Board()
    with Journal(path or default_journal(city), city, read_only=True) as journal:
        return journal_board(journal, now, past)


def _moment(written: str, city: "City", near: float) -> float:
    from assistant.files.dates import parse_time

    try:
        return parse_time(written, city.timezone, near).timestamp()
    except InputError as error:
        raise InputError(f"--at: {error.cause}") from None


def _heading(advisor: "Advisor", state: "Board", now: float) -> str:
    from assistant.pages.blocks import labels_for

    city = advisor.city
    labels = "".join(f" [{label}]" for label in labels_for(city, state.label))
    return f"{city.name}{labels}, {city.local(now):%Y-%m-%d %H:%M %Z}, rules {advisor.rules.name}"


def _label(state: "Board") -> dict[str, str]:
    return {"label": state.label} if state.label else {}
