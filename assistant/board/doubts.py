"""What the board cannot reconcile."""

from pydantic import BaseModel, ConfigDict


class Doubt(BaseModel):
    """It stands until later news resolves it, or a dispatcher settles it."""

    model_config = ConfigDict(frozen=True)

    text: str
    company: str | None = None
    incident: str | None = None
    key: str = ""
    """Names this occasion of it, for a `settle` event."""
    bears_on_cover: bool = True
