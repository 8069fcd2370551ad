"""Small journals in Port Alder, timed in minutes after 19:00."""

from datetime import datetime, timedelta
from functools import cache

from assistant.board import events as ev
from assistant.city.folder import load_city
from assistant.policy.rules_file import load_rules
from assistant.replay.period import Period
from assistant.shadow.report import report_on

port_alder = cache(load_city)
rules = cache(load_rules)
START = datetime.fromisoformat("2024-03-05T19:00:00-05:00")


def at(minute):
    return START + timedelta(minutes=minute)


def status(minute, company, state, **more):
    return ev.StatusChange(at=at(minute), company=company, status=state, **more)


def fire(minute=0, minutes=120):
    """L1 and L2 at work, which leaves the neighbourhood H1 + H2 without a ladder."""
    return [status(minute, company, "working", minutes=minutes) for company in ("L1", "L2")]


def move(minute, company, house, **more):
    return ev.Move(at=at(minute), company=company, house=house, **more)


def advice(minute, name, company, house, **more):
    fields = {"kind": "ladder", "origin": f"H{company[1:]}", "gaps": (("H1", "H2"),)} | more
    return ev.Advice(at=at(minute), advice=name, company=company, house=house, **fields)


def ended(minute, offer, how=ev.Withdrawal, **more):
    return how(at=at(minute), advice=offer.advice, company=offer.company, house=offer.house, **more)


def between(first, last):
    return Period(at(first).timestamp(), at(last).timestamp())


def report(events, period=None):
    return report_on(lambda: events, port_alder(), rules("default"), period or Period())
