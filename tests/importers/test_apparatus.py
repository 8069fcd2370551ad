import pytest

from assistant.importers.apparatus import companies_in, typed_units


@pytest.mark.parametrize(
    ("cell", "engines", "ladders"),
    [
        ("Battalion 4/Engine 15/Ladder 18", "E15", "L18"),
        ("Engine 264/Engine 328/Ladder 134", "E264 E328", "L134"),
        ("Squad 18", "SQ18", ""),
        ("E70/59", "E70 E59", ""),
        ("e-07; T07; M7; BC2", "E7", "T7"),
        ("L029, L29", "", "L29"),
        ("Engine Co. No. 3 and Tower Ladder #9", "E3", "TL9"),
        ("Rescue Engine 5, Brush Engine 6, Brush Truck 5, Tanker 5", "E5", ""),
        ("Engine 4 Rescue Ladder 4", "E4", "L4"),
        ("EMS Station 17/Marine 6/Rescue 2", "", ""),
    ],
)
def test_companies_are_picked_out_of_a_cell(cell, engines, ladders):
    expected = dict.fromkeys(engines.split(), "engine") | dict.fromkeys(ladders.split(), "ladder")
    assert dict(companies_in(cell)) == expected


def test_types_of_unit():
    types = ("ENGINE", "Paramedic Engine", "Aerial Ladder", "TRUCK", "RESCUE SQUAD", "Brush Truck")
    kinds = [typed_units("X1", name)[0].kinds[0] for name in types]
    assert kinds == ["engine", "engine", "ladder", "ladder", "rescue", "brush"]
