"""Road miles from every house to every box and every other house."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import dijkstra

from assistant.arrays import Floats, Mask
from assistant.city.model import City
from assistant.files.progress import progress
from assistant.importers.roads.network import Network
from assistant.importers.roads.snapping import snap


@dataclass(frozen=True, eq=False)
class Routes:
    """A row for each house. Infinity marks a pair that is left to the line model."""

    to_boxes: Floats
    to_houses: Floats

    def unreached(self) -> tuple[Mask, Mask]:
        """The houses and the boxes that are off the roads, or on a piece cut off from the rest."""
        routed = np.isfinite(self.to_boxes)
        from_house, to_box = routed.sum(axis=1), routed.sum(axis=0)
        return 2 * from_house <= from_house.max(), 2 * to_box <= to_box.max()


def shortest_routes(city: City, network: Network, reach_metres: float) -> Routes:
    houses = len(city.houses)
    places = np.concatenate([city.travel.house_points, city.travel.box_points])
    snapped = snap(network, places, reach_metres)
    graph = snapped.network.graph()
    to_road = np.where(snapped.on_roads, snapped.miles_off, np.inf)
    miles = np.full((houses, len(places)), np.inf)
    with progress("Finding routes", houses) as bar:
        for house in np.flatnonzero(snapped.on_roads[:houses]).tolist():
            on_road = dijkstra(graph, indices=snapped.nodes[house])[snapped.nodes]
            miles[house] = to_road[house] + on_road + to_road
            bar.done = house
    np.fill_diagonal(miles, np.inf)
    return Routes(miles[:, houses:], miles[:, :houses])
