"""Each guard, against a server on loopback. Its console is a stand-in that echoes."""

import asyncio
import shutil
import ssl
import subprocess
import sys
from contextlib import AsyncExitStack

import aiohttp
import pytest
from aiohttp.test_utils import TestClient, TestServer
from argon2 import PasswordHasher

from assistant.errors import InputError
from assistant.serve.accounts import Account, Accounts
from assistant.serve.server import ConsoleServer
from assistant.serve.sign_ins import Attempts, SignIns
from assistant.serve.site import Site
from assistant.serve.tabs import QUIT, SIGNED_OUT

PASSWORD = "ten letters or more"
ECHO = """
import os, sys
def show(text): os.write(1, b"D" + len(text).to_bytes(4, "big") + text)
os.write(1, b"__GANGLION__\\n")
show(f"{sys.argv[1]} {os.environ['COLUMNS']}".encode())
while head := sys.stdin.buffer.read(5):
    body = sys.stdin.buffer.read(int.from_bytes(head[1:], "big"))
    if b"quit" in body or b"crash" in body: sys.exit(b"crash" in body)
    if head[:1] == b"D": show(body)
"""
PATHS = ["/", "/ready", "/ws", "/page/console.js", "/static/js/textual.js", "/sign-in", "/nowhere"]


@pytest.fixture
def accounts(tmp_path, monkeypatch):
    monkeypatch.setenv("MOVEUP_HOME", str(tmp_path))
    monkeypatch.setattr("assistant.serve.accounts._HASHER", PasswordHasher(1, 8, 1))
    kept = Accounts()
    kept.put("Desk 1", PASSWORD, "operator")
    kept.put("Wall", PASSWORD, "viewer")
    return kept


class Browser:
    def __init__(self, client, server, started):
        self.client, self.server, self.started = client, server, started
        self.origin = str(client.make_url("/").origin())

    async def status(self, path="/", **headers):
        return (await self.client.get(path, headers={"Origin": self.origin} | headers)).status

    async def sign_in(self, name="Desk 1", password=PASSWORD, **headers):
        form, headers = {"name": name, "password": password}, {"Origin": self.origin} | headers
        return await self.client.post("/sign-in", data=form, headers=headers, allow_redirects=False)

    async def tab(self, path="/ws", **options):
        return await self.client.ws_connect(path, **{"origin": self.origin} | options)


@pytest.fixture
async def opened(accounts):
    async with AsyncExitStack() as stack:

        async def open_(site=None, tabs=3, **options):
            site, started = site or Site(), []

            def command(account):
                started.append(account)
                return [sys.executable, "-ISc", ECHO, f"{account.name}:{account.role}"]

            server = ConsoleServer(site, accounts, command, tabs)
            listening = TestServer(server.application())
            await listening.start_server(ssl=site.tls())
            client = await stack.enter_async_context(TestClient(listening, **options))
            return Browser(client, server, started)

        yield open_


async def test_nothing_is_served_and_no_console_starts_before_signing_in(opened):
    browser = await opened()
    for path in PATHS:
        assert await browser.status(path) == 401
        assert await browser.status(path, Cookie="moveup-8000=made-up") == 401
    with pytest.raises(aiohttp.WSServerHandshakeError):
        await browser.tab()
    for name, password in (("Desk 1", "wrong"), ("Desk 1", ""), ("nobody", "no such account")):
        assert (await browser.sign_in(name, password)).status == 401
    assert await browser.status("/?key=") == 401 and not browser.started

    cookie = (await browser.sign_in("desk 1")).cookies["moveup-8000"]
    assert cookie["httponly"] and cookie["samesite"] == "Lax"
    assert await browser.status("/static/js/textual.js") == 200
    assert await (await browser.tab("/ws?width=99999")).receive_bytes() == b"Desk 1:operator 500"


async def test_with_no_accounts_only_the_printed_link_signs_in(opened, accounts):
    accounts.path.unlink()
    browser = await opened()
    for path in (*PATHS, "/?key=guess", "/?key=é"):
        assert await browser.status(path) == 401
    assert (await browser.sign_in("", "")).status == 401
    assert await browser.status(f"/?key={browser.server.link_key}") == 200
    assert await (await browser.tab()).receive_bytes() == b":operator 80"


@pytest.mark.parametrize("origin", [None, "null", "http://127.0.0.1:1", "http://other.example"])
async def test_another_origin_cannot_use_a_signed_in_browser(opened, origin):
    browser = await opened()
    await browser.sign_in()
    with pytest.raises(aiohttp.WSServerHandshakeError, match="403"):
        await browser.tab(origin=origin)
    assert (await browser.sign_in(Origin=origin or "")).status == 403
    assert not browser.started


@pytest.mark.parametrize("host", ["other.example", "localhost.other.example", "localhost:x", "["])
async def test_another_host_name_is_refused(opened, host):
    browser = await opened(Site(names=("Office",)))
    await browser.sign_in()
    assert await browser.status(Host=host) == 403
    assert await browser.status(Host="office:8000") == 200


async def test_sign_in_attempts_are_limited_even_in_a_burst(opened):
    browser = await opened()
    forged = ({"X-Forwarded-For": f"192.0.2.{number}"} for number in range(9))
    answers = await asyncio.gather(*(browser.sign_in(password="x", **each) for each in forged))
    assert sorted(answer.status for answer in answers) == [401] * 5 + [429] * 4
    assert (await browser.sign_in()).status == 429
    assert (await browser.sign_in("Wall")).status == 303


