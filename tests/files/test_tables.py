import gzip
import io
import json
import zipfile

import pytest

from assistant.errors import InputError
from assistant.files import json_rows, sources, text
from assistant.files.tables import read_table
from tests.files.workbook import workbook

CLEAN = "house,lat,name\n0042,45.5,Côte\nH2,-1250.25,Pier 2\n"
EXPECTED = [("0042", 45.5, "Côte"), ("H2", -1250.25, "Pier 2")]
OBJECTS = [{"house": house, "lat": lat, "name": name} for house, lat, name in EXPECTED]


def zipped(**members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(f"{name}.csv", content)
    return packed.getvalue()


SAVED = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "Windows code page": CLEAN.encode("cp1252"),
    "decomposed accent": CLEAN.replace("ô", "o\u0302"),
    "Windows lines": CLEAN.replace("\n", "\r\n"),
    "old Mac lines": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "Excel's sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "thousands": CLEAN.replace("-1250.25", '"-1,250.25"'),
    "capitals and padding": CLEAN.replace("house,lat", "HOUSE,Lat").replace(",", " , "),
    "title": "Stations, as of May\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,\n\n"),
    "repeated header": CLEAN.replace("H2", "house,lat,name\nH2"),
    "zip": zipped(houses=CLEAN),
    "gzip": gzip.compress(CLEAN.encode()),
    "JSON": json.dumps(OBJECTS),
    "JSON Lines": "\n".join(map(json.dumps, OBJECTS)),
    "JSON in an envelope": json.dumps({"result": {"records": OBJECTS}}),
    "workbook": workbook([["Stations"], ["house", "lat", "name"], *EXPECTED]),
}


@pytest.fixture
def read(tmp_path):
    def read(content, require=("house", "lat")):
        path = tmp_path / "houses"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        table = read_table(path, require)
        return [(row.text("house"), row.number("lat"), row.text("name")) for row in table]

    return read


@pytest.mark.parametrize("form", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(read, form):
    assert read(SAVED[form]) == EXPECTED


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "line 1: the file is empty"),
        ("house,latt\nH1,1\n", "line 1: no column 'lat'"),
        ("house,lat,lat\nH1,1,2\n", "two columns are named 'lat'"),
        (CLEAN + "H3,north,x\n", "line 4: lat should be a number, not 'north'"),
        (CLEAN + "H3,inf,x\n", "line 4: lat should be a number"),
        (CLEAN + "H3,1,Main St, rear\n", "line 4: 4 cells under 3 columns"),
        (CLEAN + 'H3,1,"Main\nH4,2,x\n', "line 4: a quotation mark opens here"),
        (CLEAN + 'H3,1,"Main St', "line 4: a quotation mark opens here"),
        ("house;lat\nH1;1.234\n", "line 2: lat '1.234' could be thousands or a decimal"),
        ('[{"house": "H1",\n"lat": }]', "line 2: not valid JSON"),
        ("[" * 5000, "nested more than 20 deep"),
        (zipped(a=CLEAN, b=CLEAN), "it holds a.csv and b.csv"),
        (zipped(a=CLEAN)[:40], "damaged or cut short"),
        (b"%PDF-1.4\0\0\0\0\0 stream of a document", "not a table"),
        (workbook([["house", "lat"], ["H1", 1]], last_row=9_000_000), "more than 10,000,000 cells"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_a_broken_table_is_refused_with_its_line_and_cause(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_other_numbers_settle_what_one_point_means(read):
    assert read("house;lat\nH1;1.234\nH2;0,5\n")[0][1] == 1234
    assert read("house;lat\nH1;1.234\nH2;0.5\n")[0][1] == 1.234


def test_a_line_number_counts_the_lines_inside_a_cell(read):
    with pytest.raises(InputError, match="line 4"):
        read('house,lat,name\nH1,1,"two\nlines"\nH2,x,y\n')


def test_terminal_escapes_go_and_markup_stays(read):
    assert read("house,lat,name\nH1,1,\x1b[31m[/] Ave\x07\n")[0][2] == "[/] Ave"


def test_a_feature_gives_its_properties_and_its_point(tmp_path):
    square = [[[0, 0], [2, 0], [2, 4], [0, 4], [0, 0]]]
    geometry = {"type": "Polygon", "coordinates": square}
    feature = {"type": "Feature", "properties": {"name": "A"}, "geometry": geometry}
    (tmp_path / "f").write_text(json.dumps({"type": "FeatureCollection", "features": [feature]}))
    (row,) = read_table(tmp_path / "f")
    assert (row.text("name"), row.text("geometry")) == ("A", "POINT (1.0 2.0)")


@pytest.mark.parametrize("pack", [lambda raw: zipped(a=raw), gzip.compress])
def test_the_size_limit_holds_once_unpacked(read, monkeypatch, pack):
    monkeypatch.setattr(sources, "MAX_BYTES", 1000)
    with pytest.raises(InputError, match="unpacked is past the limit of 1,000"):
        read(pack(CLEAN.encode() * 100))


def test_an_endless_line_is_refused(read):
    with pytest.raises(InputError, match="line 4: longer than the limit"):
        read(CLEAN + "x" * text.MAX_LINE)


@pytest.mark.parametrize("form", ["[{}]", '{{"features": [{}]}}', "{}"])
def test_json_is_refused_at_the_first_row_too_many(tmp_path, form):
    (path := tmp_path / "rows.json").write_text(form.format('{"a": 1}\n' * 4 + "{broken"))
    with pytest.raises(InputError, match="more than 3 rows"):
        read_table(path, most_rows=3)


@pytest.mark.parametrize("long", ['"' + "x" * 90 + '"', "[" + "1," * 45 + "1]"])
def test_json_is_decoded_a_window_at_a_time(tmp_path, monkeypatch, long):
    monkeypatch.setattr(json_rows, "MAX_ROW_CHARACTERS", 30)
    rows = "".join(f'{{"a": {n}}},\n' for n in range(50))
    (path := tmp_path / "rows.json").write_text(f'[{rows}{{"a": 50}}]')
    assert [row.text("a") for row in read_table(path)] == [str(n) for n in range(51)]
    path.write_text(f'[{rows}{{"a": {long}}}]')
    with pytest.raises(InputError, match="line 51: a row runs past 30 characters"):
        read_table(path)
