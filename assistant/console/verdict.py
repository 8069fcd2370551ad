"""What the bar says of cover. It is calm only when nothing is open, awaited, doubted or failing."""

from collections.abc import Iterable, Iterator, Sequence

from assistant.board.doubts import Doubt
from assistant.board.roll_call import RollCall
from assistant.chat.wording.cover import (
    awaiting_words,
    boxes_in,
    by_kind,
    calm_words,
    cover_words,
    due_back,
    due_back_words,
    wait_words,
)
from assistant.console.view import Finding, Verdict
from assistant.desk.feed import Health
from assistant.policy.plan import AwaitedGap, Gap, Plan
from assistant.spelling import counted, listed


def verdict(ours: Plan, whole: Plan, roll: RollCall, office: str | None) -> Verdict:
    """Judge the office's part of the citywide plan, and count the rest."""
    findings = []
    if ours.uncovered:
        findings.append(_uncovered(ours.uncovered))
    if doubts := [doubt for doubt in ours.doubts if doubt.bears_on_cover]:
        findings.append(_in_doubt(doubts))
    if ours.awaiting:
        findings.append(_awaiting(ours.awaiting))
    if waiting := due_back(ours):
        briefer = f"Open, due back: {_areas(waiting)}", "Due back"
        findings.append(Finding("awaiting", (due_back_words(waiting), *briefer)))
    if not findings:
        findings.append(Finding("covered", (calm_words(ours, office),)))
    return Verdict((*findings, *_asides(ours, whole, roll, office)))


def with_troubles(calm: Verdict, faults: dict[str, str], feed: Health | None) -> Verdict:
    """Add what is failing, and a feed that may have left the board stale."""
    troubles = [Finding("fault", (words, f"{work} failed")) for work, words in faults.items()]
    doubted = any(each.state == "doubt" for each in calm.findings)
    if feed and feed.state != "live" and not doubted:
        trouble = feed.words.partition(":")[0].capitalize()
        stale = f"{trouble}: the board may be out of date"
        troubles.append(Finding("doubt", (stale, trouble, "In doubt")))
    return calm.troubled(troubles)


def _uncovered(gaps: Sequence[Gap]) -> Finding:
    """Even the shortest wording names every kind."""
    sized = (
        f"{counted(len(some), f'{kind} area')} ({counted(boxes_in(some), 'box')})"
        for kind, some in by_kind(gaps).items()
    )
    briefer = ", ".join(sized), _areas(gaps), "/".join(by_kind(gaps))
    return Finding("uncovered", (cover_words(gaps), *(f"Uncovered: {each}" for each in briefer)))


def _awaiting(gaps: Sequence[AwaitedGap]) -> Finding:
    wait = wait_words(gaps)
    return Finding(
        "awaiting",
        (
            awaiting_words(gaps),
            f"Cover on the way, {wait}: {_areas(gaps)}",
            f"On the way, {wait}: {'/'.join(by_kind(gaps))}",
            f"On the way, {wait}",
        ),
    )


def _in_doubt(doubts: Sequence[Doubt]) -> Finding:
    more = f" (and {len(doubts) - 1} more)" if len(doubts) > 1 else ""
    first = f"Cover in doubt: {doubts[0].text.rstrip('.')}{more}"
    about = _some(doubt.company for doubt in doubts if doubt.company)
    return Finding("doubt", (first, f"Cover in doubt: {about}".rstrip(": "), "In doubt"))


def _asides(ours: Plan, whole: Plan, roll: RollCall, office: str | None) -> Iterator[Finding]:
    houses = roll.city.houses
    if closed := [each for each in roll.city.closed if office in (None, houses[each].district)]:
        yield Finding("aside", (f"{counted(len(closed), 'house')} closed", f"{len(closed)} closed"))
    if overdue := [each.company for each in roll.relocated if each.overdue]:
        yield Finding("aside", (f"{_some(overdue)} overdue", f"{len(overdue)} overdue"))
    if elsewhere := [gap for gap in whole.uncovered if gap not in ours.uncovered]:
        wordings = _areas(elsewhere), len(elsewhere)
        yield Finding("aside", tuple(f"{each} uncovered elsewhere" for each in wordings))
    driving = [each.company for each in roll.relocated if each.on_the_way]
    if driving and not ours.awaiting:
        yield Finding("aside", (f"{_some(driving)} on the way", ""))


def _areas(gaps: Sequence[Gap]) -> str:
    """`3 engine, 2 ladder areas`."""
    *others, (kind, last) = ((kind, len(some)) for kind, some in by_kind(gaps).items())
    return ", ".join([*(f"{n} {other}" for other, n in others), counted(last, f"{kind} area")])


def _some(companies: Iterable[str]) -> str:
    names = list(dict.fromkeys(companies))
    return listed(names) if len(names) < 3 else counted(len(names), "company")
