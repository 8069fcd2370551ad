"""Writes reference.md from the code: python docs/make_reference.py"""

from pathlib import Path

import typer
from pydantic_core import PydanticUndefined

from assistant.cli import app
from assistant.policy.rules import Assignment, Rules
from assistant.policy.settings import Settings
from assistant.policy.vocabulary import CallFor, Condition, Fire, Moving, Rule

PAGE = Path(__file__).with_name("reference.md")
RULE_WORDS = {
    "A rule": Rule,
    "`when`": Condition,
    "`fire`, under `when`": Fire,
    "`call_for`": CallFor,
    "`never` and `avoid`": Moving,
    "An alarm level, under `levels`": Assignment,
}
SHARED_BY = 3
"""A flag that means the same in this many commands is described once."""


def commands(command=None, name="moveup"):
    command = command or typer.main.get_command(app)
    inner = getattr(command, "commands", {})
    if not inner or name == "moveup":
        yield name, command
    for word, each in inner.items():
        yield from commands(each, f"{name} {word}")


def flags(command):
    """Each flag as it is written, with what it does."""
    shown = (p for p in command.params if p.opts[0].startswith("--") and not p.hidden)
    return [
        (" ".join([*p.opts, *p.secondary_opts, p.metavar or ""]).strip(), p.help) for p in shown
    ]


def command_section():
    every = [flag for _, command in commands() for flag in flags(command)]
    shared = dict.fromkeys(flag for flag in every if every.count(flag) >= SHARED_BY)
    yield "## Commands\n\nThese flags mean the same wherever they are taken.\n"
    yield table(("Flag", "Meaning"), [(f"`{flag}`", words) for flag, words in shared])
    for name, command in commands():
        common = [
            f"`{flag.split()[0]}`" for flag, words in flags(command) if (flag, words) in shared
        ]
        own = [
            (f"`{flag}`", words) for flag, words in flags(command) if (flag, words) not in shared
        ]
        summary = " ".join(command.help.split("\n\n")[0].split())
        yield f"### {name}\n\n{summary}" + (f" Takes {', '.join(common)}.\n" if common else "\n")
        if own:
            yield table(("Flag", "Meaning"), own)


def fields(model, leaving_out=()):
    rows = []
    for name, field in model.model_fields.items():
        if name not in leaving_out:
            assert field.description, f"{model.__name__}.{name} has no docstring"
            rows.append((f"`{name}`", f"{field.description}{default(field.default)}"))
    return table(("Word", "Meaning"), rows)


def default(value):
    plain = isinstance(value, int | float | str) and value is not PydanticUndefined
    return f" Default: {value}." if plain and value else ""


def table(heading, rows):
    cells = ([" ".join(cell.split()).replace("|", "\\|") for cell in row] for row in rows)
    return "".join(f"| {' | '.join(row)} |\n" for row in (heading, ("---", "---"), *cells))


def reference():
    parts = [
        "# Reference\n\nMade from the code by `python docs/make_reference.py`.\n",
        "## Settings\n\nAt the top of a [rules file](rules.md), or under a rule's `set`.\n"
        "These are the values with no file; [`default.yaml`](../rules/default.yaml)\n"
        "changes some.\n",
        fields(Settings),
        "At the top only:\n",
        fields(Rules, leaving_out=Settings.model_fields),
        "## Rule words\n",
    ]
    for heading, model in RULE_WORDS.items():
        parts += [f"### {heading}\n", fields(model)]
    return "\n".join([*parts, *command_section()])


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8")
