"""The real command in a real terminal."""

import os
import shutil
import subprocess
import sys
import time

import pytest

from tests.console.driving import PATIENCE_SECONDS
from tests.support.command import moveup


class Tmux:
    def __init__(self, folder):
        self.folder = folder

    def run(self, *words):
        # A relative socket, because a temporary folder's path can be too long for one.
        command = ["tmux", "-u", "-f", os.devnull, "-S", "socket", *words]
        return subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8")

    def open(self, name, columns, rows):
        plain = ["env", "-u", "COLUMNS", "-u", "LINES", "NO_COLOR=1"]
        command = [*plain, sys.executable, "-m", "assistant", "--journal", "j.db"]
        self.run("new", "-d", "-s", name, "-x", str(columns), "-y", str(rows), *command)

    def wait_for(self, name, words):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while words not in (screen := self.run("capture-pane", "-p", "-t", name).stdout):
            assert time.monotonic() < deadline, f"never saw {words}:\n{screen}"
            time.sleep(0.1)


@pytest.fixture
def tmux(tmp_path):
    if not shutil.which("tmux"):
        pytest.skip("tmux is not installed")
    yield (terminal := Tmux(tmp_path))
    terminal.run("kill-server")


def test_two_consoles_work_one_fire_without_colour(tmux):
    tmux.open("large", 120, 40)
    tmux.wait_for("large", "F1 help")
    tmux.open("small", 80, 24)
    tmux.wait_for("small", "F1 help")
    # All in one burst, as a slow link delivers it: the keys must stay in order.
    tmux.run("send", "-t", "large", "L11", "BSpace", " oos", "Enter", "L2 working 2h", "Enter")
    for words in ("F2 accept", "UNCOVERED", "///", "×L1 ", "#L2 ", "·L11"):
        tmux.wait_for("large", words)
    assert tmux.run("display", "-p", "-t", "large", "#{window_bell_flag}").stdout.strip() == "1"
    tmux.wait_for("small", "F2 accept")
    tmux.run("send", "-t", "small", "F2")
    tmux.wait_for("large", "on the way")
    tmux.run("send", "-t", "large", "C-q")
    tmux.run("send", "-t", "small", "quit", "Enter")
    deadline = time.monotonic() + PATIENCE_SECONDS
    while tmux.run("has-session").returncode == 0:
        assert time.monotonic() < deadline
        time.sleep(0.1)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ([], "needs a terminal"),
        (["--district", "Downtwn"], "Did you mean Downtown?"),
        (["--feed", "."], "a feed is a plain file"),
        (["--feed", "f", "--link", "demo"], "not both"),
        (["--rules", "small-city", "check"], "Flags go after the command"),
    ],
)
def test_what_stops_the_console_is_said_before_any_screen(flags, message):
    result = moveup(*flags)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr
    assert "Traceback" not in result.stderr


def test_version():
    assert moveup("--version").stdout.startswith("moveup 1.")
