"""Reading a dispatch system: snapshots of its units, turned into events by what changed."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from assistant.board.events import Event
    from assistant.connect.connector import Connector
    from assistant.desk.desk import Desk


def follow_link(
    link: Path | str,
    desk: "Desk",
    before: "Callable[[Event], None] | None" = None,
    clock: Callable[[], float] | None = None,
) -> "Connector":
    """Open a link file, or a bundled link by name, to be polled as a feed is."""
    from assistant.connect.connector import Connector
    from assistant.connect.link import load_link

    return Connector(load_link(link), desk, before, clock)
