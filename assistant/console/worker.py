"""The one thread that owns the session, so that no plan or disk write ever holds up a key."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from queue import Empty, SimpleQueue
from typing import NamedTuple

from assistant.console.session import Session
from assistant.console.view import View
from assistant.console.view_builder import ViewBuilder
from assistant.policy.plan import Plan

TICK_SECONDS = 0.02
PAINT_SECONDS = 0.6
"""Left to the first paint before the worker warms up."""
FAULT_TICK_SECONDS = 1.0
"""A planner that keeps failing is not tried fifty times a second."""


class _Typed(NamedTuple):
    line: str
    on_screen: Plan | None
    entered: bool = True
    """False while it is still being typed."""


class Worker:
    def __init__(
        self, make_session: Callable[[], Session], warmed: Callable[[], None] = lambda: None
    ) -> None:
        self._warmed = warmed
        self._typed: SimpleQueue[_Typed | None] = SimpleQueue()
        """Lines, and None to stop."""
        self._session: Future[Session] = Future()
        self._post: Future[Callable[[View | None], object] | None] = Future()
        self.last_step = time.monotonic()
        self._warm_at = math.inf
        self._failure: Exception | None = None
        self._thread = threading.Thread(target=self._run, args=[make_session], daemon=True)
        self._thread.start()

    def opened(self) -> Session:
        """Wait for the session to be made, and raise whatever stopped it."""
        return self._session.result()

    def begin(self, post: Callable[[View | None], object]) -> None:
        """`post` is called on the worker's thread with each view, and with None at the end."""
        self._post.set_result(post)

    def say(self, line: str, on_screen: Plan | None) -> None:
        self._typed.put(_Typed(line, on_screen))

    def preview(self, line: str, on_screen: Plan | None = None) -> None:
        self._typed.put(_Typed(line, on_screen, entered=False))

    def stop(self) -> None:
        """Lines already typed are still entered. Raises whatever ended the work early."""
        if not self._post.done():
            self._post.set_result(None)
        self._typed.put(None)
        self._thread.join()
        if self._failure:
            raise self._failure

    def _run(self, make_session: Callable[[], Session]) -> None:
        try:
            builder = ViewBuilder(make_session())
        except BaseException as error:
            self._session.set_exception(error)
            return
        self._session.set_result(builder.session)
        builder.get_ready()
        post = self._post.result()
        self._warm_at = time.monotonic() + PAINT_SECONDS
        try:
            while post and not builder.session.over and self._step(builder, post):
                pass
        except Exception as error:
            self._failure = error
        finally:
            builder.session.close()
            if post:
                post(None)

    def _step(self, builder: ViewBuilder, post: Callable[[View], object]) -> bool:
        view, self.last_step = builder.look(), time.monotonic()
        if view:
            post(view)
        if time.monotonic() > self._warm_at:
            self._warm_at = math.inf
            builder.warm_up()
            self._warmed()
        wait = FAULT_TICK_SECONDS if builder.faults.standing else TICK_SECONDS
        feed = builder.session.feed
        try:
            typed = self._typed.get(timeout=0 if feed and feed.behind else wait)
        except Empty:
            return True
        while typed and not typed.entered and not self._typed.empty():
            typed = self._typed.get()
        if typed:
            (builder.say if typed.entered else builder.preview)(typed.line, typed.on_screen)
        return typed is not None