def test_one_machine_cannot_lock_a_desk_out_and_a_limit_passes():
    now = [0]
    attempts = Attempts(lambda: now[0])
    assert sum(attempts.admit("Desk 1", "a") for _ in range(99)) == 5
    assert sum(attempts.admit(str(number), "a") for number in range(99)) == 15
    assert sum(attempts.admit("DESK 1", str(number)) for number in range(99)) == 25
    now[0] = 301
    assert attempts.admit("Desk 1", "a")


async def test_open_tabs_are_limited(opened):
    browser = await opened(tabs=1)
    await browser.sign_in()
    first = await browser.tab()
    with pytest.raises(aiohttp.WSServerHandshakeError, match="429"):
        await browser.tab()
    assert len(browser.started) == 1
    await first.close()
    async with asyncio.timeout(60):
        while await browser.status("/ready") != 200:
            await asyncio.sleep(0.02)


@pytest.mark.parametrize("change", ["remove", "password", "role", "sign out", "damage"])
async def test_an_ended_sign_in_closes_its_tabs(opened, accounts, monkeypatch, change):
    monkeypatch.setattr("assistant.serve.server.RECHECK_SECONDS", 0.02)
    browser = await opened()
    token = (await browser.sign_in()).cookies["moveup-8000"].value
    tab = await browser.tab()
    await tab.receive_bytes()
    if change == "sign out":
        await browser.client.post("/sign-out", headers={"Origin": browser.origin})
    elif change == "remove":
        accounts.remove("desk 1")
    elif change == "damage":
        accounts.path.write_text("{")
    else:
        accounts.put("Desk 1", PASSWORD, "viewer" if change == "role" else "operator")
    assert (await tab.receive(timeout=60)).data == SIGNED_OUT
    assert await browser.status(Cookie=f"moveup-8000={token}") == 401


@pytest.mark.parametrize(("word", "code"), [("quit", QUIT), ("crash", 1011)])
async def test_a_tab_survives_nonsense_and_closes_with_its_console(opened, word, code):
    browser = await opened()
    await browser.sign_in("Wall")
    tab = await browser.tab()
    assert await tab.receive_bytes() == b"Wall:viewer 80"
    for nonsense in (
        "{",
        "[]",
        '["stdin", 5]',
        '["resize", {"width": "²", "height": -1}]',
        "[" * 9999,
    ):
        await tab.send_str(nonsense)
    await tab.send_json(["stdin", "L1"])
    assert await tab.receive_bytes() == b"L1"
    await tab.send_json(["stdin", word])
    assert (await tab.receive(timeout=60)).data == code


@pytest.mark.parametrize(
    ("site", "has_accounts", "words"),
    [
        (Site(host="0.0.0.0", cert="cert.pem"), False, "no accounts"),
        (Site(host=""), False, "no accounts"),
        (Site(proxy="https://moveup.example"), False, "no accounts"),
        (Site(host="0.0.0.0"), True, "TLS"),
        (Site(host="::"), True, "TLS"),
        (Site(host="localhost.example"), True, "TLS"),
        (Site(host="0.0.0.0", proxy="http://moveup.example"), True, "https://"),
    ],
)
def test_it_will_not_listen_beyond_loopback_unguarded(site, has_accounts, words):
    with pytest.raises(InputError, match=words):
        site.check(has_accounts)


async def test_behind_a_proxy_the_origin_is_the_proxys(opened):
    public = "https://moveup.example"
    browser = await opened(Site(proxy=public))
    assert (await browser.sign_in()).status == 403
    answer = await browser.sign_in(Origin=public, Host="moveup.example")
    assert answer.cookies["moveup-8000"]["secure"]


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl to make a certificate")
async def test_tls(opened, tmp_path):
    make = "openssl req -x509 -newkey ed25519 -nodes -keyout key.pem -out cert.pem -subj /CN=test"
    names = ["-addext", "subjectAltName=IP:127.0.0.1"]
    subprocess.run([*make.split(), *names], cwd=tmp_path, check=True, capture_output=True)
    trusting = aiohttp.TCPConnector(ssl=ssl.create_default_context(cafile=tmp_path / "cert.pem"))
    site = Site(cert=tmp_path / "cert.pem", key=tmp_path / "key.pem")
    browser = await opened(site, connector=trusting)
    assert browser.origin.startswith("https://")
    assert (await browser.sign_in()).cookies["moveup-8000"]["secure"]
    assert await (await browser.tab()).receive_bytes() == b"Desk 1:operator 80"


def test_no_password_or_token_is_stored(accounts, tmp_path):
    now = [0]
    token = SignIns(tmp_path / "in.json", lambda: now[0]).begin(accounts.named("Wall"))
    for path, secret in ((accounts.path, PASSWORD), (tmp_path / "in.json", token)):
        assert secret not in path.read_text()
        assert sys.platform == "win32" or path.stat().st_mode & 0o077 == 0
    assert accounts.named("Wall").hash.startswith("$argon2id$")
    restarted = SignIns(tmp_path / "in.json", lambda: now[0])
    assert restarted.holder(token, accounts.all()).name == "Wall"
    assert restarted.holder(token, [Account("", "operator", "")]) is None
    now[0] = 31 * 86400
    assert restarted.holder(token, accounts.all()) is None


@pytest.mark.parametrize(
    ("name", "password"), [("", PASSWORD), ("a\x1b", PASSWORD), ("a", "short")]
)
def test_a_bad_account_is_refused(accounts, name, password):
    with pytest.raises(InputError):
        accounts.put(name, password, "operator")
