"""Synthetic dispatch systems on loopback, and an office that reads them."""

import glob
import json
import os
import shutil
import sqlite3
import subprocess
import tempfile
import threading
from contextlib import closing
from datetime import datetime
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

from assistant.city.folder import load_city
from assistant.connect import follow_link
from assistant.connect.unattended import read_once
from assistant.desk.desk import Desk
from assistant.desk.journal import Journal
from assistant.policy.rules_file import load_rules
from tests.support.servers import free_port

SEVEN_PM = datetime.fromisoformat("2025-06-02T19:00-04:00").timestamp()
FIELDS = "unit: Name, status: Status, changed: At, incident: Job, level: Alarm, house: Station"
STATUSES = (
    "{IQ: quarters, DSP: responding, ONS: working, AOR: returning, NA: Out of service,"
    " OFF: off_duty, MUP: relocating, RTS: ignore}"
)
COLUMNS = ("Name", "Status", "At", "Job", "Alarm", "Station", "Caller")
CALLER = "Secret Caller 555-0100"

port_alder = cache(load_city)


def link_text(source, fields=FIELDS, more=""):
    return f"format: 1\nsource: {source}\nfields: {{{fields}}}\nstatuses: {STATUSES}\n{more}\n"


def unit(name, status="IQ", at=None, job=None, alarm=None, station=None, **more):
    row = (name, status, at and int(1000 * at), job, alarm, station, CALLER)
    return dict(zip(COLUMNS, row, strict=True)) | more


def write_table(path, rows):
    columns = list(dict.fromkeys([*COLUMNS, *(name for row in rows for name in row)]))
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA synchronous = OFF")
        database.execute("BEGIN")
        database.execute("DROP TABLE IF EXISTS Units")
        database.execute(f"CREATE TABLE Units ({', '.join(columns)})")
        insert = f"INSERT INTO Units VALUES ({', '.join('?' * len(columns))})"
        database.executemany(insert, ([row.get(name) for name in columns] for row in rows))
        database.commit()


class Office:
    """A desk on a journal, with a clock that the test moves."""

    SQLITE = '{sql: "sqlite:///cad.db", query: "select * from Units"}'

    def __init__(self, folder, text=None):
        folder.mkdir(exist_ok=True)
        self.folder, self.now, self.link = folder, SEVEN_PM, folder / "cad.yaml"
        self.link.write_text(text or link_text(self.SQLITE))
        self.restart()

    def restart(self):
        journal = Journal(self.folder / "journal.db", port_alder())
        self.desk = Desk(port_alder(), load_rules("default"), journal, lambda: self.now)
        self.connector = follow_link(self.link, self.desk)

    def read(self, *rows, after=1):
        """Let minutes pass, put any rows in the table, and read. Returns the new events."""
        self.now += 60 * after
        if rows:
            write_table(self.folder / "cad.db", rows)
        start = self.desk.journal.end()
        self.told = []
        read_once(self.connector, self.told.append)
        self.events = list(self.desk.journal.after(start))
        return [brief(event) for event in self.events]

    @property
    def roll(self):
        self.desk.ledger.catch_up()
        return self.desk.advisor.roll_call(self.desk.board, self.now)

    @property
    def doubts(self):
        """As another console on the journal has them."""
        with Journal(self.folder / "journal.db", port_alder()) as journal:
            other = Desk(port_alder(), self.desk.rules, journal, lambda: self.now)
            return [doubt.text for doubt in other.advisor.roll_call(other.board, self.now).doubts]

    @property
    def gaps(self):
        return self.desk.review().situation.plan.uncovered

    def stored(self):
        return b"".join(path.read_bytes() for path in self.folder.glob("journal.db*"))


def brief(event):
    fields = ("type", "company", "status", "house", "incident", "level", "box")
    return " ".join(str(value) for name in fields if (value := getattr(event, name, None)))


class WebStandIn:
    """`answer` is JSON, or a function from the request to a status, headers and a body."""

    def __init__(self):
        self.port, self.answer, self.requests, self._server = free_port(), [], [], None
        self.url = f"http://127.0.0.1:{self.port}/units"
        self.start()

    def start(self):
        stand_in = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                stand_in.requests.append(self)
                answer = stand_in.answer(self) if callable(stand_in.answer) else stand_in.answer
                if not isinstance(answer, tuple):
                    answer = 200, {}, json.dumps(answer).encode()
                self.send_response(answer[0])
                for header in answer[1].items():
                    self.send_header(*header)
                self.end_headers()
                self.wfile.write(answer[2])

            def log_message(self, *_):
                pass

        self._server = HTTPServer(("127.0.0.1", self.port), Handler)
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()

    def stop(self):
        self._server.shutdown()
        self._server.server_close()

    def put(self, rows):
        self.answer = rows


class PostgresStandIn:
    """A cluster of its own, which a test may stop."""

    PASSWORD = "p@ss:w0rd/x"

    def __init__(self):
        on_debian = sorted(glob.glob("/usr/lib/postgresql/*/bin/initdb"))  # noqa: PTH207
        self._programs = Path(shutil.which("initdb") or on_debian[-1]).resolve().parent
        self.folder, self.port = Path(tempfile.mkdtemp()), free_port()
        (self.folder / "password").write_text(self.PASSWORD)
        self._user = "postgres" if os.geteuid() == 0 else None
        if self._user:
            shutil.chown(self.folder, self._user)
        self._run("initdb", "-Ddata", "-Ucad", "-Ascram-sha-256", "--pwfile=password", "--no-sync")
        self.url = f"postgresql://cad:${{CAD_PASSWORD}}@127.0.0.1:{self.port}/postgres"
        self.start()

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k {self.folder} -c fsync=off"
        self._run("pg_ctl", "-Ddata", "-llog", "-w", "-o", options, "start")

    def stop(self):
        self._run("pg_ctl", "-Ddata", "-w", "-mimmediate", "stop")

    def remove(self):
        if (self.folder / "data/postmaster.pid").exists():
            self.stop()
        shutil.rmtree(self.folder)

    def connect(self):
        import psycopg

        where = {"host": "127.0.0.1", "port": self.port, "dbname": "postgres"}
        return psycopg.connect(user="cad", password=self.PASSWORD, **where)

    def put(self, rows):
        with self.connect() as database:
            database.execute(
                "CREATE TABLE IF NOT EXISTS Units (Name text, Status char(5), At timestamptz,"
                " Job numeric, Alarm int, Station text, Caller text); DELETE FROM Units"
            )
            insert = "INSERT INTO Units VALUES (%s, %s, to_timestamp(%s / 1000.0), %s, %s, %s, %s)"
            database.cursor().executemany(insert, [list(row.values()) for row in rows])

    def _run(self, program, *arguments):
        command = [self._programs / program, *arguments]
        subprocess.run(command, cwd=self.folder, user=self._user, check=True, capture_output=True)
