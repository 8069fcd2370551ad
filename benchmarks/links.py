"""Links and tabs, on synthetic tables: python -m benchmarks.links [compare|flat|screen|tabs]."""

import asyncio
import gc
import os
import re
import resource
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, closing, contextmanager
from pathlib import Path
from statistics import median

import aiohttp
from yarl import URL

from assistant.city.folder import load_city
from assistant.connect import follow_link
from assistant.connect.connector import Connector
from assistant.desk.desk import Desk
from assistant.desk.journal import Journal
from assistant.policy.rules_file import load_rules
from benchmarks.timing import timed

EVERY = 1
LINK = f"""
source: {{sql: "sqlite:///cad.db", query: "select * from Units"}}
every: {EVERY}
fields: {{unit: Name, status: Status, changed: At, incident: Job, house: Station}}
statuses: {{IQ: quarters, NA: out_of_service}}
"""


def make_table(folder: Path, rows: int, columns: int = 5) -> None:
    """Port Alder's companies, and then ambulances."""
    ours = [(company.id, company.house) for company in load_city().companies.values()]
    units = [*ours, *((f"M{number}", "H1") for number in range(rows))][:rows]
    padding = [f"Column{number}" for number in range(columns - 5)]
    names = ["Name", "Status", "At", "Job", "Station", *padding]
    now = int(1000 * time.time())
    with closing(sqlite3.connect(folder / "cad.db")) as database, database:
        database.execute(f"CREATE TABLE Units ({', '.join(names)})")
        database.executemany(
            f"INSERT INTO Units VALUES ({', '.join('?' * columns)})",
            [(name, "IQ", now - i, None, house, *padding) for i, (name, house) in enumerate(units)],
        )
    (folder / "cad.yaml").write_text(LINK)


def set_status(folder: Path, status: str, names: str) -> None:
    with closing(sqlite3.connect(folder / "cad.db")) as database, database:
        change = "UPDATE Units SET Status = ?, At = ? WHERE Name LIKE ?"
        database.execute(change, (status, int(1000 * time.time()), names))


@contextmanager
def connected(folder: Path) -> Iterator[Connector]:
    city = load_city()
    with Journal(folder / "journal.db", city) as journal:
        connector = follow_link(folder / "cad.yaml", Desk(city, load_rules("default"), journal))
        assert connector.poll(final=True)
        yield connector


def compare(folder: Path) -> None:
    make_table(folder, 1000, columns=85)
    with connected(folder) as connector:
        times, queries = [], []
        for turn in range(20):
            set_status(folder, "IQ" if turn % 2 else "NA", "L%")
            queries.append(timed(lambda: connector.link.read(lambda _: [])))
            times.append(timed(lambda: connector.poll(final=True)))
        assert connector.desk.journal.end() == len(connector.desk.city.companies) + 20 * 21
    print(
        "1,000 rows of 85 columns, 21 changed: query, comparison and commit take "
        f"{median(times):.0f} ms of CPU (median of 20; slowest {max(times):.0f}), "
        f"of which the query is {median(queries):.0f}"
    )


def flat(folder: Path) -> None:
    make_table(folder, 10)
    with connected(folder) as connector:
        journal = connector.desk.journal
        for done in range(1, 10_001):
            connector.poll(final=True)
            if done in (1000, 10_000):
                gc.collect()
                kept, log = (file.stat().st_size / 1e3 for file in journal.files()[:2])
                peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
                print(
                    f"After {done:,} unchanged reads: {journal.end()} events in {kept:,.0f} kB "
                    f"(and {log:,.0f} kB of write-ahead log, which is reused from 4,000); "
                    f"{sys.getallocatedblocks():,} Python blocks, {peak:.0f} MB at the peak"
                )


@asynccontextmanager
async def open_tabs(folder: Path, count: int) -> AsyncIterator[list["Screen"]]:
    make_table(folder, 1000)
    command = [sys.executable, "-m", "assistant", "serve", "--port", "0", "--link", "cad.yaml"]
    server = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True)
    try:
        link = URL(server.stdout.readline().strip())
        async with aiohttp.ClientSession(cookie_jar=aiohttp.CookieJar(unsafe=True)) as browser:
            await browser.get(link)
            address = link.with_path("/ws").with_query(width=120, height=40)
            sockets = [
                await browser.ws_connect(address, origin=str(link.origin())) for _ in range(count)
            ]
            screens = [Screen(socket) for socket in sockets]
            await asyncio.gather(*(screen.shows("Port Alder") for screen in screens))
            await asyncio.sleep(2 + count)
            yield screens
    finally:
        server.terminate()
        server.wait()


class Screen:
    """It reads all the time, as a browser does, or the server would take it for gone."""

    def __init__(self, socket: aiohttp.ClientWebSocketResponse) -> None:
        self.socket, self._seen, self._more = socket, b"", asyncio.Event()
        self._reading = asyncio.create_task(self._read())

    async def _read(self) -> None:
        async for message in self.socket:
            self._seen += re.sub(rb"\x1b\[[0-9;?]*\w", b"", message.data)
            self._more.set()

    async def shows(self, words: str) -> None:
        async with asyncio.timeout(180):
            while not re.search(words.encode(), self._seen):
                self._more.clear()
                await self._more.wait()
        self._seen = b""


async def screen(folder: Path) -> None:
    async with open_tabs(folder, 1) as (tab,):
        waits = []
        for number in range(1, 11):
            await asyncio.sleep(EVERY * number / 10)
            set_status(folder, "NA", f"E{number}")
            start = time.monotonic()
            await tab.shows(f"E{number}:? out of service")
            waits.append(time.monotonic() - start)
            # Or the advice for many absences would scroll the next line out of the log.
            set_status(folder, "IQ", f"E{number}")
    print(
        f"From the table to a tab, read every {EVERY} s: {median(waits):.2f} s "
        f"(median of 10; slowest {max(waits):.2f})"
    )


async def tabs(folder: Path) -> None:
    async with open_tabs(folder, 10) as screens:
        waits = []
        for number, typing in enumerate(screens, 1):
            start = time.monotonic()
            await typing.socket.send_json(["stdin", f"E{number} oos\r"])
            words = f"E{number}:? out of service"
            await asyncio.gather(*(each.shows(words) for each in screens))
            waits.append(time.monotonic() - start)
            await typing.socket.send_json(["stdin", f"E{number} in quarters\r"])
    print(
        f"Ten tabs, each typing in turn: on all ten screens in {median(waits):.2f} s "
        f"(median; slowest {max(waits):.2f})"
    )


def main() -> None:
    parts = {part.__name__: part for part in (compare, flat, screen, tabs)}
    for name in sys.argv[1:] or parts:
        with tempfile.TemporaryDirectory() as folder:
            os.environ["MOVEUP_HOME"] = folder
            if waiting := parts[name](Path(folder)):
                asyncio.run(waiting)


if __name__ == "__main__":
    main()
