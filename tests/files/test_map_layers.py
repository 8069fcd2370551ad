"""Invented layers of a map, and workbooks and code pages that need care."""

import io
import json
import struct
import zipfile

import numpy as np
import pytest

from assistant.errors import InputError
from assistant.files.tables import read_table

KML = '<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Folder>{}</Folder></kml>'
POINT = "<Point><coordinates>1,2,0</coordinates></Point>"
SQUARE = [[0, 0], [2, 0], [2, 4], [0, 4], [0, 0]]
CORNERS = [{"type": "node", "id": n, "lon": x, "lat": y} for n, (x, y) in enumerate(SQUARE[:4])]
TAGS = {"amenity": "fire_station", "stn": "7"}


def packed(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


def placemark(inside):
    return KML.format(f"<name>Layer</name><Placemark>{inside}{POINT}</Placemark>")


DATA = placemark('<ExtendedData><Data name="stn"><value>7</value></Data></ExtendedData>')
LAYERS = {
    "KML": DATA,
    "KML from Notepad": DATA.encode("utf-16"),
    "KMZ": packed({"doc.kml": DATA, "icon.png": ""}),
    "KML with a schema": placemark(
        '<SchemaData><SimpleData name="stn">7</SimpleData></SchemaData>'
    ),
    "ArcGIS's KML": placemark(
        "<description><![CDATA[<table><tr><td>title</td></tr><tr><td><table>"
        '<tr bgcolor="#eee">\n<td>STN</td>\n<td>7</td>\n</tr></table>'
        "</td></tr></table>]]></description>"
    ),
    "ArcGIS's JSON": {"features": [{"attributes": {"stn": 7}, "geometry": {"rings": [SQUARE]}}]},
    "Overpass": {
        "elements": [
            {"type": "way", "id": 1, "nodes": [0, 1, 2, 3, 0], "tags": TAGS},
            *CORNERS[:3],
            CORNERS[3] | {"tags": {"entrance": "yes"}},
        ]
    },
    "Overpass with a relation": {
        "elements": [
            {"type": "relation", "id": 1, "members": [{"type": "way", "ref": 1}], "tags": TAGS},
            {"type": "way", "id": 1, "nodes": [0, 1, 2, 3, 0]},
            *CORNERS,
        ]
    },
    "Overpass with centres": {
        "elements": [{"type": "way", "id": 1, "center": {"lat": 2, "lon": 1}, "tags": TAGS}]
    },
}


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        content = json.dumps(content) if isinstance(content, dict) else content
        (tmp_path / "layer").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(tmp_path / "layer", **options)

    return read


def features(table):
    return [(row.text("stn"), row.text("geometry")) for row in table]


@pytest.mark.parametrize("form", LAYERS)
def test_a_layer_gives_each_features_attributes_and_its_middle(read, form):
    assert features(read(LAYERS[form])) == [("7", "POINT (1.0 2.0)")]


@pytest.mark.parametrize("name", ["layer.shp", "layer.gpkg"])
def test_a_shapefile_or_a_geopackage_says_its_system(read, tmp_path, name):
    raw = pytest.importorskip("pyogrio.raw")
    point = np.array([struct.pack("<BIdd", 1, 1, 1, 2)], object)
    path = tmp_path / name
    raw.write(path, point, [np.array([7.0])], ["stn"], geometry_type="Point", crs="EPSG:25832")
    zipped = packed({part.name: part.read_bytes() for part in tmp_path.iterdir()})
    for table in (read_table(path), read(zipped)):
        assert (features(table), table.crs) == ([("7", "POINT (1.0 2.0)")], "EPSG:25832")


def test_a_features_own_id_does_not_hide_one_in_its_properties(read):
    feature = {"type": "Feature", "properties": {"id": "S11"}, "id": 0}
    assert [row.text("id") for row in read({"features": [feature]})] == ["S11"]


ONE_TEXT_EVERYWHERE = {
    "[Content_Types].xml": "",
    "xl/sharedStrings.xml": f"<si><t>{'x' * 300_000}</t></si>",
    "xl/worksheets/sheet1.xml": '<c r="A1" t="s"><v>0</v></c>' * 4000,
}
FAR_CELL = (
    '<table:table><table:table-row table:number-rows-repeated="90000"/><table:table-row>'
    '<table:table-cell table:number-columns-repeated="999"/>'
    '<table:table-cell office:value-type="string">x</table:table-cell>'
)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (DATA[:-20], "line 1: not valid KML"),
        (DATA.replace("<kml", '<!DOCTYPE kml [<!ENTITY a "b">]><kml'), "DOCTYPE"),
        (KML.format("<a>" * 60), "nested more than"),
        ("<!DOCTYPE html><html>Sign in</html>", "a web page"),
        (b"\0\0\x27\x0a" + bytes(96), "needs its .shx and .dbf|needs the pyogrio"),
        (LAYERS["Overpass"] | {"remark": "runtime error: timed out"}, "cut off"),
        (LAYERS["ArcGIS's JSON"] | {"exceededTransferLimit": True}, "only the first rows"),
        (packed(ONE_TEXT_EVERYWHERE), "more than 10,000,000 cells"),
        (packed({"content.xml": FAR_CELL}), "more than 10,000,000 cells"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_a_broken_partial_or_huge_file_is_refused(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("names", "code_page", "warns"),
    [
        ("Łódź Bałuty", "cp1250", True),
        ("Plzeň Třebíč", "cp1250", True),
        ("Kadıköy Beşiktaş", "cp1254", True),
        ("Montréal Côte", "cp1252", False),
        ("Köln Straße", "cp1252", False),
    ],
)
def test_a_latin_code_page_is_told_by_its_alphabet(read, caplog, names, code_page, warns):
    (row,) = read(f"stn,name\n1,{names}\n".encode(code_page))
    assert (row.text("name"), "--encoding" in caplog.text) == (names, warns)


def test_letters_that_fit_two_languages_are_warned_of_and_a_flag_settles_them(read, caplog):
    content = "stn,name\n1,Győr\n".encode("cp1250")
    assert read(content) and "--encoding" in caplog.text
    assert [row.text("name") for row in read(content, encoding="cp1250")] == ["Győr"]
