"""Road miles behind the city's minutes, and minutes from places that have no house yet."""

import numpy as np
from numpy.typing import ArrayLike

from assistant.arrays import Floats, Ints
from assistant.city.model import City

_LANDMARKS = 2


def road_miles(city: City, minutes: ArrayLike) -> Floats:
    """The city's travel curve, read backwards."""
    curve, time = city.travel.line.curve, np.asarray(minutes, float)
    gathering_speed = time < curve.sqrt * np.sqrt(curve.break_miles)
    cruising = np.maximum((time - curve.intercept) / curve.slope, curve.break_miles)
    return np.asarray(np.where(gathering_speed, (time / (curve.sqrt or 1)) ** 2, cruising))


def from_site(city: City, points: Floats, beside: Ints, boxes: Ints) -> Floats:
    """Minutes from new sites, each `beside` a box, to `boxes`. The arguments broadcast.

    The tables know only today's houses, and the line model would cross a river anywhere. But if
    a house is 1 road mile from one end of a trip and 5 from the other, the trip is at least 4.
    """
    travel = city.travel
    minutes = travel.line.minutes(points, travel.box_points[boxes])
    if not len(travel.box_table):
        return minutes
    due = city.due_order(city.kinds[0]).closest
    least = np.zeros(minutes.shape)
    for place in range(min(_LANDMARKS, due.houses.shape[1])):
        for near, far in ((beside, boxes), (boxes, beside)):
            across = road_miles(city, travel.to_boxes(due.houses[near, place], far))
            least = np.maximum(least, across - road_miles(city, due.minutes[near, place]))
    return np.asarray(np.maximum(minutes, travel.line.curve.minutes(least)))
