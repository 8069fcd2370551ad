"""Starting and stopping the server, and the one connector that feeds all its tabs."""

import asyncio
import os
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import redirect_stdout, suppress

from aiohttp import web

from assistant.connect.connector import Connector
from assistant.connect.unattended import Warn, follow
from assistant.errors import MoveupError
from assistant.serve.server import ConsoleServer


def run_server(
    server: ConsoleServer, connector: Connector | None, ready: Callable[[str], None], warn: Warn
) -> None:
    """Serve until interrupted. `ready` is given the address to open, once it can be opened."""
    # asyncio turns SIGINT into an orderly end, so a terminated server is given the same.
    signal.signal(signal.SIGTERM, lambda *_: signal.raise_signal(signal.SIGINT))
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        asyncio.run(_serve(server, connector, ready, warn))


async def _serve(
    server: ConsoleServer, connector: Connector | None, ready: Callable[[str], None], warn: Warn
) -> None:
    site, stop = server.site, threading.Event()
    # No access log: the link's key would be in it.
    runner = web.AppRunner(server.application(), access_log=None)
    await runner.setup()
    try:
        await _listen(web.TCPSite(runner, site.host, site.port, ssl_context=site.tls()))
        key = f"?key={server.link_key}" if server.link_key else ""
        ready(f"{site.address(runner.addresses[0][1])}/{key}")
        # textual-serve prints a console's errors, and standard output is for the address alone.
        with redirect_stdout(sys.stderr):
            if connector:
                await asyncio.to_thread(follow, connector, warn, stop)
            else:
                await asyncio.Event().wait()
    finally:
        stop.set()
        await runner.cleanup()


async def _listen(listener: web.TCPSite) -> None:
    try:
        await listener.start()
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else error.strerror
        raise MoveupError(f"cannot listen on {listener.name}: {cause}") from None
