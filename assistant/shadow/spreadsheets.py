"""A journal's report as CSV files."""

from collections.abc import Sequence
from pathlib import Path

from assistant.errors import InputError
from assistant.files.writing import write_csv
from assistant.shadow.comparison import Choice, Model, Pair
from assistant.shadow.record import ReasonCount, Work
from assistant.shadow.report import JournalReport

_OWN = ("at", "outcome", "kind", "going_home", "delay_minutes", "revisions", "reason", "ending")
_SIDES = ("advised", "made", "instead_of")
_OF_A_SIDE = ("at", "company", "from", "to", "cost", "saving", "uncovers_boxes", "broken_rules")


def write_spreadsheets(report: JournalReport, folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError("--csv takes a folder, and this is a file", folder)
    record, advice = report.record, report.record.advice
    sides = [f"{side}_{column}" for side in _SIDES for column in _OF_A_SIDE]
    write_csv(folder / "comparison.csv", [*_OWN, *sides], map(_row, report.comparison.pairs))
    _write_models(folder / "companies.csv", Work, record.companies)
    _write_models(folder / "reasons.csv", ReasonCount, advice.reasons)
    totals = [("alarms", "all", record.alarms)]
    totals += [("alarms by level", *each) for each in record.alarms_by_level.items()]
    totals += [("alarms by district", *each) for each in record.alarms_by_district.items()]
    totals += [("advice", *each) for each in advice.model_dump(exclude={"reasons"}).items()]
    write_csv(folder / "totals.csv", ("what", "which", "count"), totals)


def _write_models(path: Path, model: type[Model], rows: Sequence[Model]) -> None:
    write_csv(path, list(model.model_fields), (row.model_dump().values() for row in rows))


def _row(pair: Pair) -> list[object]:
    fields = pair.model_dump(mode="json")
    cells = [cell for side in _SIDES for cell in _cells(getattr(pair, side))]
    return [fields[column] for column in _OWN] + cells


def _cells(choice: Choice | None) -> list[object]:
    if choice is None:
        return [None] * len(_OF_A_SIDE)
    costs = (choice.cost.total, choice.saving) if choice.cost else (None, None)
    move = (choice.at.isoformat(), choice.company, choice.origin, choice.house)
    return [*move, *costs, choice.uncovers_boxes, "; ".join(choice.broken_rules)]
