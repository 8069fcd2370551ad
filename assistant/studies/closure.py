"""A closure in a few sentences, for `what if E70 closed`."""

from collections.abc import Iterator, Sequence

from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.spelling import counted, listed
from assistant.studies.basis import basis_of, in_brief
from assistant.studies.certainty import LEANING_SHARE
from assistant.studies.changes import read_changes
from assistant.studies.sites import LayoutComparison, compare
from assistant.studies.words import about, box_name, no_alarms, percent, seconds, travel

_HEIRS = 3


def what_if_closed(city: City, names: Sequence[str]) -> str:
    """`names` are companies or houses, as typed. Raises InputError for an impossible closure."""
    changes = read_changes(city, close=names)
    lines = [f"With {listed(change.company for change in changes)} closed:"]
    for kind in city.kinds:
        if any(kind in change.kinds for change in changes):
            lines += effects(city, kind, compare(city, changes, kind, quick=True))
    return "\n".join([*lines, in_brief(basis_of(city))])


def effects(city: City, kind: Kind, both: LayoutComparison) -> Iterator[str]:
    """What a planner would say first about two layouts."""
    if closed := [name for name in both.today.idle if name not in both.proposed.workload]:
        yield no_alarms(closed)
    yield _cost(kind, both)
    if (waiting := abs(both.minutes_lost_waiting)) >= max(abs(both.minutes_lost_a_year) / 10, 1):
        yield f"About {about(waiting)} minutes are waits with no {kind} free, and no mutual aid."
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
    if heirs := _heirs(both):
        yield f"First-due alarms a year: {heirs}."


def _cost(kind: Kind, both: LayoutComparison) -> str:
    def change(amount: float, unit: str) -> str:
        return f"{about(abs(amount))} {'fewer' if round(amount) < 0 else 'more'} {unit}"

    return (
        f"Counting busy companies, the first {kind} takes about "
        f"{change(both.minutes_lost_a_year, 'minutes')} a year "
        f"({change(both.minutes_lost_everyone_home, 'with everyone home')}), and "
        f"{change(both.alarms_put_beyond_240_s, 'alarms')} are beyond 4:00."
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
