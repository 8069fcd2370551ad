"""The web server: every request passes the guards before any page or console is given out."""

import asyncio
import secrets
from collections.abc import AsyncIterator, Callable
from contextlib import suppress
from html import escape
from importlib.resources import files
from pathlib import Path
from string import Template

from aiohttp import WSCloseCode, web
from aiohttp.typedefs import Handler

from assistant.errors import InputError
from assistant.files.home import data_folder
from assistant.serve.accounts import LONGEST_NAME, Account, Accounts
from assistant.serve.sign_ins import ATTEMPT_MINUTES, SIGN_IN_DAYS, Attempts, SignIns
from assistant.serve.site import Site
from assistant.serve.tabs import SIGNED_OUT, Tab

PAGE = Path(__file__).with_name("page")
MAX_MESSAGE = 64_000
RECHECK_SECONDS = 2.0
"""How soon an open tab is closed once its sign-in has ended."""
OWNER = Account("", "operator", "")
"""Whoever opens the link that a server with no accounts prints."""

_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class ConsoleServer:
    """`command` gives the console's command line for an account."""

    def __init__(
        self,
        site: Site,
        accounts: Accounts,
        command: Callable[[Account], list[str]],
        most_tabs: int,
    ) -> None:
        has_accounts = bool(accounts.all())
        site.check(has_accounts)
        self.site, self._accounts, self._command = site, accounts, command
        self.link_key = None if has_accounts else secrets.token_urlsafe(24)
        self._most_tabs, self._attempts = most_tabs, Attempts()
        # Browsers share cookies between the ports of a host.
        self._cookie = f"moveup-{site.port}"
        self._sign_ins = SignIns(data_folder() / "sign-ins" / f"{site.port}.json")
        self._tabs: dict[web.WebSocketResponse, web.Request] = {}

    def application(self) -> web.Application:
        app = web.Application(middlewares=[self._guard], client_max_size=MAX_MESSAGE)
        app.router.add_get("/", self._console_page)
        app.router.add_get("/ready", self._ready)
        app.router.add_get("/ws", self._websocket)
        app.router.add_post("/sign-in", self._sign_in)
        app.router.add_post("/sign-out", self._sign_out)
        app.router.add_static("/page", PAGE)
        app.router.add_static("/static", str(files("textual_serve") / "static"))
        app.on_response_prepare.append(_add_headers)
        app.on_shutdown.append(self._close_tabs)
        app.cleanup_ctx.append(self._rechecking)
        return app

    @web.middleware
    async def _guard(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        host = request.headers.get("Host", "")
        if not self.site.is_called(host):
            raise web.HTTPForbidden(text="This server is not known by that name. See --name.")
        if request.method not in ("GET", "HEAD") or request.path == "/ws":
            origin = request.headers.get("Origin", "")
            if not self.site.is_own_origin(origin, host):
                raise web.HTTPForbidden(text="That request came from another site.")
        if request.method == "POST" and request.path == "/sign-in":
            return await handler(request)
        if self.link_key and request.path == "/" and "key" in request.query:
            return self._follow_link(request.query["key"], self.link_key)
        if self._account(request) is None:
            return self._sign_in_page()
        return await handler(request)

    def _account(self, request: web.Request) -> Account | None:
        try:
            accounts = [OWNER] if self.link_key else self._accounts.all()
        except InputError:
            return None
        return self._sign_ins.holder(request.cookies.get(self._cookie, ""), accounts)

    def _follow_link(self, given: str, key: str) -> web.Response:
        if secrets.compare_digest(given.encode(errors="replace"), key.encode()):
            return self._let_in(OWNER)
        return self._sign_in_page("That link is from an earlier start.")

    async def _sign_in(self, request: web.Request) -> web.Response:
        try:
            form = await request.post()
        except (ValueError, LookupError):
            raise web.HTTPBadRequest(text="That is not the sign-in form.") from None
        name, address = str(form.get("name", ""))[: 2 * LONGEST_NAME], self._address(request)
        if not self._attempts.admit(name, address):
            words = f"Too many attempts. Try again in {ATTEMPT_MINUTES} minutes."
            return self._sign_in_page(words, status=429)
        password = str(form.get("password", ""))
        try:
            account = await asyncio.to_thread(self._accounts.verified, name, password)
        except InputError:
            return self._sign_in_page("The server cannot read its accounts.", status=503)
        if account is None:
            return self._sign_in_page("That name and password do not match.")
        self._attempts.succeeded(name, address)
        return self._let_in(account)

    async def _sign_out(self, request: web.Request) -> web.Response:
        self._sign_ins.end(request.cookies[self._cookie])
        response = web.Response(status=303, headers={"Location": "/"})
        response.del_cookie(self._cookie)
        return response

    def _address(self, request: web.Request) -> str:
        """Only a declared proxy is believed, and only for the address that it added itself."""
        forwarded = request.headers.getall("X-Forwarded-For", []) if self.site.proxy else []
        return forwarded[-1].rpartition(",")[2].strip()[:60] if forwarded else request.remote or ""

    def _let_in(self, account: Account) -> web.Response:
        response = web.Response(status=303, headers={"Location": "/"})
        response.set_cookie(
            self._cookie,
            self._sign_ins.begin(account),
            max_age=SIGN_IN_DAYS * 86400,
            secure=self.site.is_secure,
            httponly=True,
            samesite="Lax",
        )
        return response

    def _sign_in_page(self, message: str = "", status: int = 401) -> web.Response:
        if self.link_key:
            message += " Open the link that moveup serve printed."
        page = Template((PAGE / "sign-in.html").read_text("utf-8")).substitute(
            message=escape(message), form="hidden" if self.link_key else ""
        )
        return web.Response(text=page, content_type="text/html", status=status)

    async def _console_page(self, request: web.Request) -> web.FileResponse:
        return web.FileResponse(PAGE / "console.html")

    async def _ready(self, request: web.Request) -> web.Response:
        """Asked by a page that has lost its console, since a websocket hides why it failed."""
        if len(self._tabs) >= self._most_tabs:
            raise web.HTTPTooManyRequests(text=f"All {self._most_tabs} tabs are in use.")
        return web.Response(text="ready")

    async def _websocket(self, request: web.Request) -> web.WebSocketResponse:
        await self._ready(request)
        account = self._account(request)
        assert account is not None
        socket = web.WebSocketResponse(heartbeat=15, max_msg_size=MAX_MESSAGE, timeout=2)
        self._tabs[socket] = request
        try:
            await socket.prepare(request)
            tab = Tab(self._command(account), socket)
            await tab.serve(request.query.get("width"), request.query.get("height"))
        finally:
            del self._tabs[socket]
        return socket

    async def _rechecking(self, _: web.Application) -> AsyncIterator[None]:
        async def recheck() -> None:
            while True:
                await asyncio.sleep(RECHECK_SECONDS)
                ended = [tab for tab, request in self._tabs.items() if not self._account(request)]
                await _close(ended, SIGNED_OUT)

        task = asyncio.create_task(recheck())
        yield
        task.cancel()
        with suppress(asyncio.CancelledError):
            await task

    async def _close_tabs(self, _: web.Application) -> None:
        await _close(list(self._tabs), WSCloseCode.GOING_AWAY)


async def _close(tabs: list[web.WebSocketResponse], code: int) -> None:
    await asyncio.gather(*(tab.close(code=code) for tab in tabs), return_exceptions=True)


async def _add_headers(_: web.Request, response: web.StreamResponse) -> None:
    response.headers.update(_HEADERS)
