import json
import shutil
from pathlib import Path

import numpy as np
import pytest

from assistant.city.folder import load_city
from assistant.errors import InputError, MoveupError
from assistant.files import writing
from assistant.importers.logs.export import Export
from assistant.importers.roads import REACH_METRES, saving
from assistant.importers.roads.importing import import_roads, route
from tests.support.command import moveup
from tests.support.new_york import new_york
from tests.support.real_data import real_file
from tests.support.roads import CORNERS, SETTINGS, osm, write_town

RING = osm(([1, 2, 3, 4, 1], {"oneway": "yes"}))


def with_roads(tmp_path, text, boxes=None, force=False):
    folder = tmp_path / "town"
    (tmp_path / "map.osm").write_text(text)
    if not folder.exists():
        write_town(folder, boxes)
    outcome = import_roads(folder, [tmp_path / "map.osm"], [], Export, REACH_METRES, force)
    return load_city(folder).travel, outcome.roads


def test_a_one_way_ring_is_driven_one_way(tmp_path):
    travel, _ = with_roads(tmp_path, RING)

    assert travel.to_boxes(0, [0, 1, 2, 3]).tolist() == [0, 2, 4, 6]
    assert travel.to_boxes(1, [0, 1, 2, 3]).tolist() == [6, 0, 2, 4]
    assert travel.to_houses([0, 1], [1, 0]).tolist() == [2, 6]
    assert (tmp_path / "town" / "city.yaml").read_text() == SETTINGS


def direct_or_round(way, node):
    """From H1 to H2 is a mile through node 5, and three miles the other way round the square."""
    ways = ([1, 5, 2], way), ([2, 3, 4, 1], {})
    return osm(*ways, nodes=CORNERS | {5: (1.5, 1)}, node_tags={5: node})


@pytest.mark.parametrize(
    ("way", "node", "miles"),
    [
        ({}, {"barrier": "jersey_barrier"}, 3),
        ({}, {"barrier": "bollard", "foot": "yes"}, 3),
        ({}, {"barrier": "gate", "emergency": "no"}, 3),
        ({}, {"barrier": "height_restrictor", "maxheight": "7'6&quot;"}, 3),
        ({}, {"barrier": "bollard", "emergency": "yes"}, 1),
        ({}, {"barrier": "toll_booth"}, 1),
        ({}, {"emergency": "fire_hydrant"}, 1),
        ({"maxheight": "2.0"}, {}, 3),
        ({"maxheight": "14'"}, {}, 1),
        ({"maxheight": "default"}, {}, 1),
        ({"oneway:motor_vehicle": "-1"}, {}, 3),
        ({"oneway": "-1", "oneway:emergency": "no"}, {}, 1),
        ({"access": "no", "motorcar": "yes", "hgv": "yes"}, {}, 1),
        ({"access": "yes", "motorcar": "no"}, {}, 3),
        ({"highway": "pedestrian", "emergency": "destination"}, {}, 1),
    ],
)
def test_barriers_limits_and_access_tags_decide_the_route(tmp_path, way, node, miles):
    travel, _ = with_roads(tmp_path, direct_or_round(way, node))
    assert travel.to_houses(0, 1) == pytest.approx(2 * miles, abs=0.01)


def test_a_barrier_counts_in_the_binary_format_too(tmp_path):
    osmium = pytest.importorskip("osmium")
    (tmp_path / "map.osm").write_text(direct_or_round({}, {"barrier": "block"}))
    with osmium.SimpleWriter(tmp_path / "map.pbf") as writer:
        for element in osmium.FileProcessor(tmp_path / "map.osm"):
            writer.add(element)
    roads = route(load_city(write_town(tmp_path / "town")), [tmp_path / "map.pbf"], REACH_METRES)
    assert roads.routes.to_houses[0, 1] == pytest.approx(3, abs=0.01)


def test_a_download_that_was_cut_off_is_refused(tmp_path):
    text = RING.replace("</osm>", "<remark> runtime error: Query timed out </remark></osm>")
    with pytest.raises(InputError, match="cut off"):
        with_roads(tmp_path, text)


@pytest.mark.parametrize("locked", ["box_times.csv", "house_times.csv"])
@pytest.mark.parametrize("refusals", [2, 99])
def test_a_locked_table_is_tried_again_and_else_nothing_changes(
    tmp_path, monkeypatch, locked, refusals
):
    with_roads(tmp_path, RING)
    town, replace, tries = tmp_path / "town", Path.replace, iter(range(99))
    before = {path.name: path.read_text() for path in town.iterdir()}

    def scanned(source, target):
        if target == town / locked and next(tries) < refusals:
            raise PermissionError(13, "Access is denied", str(source))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", scanned)
    monkeypatch.setattr(writing, "RETRY_SECONDS", (0, 0, 0))
    two_way = osm(([1, 2, 3, 4, 1], {}))
    if refusals == 2:
        assert with_roads(tmp_path, two_way, force=True)[0].to_houses(1, 0) == 2
    else:
        with pytest.raises(MoveupError, match=f"town.{locked}: cannot be replaced"):
            with_roads(tmp_path, two_way, force=True)
        assert {path.name: path.read_text() for path in town.iterdir()} == before


def test_a_box_joins_its_street_between_corners(tmp_path):
    travel, _ = with_roads(tmp_path, RING, {"B5": (1.25, 0.9)})
    assert travel.to_boxes([0, 1], 4).tolist() == [2 * 0.35, 2 * 3.35]


