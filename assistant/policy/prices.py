"""The settings that put a price, in minutes of travel to alarms, on what a plan does."""

from pydantic import BaseModel, ConfigDict, Field


class Prices(BaseModel):
    """Left out, each leaves a plan to be judged by travel to alarms alone."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, use_attribute_docstrings=True
    )

    uncovered_box_hour_price: float = Field(default=0, ge=0, le=100)
    """`joint` counts each hour that a box is uncovered as this many minutes of travel."""
    drive_minute_price: float = Field(default=0, ge=0, le=100)
    """`joint` counts each minute of the drive to a relocation as this many minutes of travel."""
    sliver_box_price: float | None = Field(default=None, ge=0, le=100)
    """`joint` may open a neighbourhood too small to call for a move, at this price for each box."""
    extra_move_price: float | None = Field(default=None, ge=0, le=10_000)
    """`joint` may add a move that coverage does not need, if it saves more minutes than this."""
    boxes_worth_a_move: int | None = Field(default=None, ge=1, le=1_000_000)
    """When companies are short, a gap is worth two moves, and one more for each this many boxes."""
