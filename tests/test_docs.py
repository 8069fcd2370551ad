"""The manual's examples print what it says, and its reference is the code's."""

import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import typer

from assistant.cli import app
from tests.support.real_data import DATA, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def examples(page):
    """Each shell example, with the lines under it that it is said to print."""
    pattern = r"^```sh\n((?:(?!^```).)*)^```\n(?:\n?```text\n(.*?)^```)?"
    return re.findall(pattern, page.read_text("utf-8"), re.M | re.S)


def commands(command=None, words=()):
    command = command or typer.main.get_command(app)
    yield (
        words,
        {
            flag
            for each in command.params
            for flag in (*each.opts, *each.secondary_opts)
            if flag.startswith("--")
        },
    )
    for name, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, (*words, name))


def run(script, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    names = {"PATH": path, "MOVEUP_DATA": str(DATA.resolve()), "MOVEUP_HOME": str(folder / ".home")}
    return subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script],
        cwd=folder,
        env=os.environ | names,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=400,
        check=False,
    )


@pytest.mark.skipif(not shutil.which("bash"), reason="the manual's examples are for a POSIX shell")
@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "sh")], ids=lambda page: page.name)
def test_the_examples_print_what_is_shown(page, tmp_path):
    skipping = False
    for script, shown in examples(page):
        if not DATA.is_dir() and ("MOVEUP_DATA" in script or (skipping and "nyc" in script)):
            skipping = True
            continue
        result = run(script, tmp_path)
        assert result.returncode == 0, f"{script}\n{result.stderr}"
        printed = " ".join((result.stdout + result.stderr).split())
        pieces = (" ".join(piece.split()) for piece in re.split(r"\.\.\.|\n", shown))
        assert [piece for piece in pieces if piece not in printed] == [], printed
    if skipping:
        pytest.skip("all ran but the commands on published data, which is not under MOVEUP_DATA")


@each_page
def test_every_example_shows_something_that_it_prints(page):
    assert [script for script, shown in examples(page) if not shown.strip(". \n")] == []


@each_page
def test_the_python_examples_run(page):
    for source in blocks(page, "python"):
        shown = re.findall(r"^# (.*)", source, re.M)
        printed = subprocess.check_output([sys.executable, "-c", source], text=True)
        assert shown and printed.splitlines() == shown


@each_page
def test_commands_that_need_a_terminal_exist(page):
    known = dict(commands())
    text = "".join(blocks(page, "console")).replace("\\\n", " ")
    for line in re.findall(r"^\$ moveup\b(.*)", text, re.M):
        words = shlex.split(line, comments=True)
        name = max((name for name in known if tuple(words[: len(name)]) == name), key=len)
        assert name or not words or words[0].startswith("--"), line
        assert {word for word in words if word.startswith("--")} <= known[name] | {"--help"}, line


def test_the_reference_is_what_the_code_gives():
    maker = runpy.run_path(str(ROOT / "docs" / "make_reference.py"))
    assert maker["PAGE"].read_text("utf-8") == maker["reference"](), "run docs/make_reference.py"


@each_page
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
