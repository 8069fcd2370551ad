"""Kept results as pages: the choice of drills, one trainee's progress, and a class."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from statistics import mean
from typing import NamedTuple

from assistant.city.model import City
from assistant.drills.evenings import BUNDLED, briefing
from assistant.drills.results import Result
from assistant.drills.score import FORMULA
from assistant.pages.blocks import Block, Page, Table, labels_for
from assistant.pages.charts import LineChart, Series
from assistant.spelling import natural

_NONE_YET = "No drill has been finished yet."
_COMMONEST = 8


class CommonMistake(NamedTuple):
    mistake: str
    trainees: int
    tries: int
    mean_points: float


def choice_page(results: list[Result], city: City) -> Page:
    rows = []
    for number, name in enumerate(BUNDLED, 1):
        best = max((each.score.total for each in results if _title(each) == name), default="")
        rows.append((str(number), name, str(best), briefing(name, city)))
    note = (
        "`moveup drill NAME` plays one. `moveup drill FILE` plays any log, and "
        "`moveup drill --make easy` a new evening."
    )
    table = Table("", ("", "Drill", "Your best", "The evening"), rows, note)
    return Page(f"Drills in {city.name}", "", [table], labels_for(city))


def progress_page(results: list[Result], trainee: str) -> Page:
    scores = {name: _totals(tries) for name, tries in _grouped(results, _title).items()}
    rows = [(name, str(len(s)), *map(str, (s[0], s[-1], max(s)))) for name, s in scores.items()]
    columns = ("Drill", "Tries", "First", "Last", "Best")
    blocks: list[Block] = [Table("", columns, rows, _on_formulas(results), _NONE_YET)]
    if lines := [Series(name, range(1, len(s) + 1), s) for name, s in scores.items() if len(s) > 1]:
        blocks.append(LineChart("Scores", lines, "Try", from_zero=True))
    if results:
        columns = ("Finished", "Drill", "Score", "Hints", "Rewinds")
        blocks.append(Table("Latest first", columns, list(map(_try, reversed(results)))))
    return Page(f"Drill results: {trainee}", "", blocks)


def class_page(results: list[Result]) -> Page:
    rows = []
    by_trainee = _grouped(results, lambda result: result.trainee.casefold())
    for name in sorted(by_trainee, key=natural):
        for title, tries in _grouped(by_trainee[name], _title).items():
            scores, worst = _totals(tries), next(iter(tries[-1].faults), "")
            figures = map(str, (len(scores), scores[0], scores[-1], max(scores)))
            rows.append((tries[-1].trainee, title, *figures, worst))
    columns = ("Trainee", "Drill", "Tries", "First", "Last", "Best", "Costliest in the last try")
    blocks = [Table("", columns, rows, _on_formulas(results), _NONE_YET)]
    if common := common_mistakes(results)[:_COMMONEST]:
        rows = [(m.mistake, str(m.trainees), str(m.tries), f"{m.mean_points:.0f}") for m in common]
        blocks.append(
            Table("Common mistakes", ("Mistake", "Trainees", "Tries", "Points a try"), rows)
        )
    return Page("Drill results: the class", "", blocks)


def common_mistakes(results: list[Result]) -> list[CommonMistake]:
    """Those that most trainees made come first."""
    found = []
    for fault in dict.fromkeys(fault for result in results for fault in result.faults):
        tries = [result for result in results if fault in result.faults]
        trainees = {result.trainee.casefold() for result in tries}
        points = round(mean(result.faults[fault] for result in tries), 1)
        found.append(CommonMistake(fault, len(trainees), len(tries), points))
    return sorted(found, key=lambda each: (-each.trainees, -each.tries * each.mean_points))


def _title(result: Result) -> str:
    """Tries are compared only on the same evening, district and formula."""
    where = [result.city] if result.drill not in BUNDLED else []
    title = ", ".join(filter(None, (result.drill, result.district, *where)))
    return title if result.formula == FORMULA else f"{title} (formula {result.formula})"


def _on_formulas(results: list[Result]) -> str:
    if all(result.formula == FORMULA for result in results):
        return ""
    return f"Scores are by formula {FORMULA}, and cannot be compared with those marked otherwise."


def _grouped(results: Iterable[Result], key: Callable[[Result], str]) -> dict[str, list[Result]]:
    groups = defaultdict(list)
    for result in results:
        groups[key(result)].append(result)
    return groups


def _totals(tries: list[Result]) -> list[int]:
    return [result.score.total for result in tries]


def _try(result: Result) -> tuple[str, ...]:
    figures = map(str, (result.score.total, result.hints, result.rewinds))
    return (f"{result.finished:%d %b %Y %H:%M}", _title(result), *figures)
