"""Advice, the board and its events, as sentences. All of it is plain text, never markup."""

from assistant.chat.wording.advice import (
    brief_lines,
    cautions,
    headline,
    move_lines,
    move_text,
    move_words,
    pairing_words,
    plan_text,
)
from assistant.chat.wording.board import (
    box_words,
    event_words,
    incident_words,
    job_words,
    sentence,
    site_words,
    state_lines,
    state_words,
)
from assistant.chat.wording.costs import COSTS_MEAN
from assistant.chat.wording.cover import (
    cover_lines,
    cover_words,
    doubt_lines,
    gap_with_reason,
    gap_words,
)
from assistant.chat.wording.times import clock, lasting, travel

__all__ = [
    "COSTS_MEAN",
    "box_words",
    "brief_lines",
    "cautions",
    "clock",
    "cover_lines",
    "cover_words",
    "doubt_lines",
    "event_words",
    "gap_with_reason",
    "gap_words",
    "headline",
    "incident_words",
    "job_words",
    "lasting",
    "move_lines",
    "move_text",
    "move_words",
    "pairing_words",
    "plan_text",
    "sentence",
    "site_words",
    "state_lines",
    "state_words",
    "travel",
]
