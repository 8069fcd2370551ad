"""A journal's report, laid out for the terminal and for HTML."""

from collections.abc import Iterator
from datetime import datetime

from assistant.chat.wording import lasting
from assistant.city.model import City
from assistant.pages.blocks import Block, Page, Table, Text, labels_for
from assistant.pages.charts import Bar, BarChart
from assistant.pages.maps import CityMap, Layer
from assistant.shadow.comparison import OUTCOMES, Agreement, Choice, Outcome, Pair, PairCounts
from assistant.shadow.record import AdviceRecord, Decision, Statistics
from assistant.shadow.report import JournalReport
from assistant.shadow.verdict_page import verdict_blocks
from assistant.spelling import counted, listed

OUTCOME_WORDS: dict[Outcome, str] = {
    "same": "the same",
    "same_house": "same house, another company",
    "advised_not_made": "advised, not made",
    "made_not_advised": "made, not advised",
}
_WITHDRAWALS = 8
_COSTS = (
    "Saves: minutes of travel to the alarms expected meanwhile, against no move. The planner "
    "works to this measure, so it favours the advice. "
    "Both choices are costed on the board as it stood when the real move was made. "
    "In brackets: advice to close the same gap from another house."
)


def report_page(report: JournalReport, city: City, brief: bool = False) -> Page:
    """`brief` leaves out the statistical record."""
    title, labels = f"{city.name}: advice beside the dispatchers", labels_for(city, report.label)
    if report.first_event is None or report.last_event is None:
        return Page(title, "", [Text("", ["The journal has no events in this period."])], labels)
    span = " to ".join(f"{at:%d %b %Y %H:%M}" for at in (report.first_event, report.last_event))
    blocks = [
        *verdict_blocks(report.verdict, report.comparison.pairs),
        *_comparison(report.comparison, city),
    ]
    blocks += _unread(report.record) if brief else _record(report.record)
    return Page(title, f"{span}; rules: {report.rules}", blocks, labels, city.settings.source)


def _comparison(comparison: Agreement, city: City) -> Iterator[Block]:
    out, home = comparison.relocations, comparison.going_home
    if not comparison.pairs:
        yield Text("", ["No move was advised or made in this period."])
        return
    rows: list[tuple[str, ...]]
    rows = [(OUTCOME_WORDS[o], str(getattr(out, o)), str(getattr(home, o))) for o in OUTCOMES]
    yield Table("How they compare", ("Outcome", "Relocations", "Moves home"), rows, _agreement(out))
    pairs = [pair for pair in comparison.pairs if not pair.going_home]
    columns = ("When", "Outcome", "Advised", "Saves", "Made", "Saves", "Delay")
    yield Table("Relocations", columns, [_row(pair) for pair in pairs], _COSTS)
    if remarks := sorted((each for p in pairs for each in _remarks(p)), key=lambda each: each[0]):
        rows = [(_when(at), words) for at, words in remarks]
        yield Table("Where they differed", ("When", "What"), rows)
    layers = [_layer("Advised", [p.advised for p in pairs], city)]
    layers.append(_layer("Made", [p.made for p in pairs], city))
    yield CityMap("The relocations", city, layers, key=[("arrow", "a relocation")])


def _agreement(summary: PairCounts) -> str:
    agreed = summary.same + summary.same_house
    made = counted(agreed + summary.made_not_advised, "real relocation")
    words = f"Of {made}, {agreed:,} went to a house advised."
    if summary.median_delay_minutes is not None:
        words += (
            f" The median time from advice to move was {lasting(summary.median_delay_minutes)}."
        )
    return words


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


def _remarks(pair: Pair) -> Iterator[tuple[datetime, str]]:
    """Each at the time of which it speaks."""
    if pair.advised and not pair.made:
        since = f"advised from {pair.at:%H:%M}"
        words = f"{_move(pair.advised)}, {since}, was not made; {pair.ending.rstrip('.')}."
        yield pair.ended or pair.at, words
    if pair.made:
        yield from ((pair.made.at, words) for words in _on_the_move(pair, pair.made))


def _on_the_move(pair: Pair, made: Choice) -> Iterator[str]:
    move, advised = _move(made), pair.instead_of or pair.advised
    if advised and (left := pair.left_open):
        yield (
            f"{move} answered part of the gap that {_move(advised)} was advised for: "
            f"{counted(left.boxes, 'box')} had no {pair.kind} from {left.start:%H:%M} to "
            f"{left.end:%H:%M}."
        )
    elif pair.instead_of:
        yield f"{move} answered the gap that {_move(pair.instead_of)} was advised for."
    if made.uncovers_boxes and pair.outcome != "same":
        yield f"{move} uncovered {counted(made.uncovers_boxes, 'box')}."
    if made.broken_rules and pair.outcome != "same":
        yield f"{move} went against {listed(map(repr, made.broken_rules))}."


def _when(at: datetime) -> str:
    return f"{at:%d %b %H:%M}"


def _layer(name: str, choices: list[Choice | None], city: City) -> Layer:
    trips = [(choice.origin, choice.house) for choice in choices if choice]
    return Layer(name, arrows=[trip for trip in trips if all(h in city.houses for h in trip)])


def _record(record: Statistics) -> Iterator[Block]:
    levels = [(level, f"{count:,}") for level, count in record.alarms_by_level.items()]
    yield Table("Alarms", ("Highest level", "Alarms"), [*levels, ("all", f"{record.alarms:,}")])
    if len(record.alarms_by_district) > 1:
        districts = record.alarms_by_district.items()
        bars = [Bar(name or "no district", count, f"{count:,}") for name, count in districts]
        yield BarChart("Alarms by district", bars)
    yield from _advice(record.advice)
    yield from _unread(record)
    yield _companies(record)


def _unread(record: Statistics) -> Iterator[Block]:
    if record.unread:
        rows = [(each.line, f"{each.count:,}") for each in record.unread]
        note = "The office's own words can be added under `signals` and `names` in the rules."
        yield Table("Lines that were not understood", ("Line", "Times"), rows, note)


def _advice(advice: AdviceRecord) -> Iterator[Block]:
    def rows(decision: Decision) -> list[tuple[str, str]]:
        given = (each for each in advice.reasons if each.decision == decision)
        return [(each.reason or "none given", f"{each.count:,}") for each in given]

    fates = {
        "accepted": advice.accepted,
        "made by the dispatchers": advice.made,
        "refused": advice.refused,
        "withdrawn": advice.withdrawn - advice.made,
    }
    words = listed(f"{count:,} {fate}" for fate, count in fates.items() if count)
    offered = f"{advice.offered:,} offered" + (f": {words}" if words else "")
    yield Text("Advice", [f"{offered}. Each revision is an offer, and so is each move home."])
    if advice.refused:
        yield Table("Why it was refused", ("Reason", "Times"), rows("refused"))
    if advice.withdrawn > advice.made and (withdrawn := rows("withdrawn")):
        rest = "The commonest; --json and --csv list all." if withdrawn[_WITHDRAWALS:] else ""
        yield Table("Why it was withdrawn", ("Reason", "Times"), withdrawn[:_WITHDRAWALS], rest)


def _companies(record: Statistics) -> Table:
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
