"""A closure in a few sentences, for `what if E70 closed`."""

from collections.abc import Iterator, Sequence

from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.spelling import counted, listed
from assistant.studies.basis import basis_of, in_brief
from assistant.studies.certainty import LEANING_SHARE
from assistant.studies.changes import Change, kinds_lost, kinds_to_compare, read_changes
from assistant.studies.sites import NOTICEABLE_MINUTES, Evaluation, LayoutComparison, compare
from assistant.studies.words import about, box_name, no_alarms, percent, seconds, travel

_HEIRS = 3


def what_if_closed(city: City, names: Sequence[str]) -> str:
    """`names` are companies or houses, as typed. Raises InputError for an impossible closure."""
    changes = read_changes(city, close=names)
    lines = [f"With {listed(change.company for change in changes)} closed:"]
    lines += none_left(city, changes)
    for kind in kinds_to_compare(city, changes):
        lines += effects(city, kind, compare(city, changes, kind, quick=True))
    lines.append(in_brief(basis_of(city)))
    if logged := city.demand.logged:
        lines.append(
            f"In the log, {percent(logged.share_within_240_s)} of alarms were reached within "
            "4:00 of being sent, so these shares do not show that a standard is met."
        )
    return "\n".join(lines)


def none_left(city: City, changes: Sequence[Change]) -> Iterator[str]:
    for kind in kinds_lost(city, changes):
        yield f"{city.name} would have no {kind} of its own. No figure here counts that loss."


def effects(city: City, kind: Kind, both: LayoutComparison) -> Iterator[str]:
    """What a planner would say first about two layouts."""
    if closed := [name for name in both.today.idle if name not in both.proposed.workload]:
        yield no_alarms(closed)
    yield _cost(kind, both)
    if is_much_of(both.minutes_lost_waiting, both.minutes_lost_a_year):
        waiting = _change(both.minutes_lost_waiting, "minutes")
        yield f"That includes about {waiting} of waiting with no {kind} free, and no mutual aid."
    if both.doubtful_share >= LEANING_SHARE:
        yield f"Doubtful: {both.doubtful_share:.0%} of that is at boxes whose place is a guess."
    yield "With everyone else in quarters:"
    for affected, way in ((both.slower, "later"), (both.faster, "sooner")):
        if affected:
            box = city.boxes.index[affected.boxes[0]]
            yield (
                f"The first {kind} comes {way} at {counted(len(affected.boxes), 'box')} "
                f"({counted(round(affected.alarms_a_year), 'alarm')} a year): "
                f"{travel(affected.mean_today)} → {travel(affected.mean_proposed)} on average. "
                f"Most of all at {box_name(city, box)}: {travel(both.today.first_due[box])} → "
                f"{travel(both.proposed.first_due[box])}."
            )
    if not (both.slower or both.faster):
        yield f"The first {kind} comes as soon as it does today at every box."
    yield _citywide(kind, both)
    yield from hardest_hit(both.today, both.proposed)
    if heirs := _heirs(both):
        yield f"First-due alarms a year: {heirs}."


def is_much_of(part: float, minutes: float) -> bool:
    return abs(part) >= max(abs(minutes) / 10, 1)


def hardest_hit(before: Evaluation, after: Evaluation) -> Iterator[str]:
    """The district whose mean grows most, which a citywide figure hides."""
    pairs = {name: (before.districts[name], new) for name, new in after.districts.items()}
    growth = {name: new.due[0].mean - old.due[0].mean for name, (old, new) in pairs.items()}
    if len(growth) > 1 and max(growth.values()) >= NOTICEABLE_MINUTES:
        name = max(growth, key=growth.__getitem__)
        old, new = pairs[name]
        yield (
            f"{name} loses most: {travel(old.due[0].mean)} → {travel(new.due[0].mean)} on average, "
            f"and {percent(old.share_within_240_s)} → {percent(new.share_within_240_s)} "
            "within 4:00."
        )


def _change(amount: float, unit: str) -> str:
    return f"{about(abs(amount))} {'fewer' if round(amount) < 0 else 'more'} {unit}"


def _cost(kind: Kind, both: LayoutComparison) -> str:
    return (
        f"Counting busy companies, the first {kind} takes about "
        f"{_change(both.minutes_lost_a_year, 'minutes')} a year "
        f"({_change(both.minutes_lost_everyone_home, 'with everyone home')}), and "
        f"{_change(both.alarms_put_beyond_240_s, 'alarms')} are beyond 4:00."
    )


def _citywide(kind: Kind, both: LayoutComparison) -> str:
    before, after = both.today.citywide, both.proposed.citywide
    dues = zip((f"first {kind}", "second"), before.due, after.due, strict=False)
    shifts = ", ".join(f"{name} {seconds(new.mean - old.mean)}" for name, old, new in dues)
    return (
        f"Citywide: {shifts}; alarms reached within 4:00 "
        f"{percent(before.share_within_240_s)} → {percent(after.share_within_240_s)}."
    )


def _heirs(both: LayoutComparison) -> str:
    before, after = both.today.workload, both.proposed.workload
    gains = {name: alarms - before.get(name, 0) for name, alarms in after.items()}
    most = sorted((name for name in gains if gains[name] >= 1), key=lambda name: -gains[name])
    return ", ".join(f"{n} {before.get(n, 0):,.0f} → {after[n]:,.0f}" for n in most[:_HEIRS])
