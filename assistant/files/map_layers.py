"""Layers of a map as rows, each with its attributes and its point: KML, shapefile, GeoPackage."""

import html
import re
import shutil
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.parsers import expat

from assistant.errors import InputError
from assistant.files.geometry import GEOPACKAGE_START, Corner, Layer, point_cell
from assistant.files.sources import Source, damage_reported
from assistant.files.text import decoded
from assistant.spelling import listed

MAX_BYTES = 100_000_000
MAX_CELLS = 5_000_000
MAX_DEPTH = 50
_ADVICE = "export it as CSV"
_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
_HTML_CELL = r"<t[dh][^<>]*>((?:[^<]|</?(?:a|b|i|span|font|strong)\b[^<>]*>)*)</t[dh]>\s*"
_HTML_ROW = re.compile(rf"<tr[^<>]*>\s*{_HTML_CELL}{_HTML_CELL}</tr>", re.IGNORECASE)


def read_kml(source: Source, encoding: str) -> Layer:
    source.limit(MAX_BYTES, _ADVICE)
    parser = expat.ParserCreate()
    placemarks = _Placemarks(parser, source.path)
    try:
        with source.open() as stream:
            text = decoded(stream, encoding).read()
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as failure:
        cause = f"not valid KML: {expat.ErrorString(failure.code)}"
        raise InputError(cause, source.path, failure.lineno) from None
    if not placemarks.found:
        raise InputError(
            "it holds no placemark; a link to a map elsewhere is not read", source.path
        )
    return Layer(placemarks.found)


class _Placemarks:
    """Gathers a KML file's placemarks as the parser goes by them."""

    def __init__(self, parser: expat.XMLParserType, path: Path) -> None:
        self.found: list[tuple[int, dict[str, str]]] = []
        self._parser, self._path = parser, path
        self._open: list[tuple[str, str]] = []
        self._text: list[str] = []
        self._cells = 0
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.buffer_text = self._text.append, True
        # Entities are declared there, and a few nested ones can expand to fill any memory.
        parser.StartDoctypeDeclHandler = lambda *_: self._refuse("a DOCTYPE is not read")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._open.append((tag.rpartition(":")[2], attributes.get("name", "")))
        self._text.clear()
        if len(self._open) > MAX_DEPTH:
            self._refuse(f"nested more than {MAX_DEPTH} deep")
        if self._open[-1][0] == "Placemark":
            self.found.append((self._parser.CurrentLineNumber, {}))
            self._count(10)

    def _end(self, _: str) -> None:
        tag, name = self._open.pop()
        if any(outer == "Placemark" for outer, _ in self._open):
            cells = self._cells_of(tag, name, "".join(self._text).strip())
            self._count(len(cells))
            # Of several shapes, the first: a building's outline comes before its courtyard's.
            for key, cell in cells.items():
                self.found[-1][1].setdefault(key, cell)

    def _cells_of(self, tag: str, name: str, text: str) -> dict[str, str]:
        match self._open[-1], tag:
            case ("Placemark", _), "description":
                return _html_table(text) or {tag: _without_markup(text)}
            case ("Placemark", _), "name" | "address":
                return {tag: text}
            case ("Data", key), "value":
                return {key: text}
            case _, "SimpleData":
                return {name: text}
            case _, "coordinates":
                return {"geometry": point_cell(_kml_corners(text))}
        return {}

    def _count(self, cells: int) -> None:
        self._cells += cells
        if self._cells > MAX_CELLS:
            self._refuse(f"more than {MAX_CELLS:,} cells; {_ADVICE}")

    def _refuse(self, cause: str) -> None:
        raise InputError(cause, self._path, self._parser.CurrentLineNumber)


def _kml_corners(text: str) -> Iterator[Corner]:
    for corner in re.sub(r",\s+", ",", text).split():
        east, north, *_ = corner.split(",")
        yield float(east), float(north)


