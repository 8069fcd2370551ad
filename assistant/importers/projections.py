"""Projected coordinates, such as state-plane feet or web Mercator, as degrees."""

from functools import lru_cache

from assistant.errors import InputError

_MARGIN_DEGREES = 3


class Projection:
    def __init__(self, name: str) -> None:
        from pyproj import CRS, Transformer
        from pyproj.exceptions import ProjError

        try:
            crs = CRS.from_user_input(name)
            self._transformer = Transformer.from_crs(crs, "EPSG:4326", always_xy=True)
        except (ProjError, ValueError):
            cause = (
                f"'{name[:60]}' is not a known coordinate system; --crs takes one like EPSG:3857"
            )
            raise InputError(cause) from None
        self.name, self._area = str(crs.name), crs.area_of_use

    def degrees(self, north: float, east: float) -> tuple[float, float] | None:
        """Latitude and longitude; None for a point far from where the system is meant for."""
        lon, lat = self._transformer.transform(east, north)
        west, south, far_east, far_north = self._area.bounds if self._area else (-180, -90, 180, 90)
        within = south - _MARGIN_DEGREES < lat < far_north + _MARGIN_DEGREES
        if west < far_east:
            within = within and west - _MARGIN_DEGREES < lon < far_east + _MARGIN_DEGREES
        return (lat, lon) if within else None


projection_of = lru_cache(maxsize=8)(Projection)
