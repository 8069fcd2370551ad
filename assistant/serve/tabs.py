"""One browser tab's console: a process of its own, joined to the tab's websocket."""

import asyncio
from asyncio.subprocess import PIPE, Process
from contextlib import suppress

from aiohttp import WSMsgType, web
from textual_serve.app_service import AppService
from textual_serve.download_manager import DownloadManager

QUIT, SIGNED_OUT = 4000, 4001
"""Close codes. After any other, the page tries again by itself."""
STOP_SECONDS = 10
_WIDTHS, _HEIGHTS = range(20, 501), range(5, 201)


class Tab(AppService):
    def __init__(self, command: list[str], socket: web.WebSocketResponse) -> None:
        super().__init__(
            "moveup",
            write_bytes=self._show,
            write_str=socket.send_str,
            close=self._exiting,
            download_manager=DownloadManager(),
        )
        self._arguments, self._socket = command, socket

    async def serve(self, width: object, height: object) -> None:
        """Run until the tab or its console closes."""
        await self.start(_within(width, _WIDTHS), _within(height, _HEIGHTS))
        try:
            async for message in self._socket:
                if message.type == WSMsgType.TEXT:
                    with suppress(ValueError, RecursionError):
                        await self._hear(message.json())
        finally:
            await self._finish()

    async def run(self) -> None:
        """However the console ends, its tab must not go on showing the last board."""
        try:
            await super().run()
        finally:
            assert self._process is not None
            by_choice = await self._process.wait() == 0
            await self._socket.close(code=QUIT if by_choice else 1011)

    async def _open_app_process(self, width: int = 80, height: int = 24) -> Process:
        """With no shell, since an account's name is among the arguments."""
        self._process = await asyncio.create_subprocess_exec(
            *self._arguments,
            stdin=PIPE,
            stdout=PIPE,
            stderr=PIPE,
            env=self._build_environment(width, height),
            # Ctrl+C at the server is the server's to pass on: the tabs must not take it for a quit.
            start_new_session=True,
        )
        self._stdin = self._process.stdin
        return self._process

    async def _hear(self, message: object) -> None:
        match message:
            case ["stdin", str(keys)]:
                await self.send_bytes(keys.encode(errors="replace"))
            case ["resize", {"width": width, "height": height}]:
                await self.set_terminal_size(_within(width, _WIDTHS), _within(height, _HEIGHTS))

    async def _show(self, output: bytes) -> None:
        """Output is drained to the end, or a console whose tab has gone could never exit."""
        with suppress(ConnectionError):
            await self._socket.send_bytes(output)

    async def _exiting(self) -> None:
        """The socket is closed in `run`, once the exit status is known."""

    async def _finish(self) -> None:
        assert self._process is not None
        try:
            await asyncio.wait_for(asyncio.shield(self.stop()), STOP_SECONDS)
        except TimeoutError:
            self._process.kill()


def _within(written: object, allowed: range) -> int:
    digits = str(written)[:6]
    return min(max(int(digits) if digits.isdecimal() else 80, allowed[0]), allowed[-1])
