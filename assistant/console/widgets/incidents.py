"""The open incidents, the worst at the top."""

from collections.abc import Iterator

from assistant.console import palette
from assistant.console.rows import Row, cut, flowed, length, piece, spread, tag, wrapped
from assistant.console.view import Job
from assistant.console.widgets.panel import Panel

_LEAST_CORNER = 12
"""Cut any shorter, a street corner says nothing."""


class Incidents(Panel[tuple[Job, ...]]):
    def drafts(self, shown: tuple[Job, ...], width: int) -> Iterator[list[Row]]:
        if not shown:
            yield wrapped("No incident is open.", width, palette.QUIET)
            return
        yield [row for job in shown for row in _in_full(job, width)]
        rest = [_in_brief(job, width) for job in shown if not job.serious]
        for kept in (None, 2):
            serious = [row for job in shown if job.serious for row in _in_full(job, width)[:kept]]
            if len(serious) <= self.size.height:
                yield serious + rest
                return
        yield [_in_brief(job, width) for job in shown]


def _title(job: Job) -> Row:
    if job.serious:
        return [piece(f"▲ {job.name}", palette.DANGER), piece(f" {job.level}", palette.STRONG)]
    return [piece(f"∙ {job.name}"), piece(f" {job.level}", palette.QUIET)]


def _in_brief(job: Job, width: int) -> Row:
    roomy = width - length(_title(job)) - len(job.timer) >= _LEAST_CORNER
    where = piece(f"  {job.where}" if roomy else "", palette.QUIET)
    return spread([*_title(job), where], [piece(job.timer, palette.QUIET)], width)


def _in_full(job: Job, width: int) -> list[Row]:
    rows = [spread(_title(job), [piece(job.timer, palette.QUIET)], width)]
    if job.where or job.expected:
        expected = [piece(cut(job.expected, width - 12), palette.QUIET)]
        rows.append(spread([piece(f"  {job.where}")], expected, width))
    return rows + flowed(([tag(unit)] for unit in job.units), width, indent=2)
