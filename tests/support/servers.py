"""Tests that need PostgreSQL or Chromium run only when asked for, and then never skip."""

import os
import socket
import time

import pytest

_ASKED = pytest.mark.skipif(
    not os.environ.get("MOVEUP_SERVERS"),
    reason="needs PostgreSQL or Chromium; MOVEUP_SERVERS=1 runs it, as .ci/run does",
)


def needs_servers(test):
    return pytest.mark.servers(_ASKED(test))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def eventually(happened, seconds=90):
    deadline = time.monotonic() + seconds
    while not (result := happened()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return result
