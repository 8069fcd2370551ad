"""A synthetic town on the equator with roads, measured in miles east and north."""

from tests.support.towns import MILE

CORNERS = {1: (1, 1), 2: (2, 1), 3: (2, 2), 4: (1, 2)}
"""A square of one mile. H1 and H2 stand at its first two corners, and a box at each corner."""
SETTINGS = """\
# Written by hand.
name: Square
travel:
  detour: 1
  # two minutes a mile
  curve: {sqrt: 0, break_miles: 0, intercept: 0, slope: 2}
timezone: UTC  # the equator
"""


def degrees(east, north):
    return f"{north * MILE:.8f},{east * MILE:.8f}"


def write_town(folder, boxes=None):
    folder.mkdir()
    boxes = {f"B{number}": place for number, place in CORNERS.items()} | (boxes or {})
    rows = "".join(f"{box},{degrees(*place)},1\n" for box, place in boxes.items())
    (folder / "city.yaml").write_text(SETTINGS)
    (folder / "houses.csv").write_text(f"house,lat,lon\nH1,{degrees(1, 1)}\nH2,{degrees(2, 1)}\n")
    (folder / "companies.csv").write_text("company,kind,house\nE1,engine,H1\nE2,engine,H2\n")
    (folder / "boxes.csv").write_text(f"box,lat,lon,square_miles\n{rows}")
    return folder


def osm(*ways, nodes=CORNERS, node_tags=None):
    """Each way is its nodes and its tags; it is a residential street unless they say otherwise."""
    lines = ['<?xml version="1.0"?>', '<osm version="0.6">']
    for n, (x, y) in nodes.items():
        tags = "".join(f'<tag k="{k}" v="{v}"/>' for k, v in (node_tags or {}).get(n, {}).items())
        lines += [f'<node id="{n}" lat="{y * MILE}" lon="{x * MILE}">{tags}</node>']
    for number, (refs, tags) in enumerate(ways, 1):
        lines += [f'<way id="{number}">', *(f'<nd ref="{ref}"/>' for ref in refs)]
        lines += [f'<tag k="{k}" v="{v}"/>' for k, v in ({"highway": "residential"} | tags).items()]
        lines += ["</way>"]
    return "\n".join([*lines, "</osm>", ""])
