"""The real server and the real console, in real Chromium."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.support.command import moveup
from tests.support.servers import free_port, needs_servers

PASSWORD = "ten letters or more"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"]


class Served:
    def __init__(self, folder):
        self.folder, self.port, self.process = folder, free_port(), None
        self.origin = f"http://127.0.0.1:{self.port}"

    def start(self, *flags):
        command = [sys.executable, "-m", "assistant", "serve", "--port", str(self.port), *flags]
        self.process = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, text=True)
        return self.process.stdout.readline().strip()

    def stop(self, how=signal.SIGTERM):
        self.process.send_signal(how)
        return self.process.wait(60)

    def consoles(self):
        tasks = Path(f"/proc/{self.process.pid}/task").glob("*/children")
        return [int(pid) for task in tasks for pid in task.read_text().split()]


class Page:
    """The terminal is a canvas, so its words are read from what the websocket brought."""

    def __init__(self, context, address):
        self.page, self.output, self.asked = context.new_page(), b"", []
        self.page.on("request", lambda request: self.asked.append(request.url))
        self.page.on("websocket", lambda socket: socket.on("framereceived", self._heard))
        self.page.goto(address)

    def _heard(self, frame):
        self.output += frame

    def sign_in(self, name, password=PASSWORD):
        self.page.fill("[name=name]", name)
        self.page.fill("[name=password]", password)
        self.page.keyboard.press("Enter")

    def becomes(self, state):
        self.page.wait_for_selector(f"body.{state}", state="attached")

    def shows(self, words):
        deadline = time.monotonic() + 90
        while not re.search(
            words, re.sub(rb"\x1b\[[0-9;?]*\w", b"", self.output).decode("utf-8", "replace")
        ):
            assert time.monotonic() < deadline, f"never saw {words}"
            self.page.wait_for_timeout(200)

    def say(self, line):
        self.becomes("live")
        self.page.keyboard.type(line)
        self.page.keyboard.press("Enter")


@pytest.fixture(scope="module")
def chromium():
    from playwright.sync_api import sync_playwright

    assert shutil.which("chromium"), "chromium is not on PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


@pytest.fixture
def new_browser(chromium):
    def new():
        context = chromium.new_context(viewport={"width": 1200, "height": 840})
        context.set_default_timeout(90_000)
        return context

    yield new
    for context in chromium.contexts:
        context.close()


@pytest.fixture
def served(tmp_path, monkeypatch):
    monkeypatch.setenv("MOVEUP_HOME", str(tmp_path))
    server = Served(tmp_path)
    yield server
    if server.process.poll() is None:
        server.stop()


def entries():
    events = map(json.loads, moveup("export").stdout.splitlines())
    return [(event["type"], event.get("operator")) for event in events if "entry" in event]


@needs_servers
def test_a_fire_is_worked_at_one_desk_and_seen_on_the_wall(served, new_browser):
    name = "O'Brien; $(desk) 1"
    moveup("account", name, stdin=PASSWORD)
    moveup("account", "Wall", "--viewer", stdin=PASSWORD)
    address = served.start()
    desk, wall = Page(new_browser(), address), Page(new_browser(), address)
    desk.sign_in(name, "not the password")
    desk.page.get_by_text("do not match").wait_for()
    assert not served.consoles()
    desk.sign_in(name)
    wall.sign_in("Wall")

    desk.say("operator Somebody Else")
    desk.say("L1 L4 working 2h")
    for page in (desk, wall):
        page.shows("Advice · 1 move")
    wall.page.keyboard.press("F2")
    wall.say("accept")
    wall.say("E9 oos")
    wall.shows("(?s)E9 oos.*(?i:viewer|change nothing)")
    assert entries() == [("status", name)] * 2

    desk.page.keyboard.press("F2")
    wall.shows(r"by O'Brien")
    wall.shows("(?i)on the way")
    assert entries()[2:] == [("acceptance", name), ("move", name)]
    assert all(url.startswith(served.origin) for url in desk.asked + wall.asked)


@needs_servers
def test_a_line_begun_while_the_console_starts_is_entered_whole(served, new_browser):
    page = Page(new_browser(), served.start())
    page.page.keyboard.type("E9 oos\nL1 L")
    assert not page.page.locator("body.live").count()
    page.say("4 working 2h")
    page.shows("L1 and L4: working")
    assert entries() == [("status", None)] * 3


@needs_servers
def test_a_frozen_console_or_a_dead_server_greys_the_screen_until_it_is_back(served, new_browser):
    link = served.start("--link", "demo", "--tabs", "1")
    browser = new_browser()
    page = Page(browser, link)
    page.becomes("live")
    page.shows("Advice · \\d+ move")
    assert "key" not in page.page.url

    second = Page(browser, served.origin)
    second.page.get_by_text("tabs are in use").wait_for()
    second.page.close()

    (console,) = served.consoles()
    os.kill(console, signal.SIGSTOP)
    try:
        page.becomes("lost")
        page.page.keyboard.press("F2")
    finally:
        os.kill(console, signal.SIGCONT)
    page.becomes("live")

    served.stop(signal.SIGKILL)
    page.page.get_by_text("The connection is lost").wait_for()
    assert "grayscale" in page.page.locator("#terminal").evaluate("e => getComputedStyle(e).filter")
    served.start()
    page.say("E9 oos")
    page.shows("E9:? out of service")
    assert entries() == [("status", None)]

    page.page.keyboard.press("Control+q")
    page.page.get_by_text("The console is closed").wait_for()
    assert served.stop() == 0