def test_a_box_under_a_bridge_is_reached_by_the_street(tmp_path):
    bridge = ([1, 3], {"bridge": "yes"})
    travel, _ = with_roads(tmp_path, osm(([1, 2, 3], {}), bridge), {"B5": (1.8, 1.7)})
    assert travel.to_boxes(0, 4) == pytest.approx(2 * (1 + 0.7 + 0.2))


def test_what_the_roads_miss_is_named_and_left_to_the_line_model(tmp_path):
    island = CORNERS | {5: (1, 5), 6: (2, 5)}
    text = osm(([1, 2, 3, 4], {}), ([5, 6], {}), nodes=island)
    travel, roads = with_roads(tmp_path, text, {"far": (9, 1), "island": (1, 5)})

    assert (roads.unreached_houses, roads.unreached_boxes) == ([], ["far", "island"])
    assert travel.to_boxes(0, [3, 4, 5]) == pytest.approx([6, 16, 8], abs=0.01)
    assert (tmp_path / "town" / "unreached.csv").read_text().count("\nbox,") == 2


def test_boxes_across_the_river_from_a_partial_map_are_not_joined_to_it(tmp_path):
    near_bank = {f"N{step}": (1 + step / 20, 2) for step in range(20)}
    far_bank = {f"F{step}": (1 + step / 20, 0.7) for step in range(14)}
    inland = {f"I{step}": (1 + step / 4, 0) for step in range(4)}
    _, roads = with_roads(tmp_path, RING, near_bank | far_bank | inland)
    assert roads.unreached_boxes == [*far_bank, *inland]


def test_boxes_on_a_grid_are_joined_though_none_stands_on_a_road(tmp_path):
    grid = {f"G{x}{y}": (1.1 + x / 5, 1.1 + y / 5) for x in range(5) for y in (0, 1, 3, 4)}
    _, roads = with_roads(tmp_path, RING, grid | {"lake": (5, 5), "hill": (6, 5)})
    assert roads.unreached_boxes == ["lake", "hill"]


def test_ids_survive_the_table(tmp_path):
    travel, _ = with_roads(tmp_path, RING, {'"=A,1"': (1, 2), "0042": (1, 2), "42": (2, 2)})
    assert travel.to_boxes(0, [4, 5, 6]).tolist() == [6, 6, 4]


def test_another_city_s_roads_are_refused(tmp_path):
    with pytest.raises(InputError, match="join no house of Square"):
        with_roads(tmp_path, osm(([1, 2], {}), nodes={1: (50, 50), 2: (51, 50)}))


def test_tables_are_replaced_only_when_told_even_if_they_no_longer_load(tmp_path):
    with_roads(tmp_path, RING)
    (tmp_path / "town" / "box_times.csv").write_text("house,box,minutes\nH1,gone,3\n")
    with pytest.raises(InputError, match="--force"):
        with_roads(tmp_path, RING)
    assert with_roads(tmp_path, RING, force=True)[0].to_boxes(0, 3) == 6


def test_a_full_disk_leaves_the_city_as_it_was(tmp_path, monkeypatch):
    def write_table(file, origins, *_):
        if origins[0] == "from":
            raise OSError("No space left on device")
        file.write("house,box,minutes\n")

    before = sorted(write_town(tmp_path / "town").iterdir())
    monkeypatch.setattr(saving, "_write_table", write_table)
    with pytest.raises(OSError, match="No space"):
        with_roads(tmp_path, RING)
    assert sorted((tmp_path / "town").iterdir()) == before


def test_the_command(tmp_path):
    write_town(tmp_path / "town", {"far": (9, 1)})
    shutil.copytree(tmp_path / "town", tmp_path / "copy")
    (tmp_path / "map.osm").write_text(RING)
    done = moveup("import", "roads", "map.osm", "--city", "town", cwd=tmp_path)
    as_json = moveup("import", "roads", "map.osm", "--city", "copy", "--json", cwd=tmp_path)

    assert "2 of 2 houses and 4 of 5 boxes" in done.stdout
    assert "left to the line model: far" in done.stderr
    assert json.loads(as_json.stdout)["roads"]["unreached_boxes"] == ["far"]


def test_new_york_s_companies_go_round_by_the_bridges():
    city = new_york(rates=False)
    files = [real_file(f"nyc/roads_dimacs_{name}.csv") for name in ("nodes", "edges")]
    roads = route(city, files, REACH_METRES)
    homes = np.array([house.district for house in city.houses.values()])
    districts = np.array(city.boxes.district)

    assert not roads.unreached_houses and len(roads.unreached_boxes) < 5
    # The ferry's route is five miles; the Verrazzano Bridge makes it about ten.
    assert roads.routes.to_boxes[homes == "Staten Island"][:, districts == "Manhattan"].min() > 9
    # City Island is two miles from Throgs Neck across the bay.
    assert roads.routes.to_houses[city.house_index["H70"], city.house_index["H72"]] > 4.5


def test_a_map_of_manhattan_serves_it_and_no_box_beyond_its_edge():
    city = new_york(rates=False)
    roads = route(city, [real_file("nyc/roads_manhattan_osm_2019.zip")], REACH_METRES)
    reached = ~roads.routes.unreached()[1]

    assert reached[np.array(city.boxes.district) == "Manhattan"].mean() > 0.99
    assert city.boxes.lon[reached].max() < -73.9
    between = roads.routes.to_houses
    assert (between != between.T)[np.isfinite(between)].mean() > 0.9
