"""What a program can see of moveup: its commands, the shapes of its JSON, and its objects.

Run in a checkout of a release, this prints that release's surface for tests/fixtures.
"""

import inspect
import json
import shlex
from pathlib import Path

import typer
from typer.testing import CliRunner

import assistant
from assistant.cli import app

COMMANDS = (
    "plan --busy L1,L2,L3,E1,E2,E4 --json",
    "plan --busy L1,L2,L3,L4 --rules new-york-1977 --json",
    "plan --journal tour.db --at '2025-06-02 19:12' --json",
    "board --journal tour.db --at '2025-06-02 19:12' --json",
    "replay tour.jsonl --json",
    "simulate --alarms 40 --seed 1 --json",
    "report --journal tour.db --json",
    "drill first-fire --trainee Desk --json",
    "drill --results --trainee Desk --json",
    "study sites --kind ladder --json",
    "study sites --close E5 --json",
    "study staffing --target 3:00 --kind ladder --json",
    "study allocation --kind ladder --json",
)


def flags(command=None, words="moveup"):
    command = command or typer.main.get_command(app)
    found = {words: sorted(o for p in command.params for o in p.opts if o.startswith("--"))}
    for name, inner in getattr(command, "commands", {}).items():
        found |= flags(inner, f"{words} {name}")
    return found


def json_of(command):
    """Run in a folder that holds tour.db and tour.jsonl."""
    result = CliRunner().invoke(app, shlex.split(command), input="end\n", catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


def shape(value, path=""):
    """The path and type of everything in some JSON, with a list's items taken together."""
    if isinstance(value, dict):
        return {each for key, inner in value.items() for each in shape(inner, f"{path}.{key}")}
    if isinstance(value, list):
        return {each for inner in value for each in shape(inner, f"{path}[]")} | {f"{path} list"}
    kind = {bool: "boolean", int: "number", float: "number", str: "text"}.get(type(value))
    return {f"{path} {kind}" if kind else path}


def objects():
    """The public attributes of what the package's functions return, with methods' parameters."""
    city, rules = assistant.load_city(), assistant.load_rules()
    plan = assistant.plan(city, assistant.load_rules("new-york-1977"), ["L1", "L2", "L3", "L4"])
    move = plan.moves[0]
    found = {
        "assistant": assistant,
        "city": city,
        "city.settings": city.settings,
        "city.boxes": city.boxes,
        "city.travel": city.travel,
        "city.demand": city.demand,
        "city.find": city.find,
        "company": city.companies["L1"],
        "house": city.houses["H1"],
        "rules": rules,
        "rule": rules.rules[0],
        "assignment": rules.assignment(2),
        "plan": plan,
        "gap": plan.uncovered[0],
        "move": move,
        "cost": move.cost,
        "runner-up": move.runners_up[0],
    }
    return {name: _attributes(each) for name, each in found.items()}


def _attributes(thing):
    names = getattr(thing, "__all__", None) or dir(thing)
    inherited = dir(type(thing).__mro__[-2]) if hasattr(thing, "model_dump") else ()
    public = [name for name in names if not name.startswith("_") and name not in inherited]
    return {name: _parameters(getattr(thing, name)) for name in public}


def _parameters(value):
    return list(inspect.signature(value).parameters) if inspect.isroutine(value) else None


if __name__ == "__main__":
    assert Path("tour.db").exists()
    shapes = {command: sorted(shape(json_of(command))) for command in COMMANDS}
    print(json.dumps({"flags": flags(), "json": shapes, "objects": objects()}))
