"""`moveup chat`: the assistant without the screen."""

import json
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

from assistant.cli.app import (
    CityOption,
    DistrictOption,
    JournalOption,
    JsonOption,
    OperatorOption,
    RulesOption,
    app,
    warn,
)
from assistant.errors import InputError

if TYPE_CHECKING:
    from assistant.chat.conversation import Conversation, Reply


@app.command()
def chat(
    city: CityOption = None,
    rules: RulesOption = "default",
    journal: JournalOption = None,
    district: DistrictOption = None,
    operator: OperatorOption = None,
    as_json: JsonOption = False,
) -> None:
    """The same assistant as the console, line by line on standard input."""
    from assistant.chat.conversation import Conversation
    from assistant.city.folder import load_city
    from assistant.desk.desk import Desk
    from assistant.desk.journal import Journal, default_journal
    from assistant.policy.rules_file import load_rules

    if sys.stdin is None:
        raise InputError("chat reads its lines from standard input, which is closed")
    served, policy = load_city(city), load_rules(rules)
    office = served.find.district(district) if district else None
    with Journal(journal or default_journal(served), served) as record:
        talk = Conversation(Desk(served, policy, record, operator=operator), office)
        if opening := talk.opening(welcome=not as_json):
            print(opening, file=sys.stderr if as_json else sys.stdout, flush=True)
        converse(talk, as_json)


def converse(talk: "Conversation", as_json: bool) -> None:
    for line in _typed() if sys.stdin.isatty() and not as_json else _piped():
        try:
            talk.desk.reload_rules()
        except InputError as error:
            warn(f"The old rules stay in force, because the new are broken: {error}")
        reply = talk.say(line)
        print(_as_json(reply) if as_json else reply.text, flush=True)
        if reply.leaving:
            return


def _as_json(reply: "Reply") -> str:
    reading = {"reading": reply.reading} if reply.reading else {}
    return json.dumps({"ok": reply.ok, "text": reply.text, **reading})


def _piped() -> Iterator[str]:
    from assistant.chat.lines import arriving

    with open(sys.stdin.fileno(), "rb", closefd=False) as stream:
        yield from arriving(stream)


def _typed() -> Iterator[str]:
    with suppress(ImportError):
        import readline  # noqa: F401  Gives input() its history and editing keys.
    with suppress(EOFError, KeyboardInterrupt):
        while True:
            yield input("> ")
    print()
