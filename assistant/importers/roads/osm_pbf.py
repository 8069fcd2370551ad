"""Reading OpenStreetMap's binary format, with the optional osmium package."""

from pathlib import Path

from assistant.errors import MoveupError
from assistant.importers.roads.street_map import StreetMap
from assistant.importers.roads.ways import road_of

_KEYS = (
    *("highway", "barrier", "maxheight", "maxwidth", "maxheight:physical", "maxwidth:physical"),
    *("access", "vehicle", "motor_vehicle", "motorcar", "emergency"),
)


def read_pbf(path: Path, streets: StreetMap) -> None:
    """Raises RuntimeError or ValueError for a damaged file."""
    try:
        import osmium
    except ImportError:
        cause = "reading .pbf needs the osmium package: install moveup[pbf], or give an .osm file"
        raise MoveupError(cause) from None
    # An absolute path, because osmium would fetch a name that looks like a URL.
    file = osmium.io.File(str(path.resolve()), "pbf")
    elements = osmium.FileProcessor(file, osmium.osm.NODE | osmium.osm.WAY).with_locations()
    for element in elements.with_filter(osmium.filter.KeyFilter(*_KEYS)):
        tags = {key: value.strip().lower() for key, value in element.tags}
        if isinstance(element, osmium.osm.Node):
            streets.tag_node(element.id, tags)
        elif isinstance(element, osmium.osm.Way) and road_of(tags):
            nodes = list(element.nodes)
            for node in nodes:
                if node.location.valid():
                    streets.add_node(node.ref, node.lat, node.lon)
            streets.add_way([node.ref for node in nodes], tags)
