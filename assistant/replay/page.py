"""A comparison as a chief reads it: the outcome first, then where and when, then every move."""

from assistant.pages.blocks import Block, Figure, Headlines, Page, Table, Text, labels_for
from assistant.replay import pictures, tables
from assistant.replay.comparison import Comparison
from assistant.replay.tables import percent, tenths, whole
from assistant.spelling import counted, listed

_GAPS_ON_SCREEN = 5
_MOVES_UNFOLDED = 150
_PRACTICES = {
    "joint": "chooses houses and companies together, for the least added travel",
    "staged": "follows the four stages of the 1974 method, solved exactly",
    "heuristic": "follows the four stages of the 1974 method, as they were run then",
    "nearest": "sends the closest company that opens no gap",
    "cards": "makes moves fixed in advance for each box and alarm level",
    "none": "makes no moves",
    "logged": "makes the moves that are in the log",
}


def brief_page(comparison: Comparison, title: str) -> Page:
    """For the terminal."""
    name, city = comparison.baseline, comparison.city
    longest = tables.gaps_table(name, comparison.records[name], city, _GAPS_ON_SCREEN)
    return _page(comparison, title, [*_figures(comparison), longest, *_notes(comparison)])


def full_page(comparison: Comparison, title: str) -> Page:
    city, records = comparison.city, comparison.records
    moves = [
        tables.moves_table(name, record, city, place > 0 or len(record.moves) > _MOVES_UNFOLDED)
        for place, (name, record) in enumerate(records.items())
        if record.moves or not place
    ]
    blocks: list[Block] = [
        _headlines(comparison),
        _practices(comparison),
        *pictures.bars(comparison),
        *_figures(comparison),
        *pictures.close_ups(comparison),
        *(pictures.timeline(comparison, kind) for kind in comparison.metric.closest),
        pictures.cover_map(comparison),
        Text("Every move", ["Each relocation and each return home, in order of time."]),
        *moves,
        Text(
            "Every neighbourhood left open", ["The longest first. Open a heading to see its list."]
        ),
        *(tables.gaps_table(name, record, city) for name, record in records.items()),
        _meanings(comparison),
        *([Text("About the log", [comparison.about])] if comparison.about else []),
        *_notes(comparison),
    ]
    return _page(comparison, title, blocks)


def _page(comparison: Comparison, title: str, blocks: list[Block]) -> Page:
    city, district = comparison.city, comparison.metric.district
    start, end = (city.local(moment) for moment in (comparison.start, comparison.end))
    fires = len(comparison.records[comparison.baseline].serious)
    subtitle = (
        f"{start.day} {start:%b %Y %H:%M} to {end.day} {end:%b %Y %H:%M}: "
        f"{counted(comparison.alarms, 'alarm')}, {counted(fires, 'serious fire')}."
    )
    if district:
        subtitle += f" Cover and arrivals are measured in {district} alone."
    labels = labels_for(city, comparison.label)
    return Page(f"{city.name}: {title}", subtitle, blocks, labels, city.settings.source)


def _figures(comparison: Comparison) -> list[Block]:
    blocks: list[Block] = [tables.summary_table(comparison)]
    if len(comparison.columns) > 1:
        blocks.append(tables.differences_table(comparison))
    if len(comparison.metric.closest) > 1:
        blocks.append(tables.kinds_table(comparison))
    return blocks


def _notes(comparison: Comparison) -> list[Block]:
    return [Text("Notes", comparison.notes)] if comparison.notes else []


def _headlines(comparison: Comparison) -> Headlines:
    """The first column, beside making no moves if that was played, or else beside the last."""
    name, measures = comparison.baseline, comparison.measures
    rival = "none" if "none" in measures and name != "none" else list(measures)[-1]
    against = "with no moves" if rival == "none" else f"under {rival}"
    shown = (
        ("moves", f"moves under {name}", whole),
        ("uncovered_box_hours", "uncovered box-hours", whole),
        ("excess_minutes", "excess minutes of travel", tenths),
        ("lowest_share_covered", "of boxes covered at worst", percent),
    )
    notes = {key: f"{words(getattr(measures[rival], key))} {against}" for key, _, words in shown}
    notes = notes if rival != name else {}
    notes["moves"] = f"at {counted(measures[name].move_moments, 'moment')}"
    return Headlines(
        [
            Figure(words(getattr(measures[name], key)), label, notes.get(key, ""))
            for key, label, words in shown
        ]
    )


def _practices(comparison: Comparison) -> Table:
    rows = [
        [each.name, _PRACTICES[each.planner or each.rules.planner].capitalize(), each.rules.name]
        for each in comparison.columns
    ]
    return Table("What was compared", ["", "How it moves companies", "Rules"], rows)


def _meanings(comparison: Comparison) -> Text:
    rules = comparison.metric.rules
    closest = listed(f"{n} closest {kind} houses" for kind, n in comparison.metric.closest.items())
    return Text(
        "How this was measured",
        [
            "Every column met the same alarms. The closest companies that were free in that column "
            "answered them, and every move that it advised was made at once. Travel times come "
            "from the city's model of them, not from a stopwatch.",
            f"A box is covered while its {closest} each hold such a company between them. "
            "A company on a short run "
            f"still counts; one held for {rules.serious_fire_minutes:g} minutes or more does not. "
            "A company on the move covers nothing until it arrives. Boxes that share the same "
            "closest houses are a neighbourhood, and even the smallest is counted.",
            "Excess minutes are each box's average alarm rate times the travel time of its closest "
            "company that counts, less the same with every company at home, added up over the "
            "period. First arrivals are those of the alarms that were played.",
        ],
    )
