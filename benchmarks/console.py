"""The console's speed, measured from outside: the real command in a pseudo-terminal (POSIX only).

    python -m benchmarks.console CITY

The events are synthetic. A time ends when the bytes that paint the change reach the terminal.
"""

import argparse
import fcntl
import json
import os
import pty
import random
import re
import resource
import select
import struct
import subprocess
import sys
import tempfile
import termios
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from itertools import count
from pathlib import Path

import numpy as np

from assistant.city.folder import load_city
from assistant.city.model import City

COLUMNS, ROWS = 120, 40
CHAT_ROW = b"\x1b[%d;" % (ROWS - 1)
STYLES = re.compile(rb"\x1b\[[0-9;]*m")
TYPED = ("box 2341 e48 e75 l33", "why not ladder 38", "move l37 to l31", "l31 working 2h")


class Terminal:
    def __init__(self, city: str, folder: Path) -> None:
        self.feed = folder / "feed.jsonl"
        self.feed.touch()
        self._fd, theirs = pty.openpty()
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", ROWS, COLUMNS, 0, 0))
        flags = ["--city", city, "--journal", folder / "journal.db", "--feed", self.feed]
        size = {"TERM": "xterm-256color", "COLUMNS": str(COLUMNS), "LINES": str(ROWS)}
        self.started = time.perf_counter()
        self._process = subprocess.Popen(
            [sys.executable, "-m", "assistant", *flags],
            stdin=theirs,
            stdout=theirs,
            stderr=theirs,
            env=os.environ | size,
        )
        os.close(theirs)

    def type(self, keys: str) -> None:
        os.write(self._fd, keys.encode())

    def write(self, *events: dict[str, object]) -> None:
        at = datetime.now(UTC).isoformat()
        with self.feed.open("a", encoding="utf-8") as feed:
            feed.write("".join(json.dumps({"at": at, **event}) + "\n" for event in events))

    def wait_for(self, words: str, after: bytes = b"") -> float:
        """The moment at which these words are painted."""
        painted, deadline = b"", time.perf_counter() + 60
        while (start := painted.find(after)) < 0 or painted.find(words.encode(), start) < 0:
            if not select.select([self._fd], [], [], 60)[0] or time.perf_counter() > deadline:
                raise SystemExit(f"The console never showed '{words}'.")
            painted = STYLES.sub(b"", painted[-20_000:] + os.read(self._fd, 1 << 16))
        return time.perf_counter()

    def idle(self, seconds: float) -> None:
        end = time.perf_counter() + seconds
        while (left := end - time.perf_counter()) > 0:
            if select.select([self._fd], [], [], left)[0]:
                os.read(self._fd, 1 << 16)

    def close(self) -> None:
        self.type("\x11")
        try:
            while os.read(self._fd, 1 << 16):
                pass
        except OSError:
            pass
        self._process.wait()
        os.close(self._fd)


@contextmanager
def opened(city: str) -> Iterator[tuple[Terminal, float]]:
    """A console with a new journal, and the seconds until its board and map were painted."""
    with tempfile.TemporaryDirectory() as folder:
        terminal = Terminal(city, Path(folder))
        try:
            yield terminal, terminal.wait_for("Companies") - terminal.started
        finally:
            terminal.close()


def fire(city: City, rng: random.Random, engines: int, ladders: int) -> list[str]:
    """The companies closest to a box drawn by its alarms."""
    box = rng.choices(range(len(city.boxes)), city.boxes.alarms["ladder"].tolist())[0]
    minutes = city.travel.to_boxes(np.arange(len(city.houses)), box)
    near = sorted(city.companies.values(), key=lambda c: minutes[city.house_index[c.house]])
    wanted = {"engine": engines, "ladder": ladders}.items()
    return [c.id for kind, n in wanted for c in [c for c in near if c.kind == kind][:n]]


def statuses(companies: list[str], status: str, **more: object) -> list[dict[str, object]]:
    return [{"type": "status", "company": name, "status": status, **more} for name in companies]


def key_times(terminal: Terminal) -> list[float]:
    times = []
    for line in TYPED * 3:
        for end in range(1, len(line) + 1):
            pressed = time.perf_counter()
            terminal.type(line[end - 1])
            times.append(terminal.wait_for(line[:end], after=CHAT_ROW) - pressed)
            terminal.idle(0.06)
        terminal.type("\x15")
        terminal.idle(0.2)
    return times


