"""A journal's report, laid out for the terminal and for HTML."""

from collections.abc import Iterator
from datetime import datetime

from assistant.chat.wording import lasting
from assistant.city.model import City
from assistant.pages.blocks import Block, Figure, Headlines, Page, Table, Text, labels_for
from assistant.pages.charts import Bar, BarChart
from assistant.pages.maps import CityMap, Layer
from assistant.shadow.comparison import OUTCOMES, Choice, Comparison, Outcome, Pair, Summary
from assistant.shadow.record import AdviceRecord, Decision, Record
from assistant.shadow.report import JournalReport
from assistant.spelling import counted, listed

OUTCOME_WORDS: dict[Outcome, str] = {
    "same": "the same",
    "same_house": "same house, another company",
    "advised_not_made": "advised, not made",
    "made_not_advised": "made, not advised",
}
_WITHDRAWALS = 8
_COSTS = (
    "Saves: minutes of travel to the alarms expected meanwhile, against no move. "
    "Both choices are costed on the board as it stood when the real move was made. "
    "In brackets: advice to close the same gap from another house."
)


def report_page(report: JournalReport, city: City, brief: bool = False) -> Page:
    """`brief` leaves out the statistical record."""
    title, labels = f"{city.name}: advice beside the dispatchers", labels_for(city, report.label)
    if report.first_event is None or report.last_event is None:
        return Page(title, "", [Text("", ["The journal has no events in this period."])], labels)
    span = " to ".join(f"{at:%d %b %Y %H:%M}" for at in (report.first_event, report.last_event))
    blocks = [*_comparison(report.comparison, city), *(() if brief else _record(report.record))]
    return Page(title, f"{span}; rules: {report.rules}", blocks, labels, city.settings.source)


def _comparison(comparison: Comparison, city: City) -> Iterator[Block]:
    out, home = comparison.relocations, comparison.going_home
    if not comparison.pairs:
        yield Text("", ["No move was advised or made in this period."])
        return
    yield Headlines(list(_figures(out)))
    rows = [(OUTCOME_WORDS[o], str(getattr(out, o)), str(getattr(home, o))) for o in OUTCOMES]
    yield Table("How they compare", ("Outcome", "Relocations", "Moves home"), rows)
    pairs = [pair for pair in comparison.pairs if not pair.going_home]
    columns = ("When", "Outcome", "Advised", "Saves", "Made", "Saves", "Delay")
    yield Table("Relocations", columns, [_row(pair) for pair in pairs], _COSTS)
    if remarks := [(_when(p.at), words) for p in comparison.pairs for words in _remarks(p)]:
        yield Table("Where they differed", ("When", "What"), remarks)
    layers = [_layer("Advised", [p.advised for p in pairs], city)]
    layers.append(_layer("Made", [p.made for p in pairs], city))
    yield CityMap("The relocations", city, layers, key=[("arrow", "a relocation")])


def _figures(summary: Summary) -> Iterator[Figure]:
    agreed = summary.same + summary.same_house
    advised, made = agreed + summary.advised_not_made, agreed + summary.made_not_advised
    note = f"{summary.same} with the same company; {advised} advised in all"
    yield Figure(f"{agreed} of {made}", "Real relocations to a house advised", note)
    if summary.median_delay_minutes is not None:
        yield Figure(lasting(summary.median_delay_minutes), "From advice to move", "median")
    if summary.costed:
        note = f"minutes, over {counted(summary.costed, 'gap')} that both answered"
        saved = f"{summary.advised_saving:.2f} against {summary.made_saving:.2f}"
        yield Figure(saved, "Travel saved, advised against made", note)


def _row(pair: Pair) -> list[str]:
    move, saves = _cells(pair.advised or pair.instead_of)
    advised = (f"({move})" if pair.instead_of else move, saves)
    delay = "" if pair.delay_minutes is None else lasting(pair.delay_minutes)
    return [_when(pair.at), OUTCOME_WORDS[pair.outcome], *advised, *_cells(pair.made), delay]


def _cells(choice: Choice | None) -> list[str]:
    if choice is None:
        return ["", ""]
    return [_move(choice), "" if choice.saving is None else f"{choice.saving:.2f}"]


def _move(choice: Choice) -> str:
    return f"{choice.company} to {choice.house}"


def _remarks(pair: Pair) -> Iterator[str]:
    if pair.advised and not pair.made and not pair.going_home:
        yield f"{_move(pair.advised)} was not made; {pair.ending.rstrip('.')}."
    if pair.made is None or pair.outcome == "same":
        return
    move = _move(pair.made)
    if pair.instead_of:
        yield f"{move} answered the gap that {_move(pair.instead_of)} was advised for."
    if pair.made.uncovers_boxes:
        yield f"{move} uncovered {counted(pair.made.uncovers_boxes, 'box')}."
    if pair.made.broken_rules:
        yield f"{move} went against {listed(map(repr, pair.made.broken_rules))}."


def _when(at: datetime) -> str:
    return f"{at:%d %b %H:%M}"


def _layer(name: str, choices: list[Choice | None], city: City) -> Layer:
    trips = [(choice.origin, choice.house) for choice in choices if choice]
    return Layer(name, arrows=[trip for trip in trips if all(h in city.houses for h in trip)])


def _record(record: Record) -> Iterator[Block]:
    levels = [(level, f"{count:,}") for level, count in record.alarms_by_level.items()]
    yield Table("Alarms", ("Highest level", "Alarms"), [*levels, ("all", f"{record.alarms:,}")])
    if len(record.alarms_by_district) > 1:
        districts = record.alarms_by_district.items()
        bars = [Bar(name or "no district", count, f"{count:,}") for name, count in districts]
        yield BarChart("Alarms by district", bars)
    yield from _advice(record.advice)
    yield _companies(record)


def _advice(advice: AdviceRecord) -> Iterator[Block]:
    def rows(decision: Decision) -> list[tuple[str, str]]:
        given = (each for each in advice.reasons if each.decision == decision)
        return [(each.reason or "none given", f"{each.count:,}") for each in given]

    counts = advice.model_dump(exclude={"reasons"})
    words = ", ".join(f"{count:,} {name}" for name, count in counts.items())
    yield Text("Advice", [f"{words}. Each revision counts as an offer."])
    if advice.refused:
        yield Table("Why it was refused", ("Reason", "Times"), rows("refused"))
    if withdrawn := rows("withdrawn"):
        rest = "The commonest; --json and --csv list all." * (len(withdrawn) > _WITHDRAWALS)
        yield Table("Why it was withdrawn", ("Reason", "Times"), withdrawn[:_WITHDRAWALS], rest)


def _companies(record: Record) -> Table:
    columns = ("Runs", "Busy hours", "Relocations", "Hours relocated", "Hours out of service")
    rows = [
        (
            *(work.company, f"{work.runs:,}", f"{work.busy_hours:,.1f}", f"{work.relocations:,}"),
            *(f"{work.relocated_hours:,.1f}", f"{work.out_of_service_hours:,.1f}"),
        )
        for work in record.companies
        if work.model_dump(exclude_defaults=True).keys() != {"company"}
    ]
    note = "Busy is responding or working. Companies that did nothing are left out."
    return Table("Companies", ("Company", *columns), rows, note)