def _html_table(description: str) -> dict[str, str]:
    """ArcGIS puts a feature's attributes there, a row for each."""
    pairs = _HTML_ROW.findall(description[:100_000])
    cells = {_without_markup(key): _without_markup(value) for key, value in pairs}
    return {key: "" if value == "<Null>" else value for key, value in cells.items()}


def _without_markup(text: str) -> str:
    return html.unescape(re.sub(r"<[^<>]*>", " ", text)).strip()


def read_gis_file(source: Source, encoding: str) -> Layer:
    """A shapefile or a GeoPackage, read with the optional pyogrio package."""
    try:
        from pyogrio.errors import DataLayerError, DataSourceError
    except ImportError:
        cause = f"reading this needs the pyogrio package: install moveup[gis], or {_ADVICE}"
        raise InputError(cause, source.path) from None
    source.limit(MAX_BYTES, _ADVICE)
    with TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        try:
            return _gis_layer(_copied(source, Path(folder)), source.path, encoding)
        except (DataSourceError, DataLayerError, ValueError, LookupError) as failure:
            cause = str(failure).replace(f"{folder}/", "")[:200]
            raise InputError(f"not a readable map layer ({cause})", source.path) from None


def _copied(source: Source, folder: Path) -> Path:
    """Under a plain name, since GDAL goes by the suffix and reads some names as addresses."""
    if source.start().startswith(GEOPACKAGE_START):
        parts = {".gpkg": source}
    else:
        parts = {".shp": source} | _shapefile_parts(source)
        if missing := [suffix for suffix in (".shx", ".dbf") if suffix not in parts]:
            raise InputError(f"a shapefile needs its {listed(missing)} beside it", source.path)
    for suffix, part in parts.items():
        part.limit(MAX_BYTES, _ADVICE)
        with part.open() as packed, (folder / f"layer{suffix}").open("wb") as copy:
            shutil.copyfileobj(packed, copy)
    return folder / f"layer{next(iter(parts))}"


def _shapefile_parts(source: Source) -> dict[str, Source]:
    if source.member:
        with damage_reported(source.path), zipfile.ZipFile(source.path) as archive:
            entries = archive.infolist()
        beside = {e.filename: Source(source.path, e.file_size, e.filename) for e in entries}
    else:
        files = filter(Path.is_file, source.path.parent.iterdir())
        beside = {file.name: Source(file, file.stat().st_size) for file in files}
    stem = (source.member or source.path.name)[:-4].lower()
    return {
        name[-4:].lower(): part
        for name, part in beside.items()
        if name[:-4].lower() == stem and name[-4:].lower() in _SHAPEFILE_PARTS
    }


def _gis_layer(copy: Path, path: Path, encoding: str) -> Layer:
    import pyogrio

    layers = [name for name, shape in pyogrio.list_layers(copy) if shape]
    if len(layers) != 1:
        raise InputError(f"expected one map layer, but it holds {listed(layers) or 'none'}", path)
    about = pyogrio.read_info(copy, layers[0], force_feature_count=True)
    if about["features"] * (len(about["fields"]) + 10) > MAX_CELLS:
        raise InputError(f"more than {MAX_CELLS:,} cells; {_ADVICE}", path)
    _, ids, _, columns = pyogrio.raw.read(
        copy,
        layers[0],
        encoding=encoding if encoding and copy.suffix == ".shp" else None,
        read_geometry=False,
        return_fids=True,
        datetime_as_string=True,
    )
    shaped, bounds = pyogrio.read_bounds(copy, layers[0])
    boxes = dict(zip(shaped.tolist(), bounds.T.tolist(), strict=True))
    features = []
    for line, (fid, *values) in enumerate(zip(ids.tolist(), *columns, strict=True), 1):
        cells = dict(zip(about["fields"], map(_gis_text, values), strict=True))
        west, south, east, north = boxes[fid]
        features.append((line, cells | {"geometry": point_cell([(west, south), (east, north)])}))
    return Layer(features, about["crs"] or "")


def _gis_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None or str(value) == "nan" else str(value)
