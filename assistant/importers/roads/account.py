"""The account of a road import."""

from collections.abc import Iterator
from pathlib import Path

from assistant.files.text import clean
from assistant.importers.roads.importing import Calibration, Outcome
from assistant.importers.roads.saving import TABLES, UNREACHED
from assistant.spelling import counted, listed

_NAMES_SHOWN = 12


def account(outcome: Outcome) -> dict[str, object]:
    roads, calibration = outcome.roads, outcome.calibration
    return {
        "format": 1,
        "roads": roads and {name: v for name, v in vars(roads).items() if name != "routes"},
        "calibration": calibration and _calibration(calibration),
    }


def _calibration(calibration: Calibration) -> dict[str, object]:
    return {
        "travel": calibration.model.model_dump(),
        "constant_minutes": calibration.constant_minutes,
        "trials": [
            vars(trial) | {"scores": {name: s._asdict() for name, s in trial.scores.items()}}
            for trial in calibration.trials
        ],
    }


def unreached_lines(outcome: Outcome) -> Iterator[str]:
    if roads := outcome.roads:
        for noun, ids in (("house", roads.unreached_houses), ("box", roads.unreached_boxes)):
            more = len(ids) - _NAMES_SHOWN
            names = ids[:_NAMES_SHOWN] + ([f"{more:,} more in {UNREACHED}"] if more > 0 else [])
            if names:
                count = counted(len(ids), noun)
                yield f"the roads do not reach {count}, left to the line model: {listed(names)}"


def account_lines(outcome: Outcome, folder: Path) -> Iterator[str]:
    if roads := outcome.roads:
        houses, boxes = roads.routes.to_boxes.shape
        yield (
            f"Read {counted(roads.nodes, 'node')} and {counted(roads.segments, 'road segment')}, "
            f"{roads.one_way:,} of them one-way. They reach "
            f"{houses - len(roads.unreached_houses):,} of {counted(houses, 'house')} and "
            f"{boxes - len(roads.unreached_boxes):,} of {counted(boxes, 'box')}."
        )
    if outcome.calibration:
        yield from _calibration_lines(outcome.calibration)
    files = [*(TABLES if roads else ()), *(["city.yaml"] if outcome.calibration else [])]
    yield clean(f"Wrote {listed(files)} in {folder}.")


def _calibration_lines(calibration: Calibration) -> Iterator[str]:
    model, curve = calibration.model, calibration.model.curve
    yield (
        f"Calibrated: {model.turnout_minutes:g} min to turn out, then {curve.sqrt:g} × √miles up "
        f"to {curve.break_miles:g} miles, and {curve.intercept:g} + {curve.slope:g} × miles beyond."
    )
    labels = {"constant": f"constant {calibration.constant_minutes:.2f} min"}
    for trial in calibration.trials:
        use = "held out" if trial.held_out else "fitted on"
        yield f"\n{clean(trial.export)}: {counted(trial.trips, 'trip')}, {use}"
        yield f"  {'Minutes':20}{'mean error':>12}{'median bias':>13}"
        for name, score in trial.scores.items():
            label = labels.get(name, name)
            yield f"  {label:20}{score.mean_error:12.2f}{score.median_bias:+z13.2f}"
    yield ""