@contextmanager
def repeating(work: Callable[[], None], seconds: float) -> Iterator[None]:
    done = threading.Event()

    def repeat() -> None:
        while not done.wait(seconds):
            work()

    thread = threading.Thread(target=repeat)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


def key_times_while_planning(terminal: Terminal, city: City, rng: random.Random) -> list[float]:
    """A different pair of large fires three times a second, so the planner never rests."""
    out: list[str] = []

    def next_night() -> None:
        back, out[:] = list(out), fire(city, rng, 12, 7) + fire(city, rng, 12, 7)
        terminal.write(*statuses(back, "quarters"), *statuses(out, "working", minutes=120))

    with repeating(next_night, 0.3):
        times = key_times(terminal)
    terminal.write(*statuses(out, "quarters"))
    terminal.wait_for("Nothing is uncovered")
    return times


def advice_times(terminal: Terminal, city: City, rng: random.Random) -> list[float]:
    """A second alarm's companies go to work, in one write to the feed."""
    times = []
    for _ in range(20):
        out = fire(city, rng, 8, 5)
        terminal.idle(0.3 + rng.random() / 5)
        written = time.perf_counter()
        terminal.write(*statuses(out, "working", minutes=120))
        times.append(terminal.wait_for(" drive") - written)
        terminal.write(*statuses(out, "quarters"))
        terminal.wait_for("Nothing is uncovered")
    return times


def runs(city: City, rng: random.Random) -> Iterator[dict[str, object]]:
    """Alarms, each closed ten alarms later. One in twenty is a second alarm."""
    for number in count():
        name, serious = str(number), number % 20 == 0
        crew = fire(city, rng, *((8, 5) if serious else (2, 1)))
        yield {"type": "alarm", "incident": name, "box": rng.choice(city.boxes.ids)}
        yield from statuses(crew, "responding", incident=name)
        yield from statuses(crew, "working", incident=name)
        yield {"type": "size_up", "incident": name, "level": 2 if serious else 1}
        yield {"type": "close", "incident": str(number - 10)}


def feed_lags(terminal: Terminal, events: Iterator[dict[str, object]], rate: int) -> list[float]:
    """How far the screen is behind the feed, once a second for twenty seconds."""
    script, lags = [next(events) for _ in range(40 * rate)], []
    began, written = time.perf_counter(), 0

    def keep_pace() -> None:
        nonlocal written
        due = int((time.perf_counter() - began) * rate)
        terminal.write(*script[written:due])
        written = due

    with repeating(keep_pace, 0.02):
        for second in range(20):
            terminal.idle(began + second + 1 - time.perf_counter())
            marked = time.perf_counter()
            # The highest alarm of all is at the top of the incidents, however many there are.
            mark = {"type": "size_up", "incident": f"mark{second}x", "level": 9}
            terminal.write({"type": "close", "incident": f"mark{second - 1}x"}, mark)
            lags.append(terminal.wait_for(f"mark{second}x") - marked)
    return lags


def report(what: str, seconds: list[float], target: str) -> None:
    median, high = 1000 * np.percentile(seconds, (50, 95))
    figures = f"median {median:6.0f} ms   95th percentile {high:6.0f} ms   n={len(seconds):<4}"
    print(f"{what:<34}{figures} target: {target}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("city", help="a city folder")
    folder = parser.parse_args().city
    city, rng, paints = load_city(folder), random.Random(1977), []
    print(f"{city.name}, {COLUMNS}x{ROWS}, default rules, synthetic events")
    for _ in range(5):
        with opened(folder) as (_, seconds):
            paints.append(seconds)
    report("first paint", paints, "about 1500 ms")
    with opened(folder) as (terminal, _):
        report("key to paint", key_times(terminal), "50 ms")
        report("event to advice", advice_times(terminal, city, rng), "100 ms")
        report("key to paint, planning", key_times_while_planning(terminal, city, rng), "50 ms")
        lags = feed_lags(terminal, runs(city, rng), rate=200)
        report("lag at 200 events/s, first 10 s", lags[:10], "none")
        report("lag at 200 events/s, last 10 s", lags[10:], "no growth")
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    megabytes = peak / 1e6 if sys.platform == "darwin" else peak * 1024 / 1e6
    print(f"{'peak memory':<34}{megabytes:.0f} MB   target: 250 MB")


if __name__ == "__main__":
    main()
