"""A study's result as JSON values."""

import math
from dataclasses import fields, is_dataclass

from assistant.city.model import City
from assistant.studies.basis import basis_of


def study_data(study: str, city: City, results: object, **more: object) -> object:
    """`results` are by kind of company."""
    heading = {"format": 1, "study": study, "city": city.name, "synthetic": city.settings.synthetic}
    return _plain(heading | {"basis": basis_of(city)} | more | {"kinds": results})


def _plain(value: object) -> object:
    """Infinity becomes null. Fields that a repr leaves out are left out here too."""
    if is_dataclass(value):
        return {each.name: _plain(getattr(value, each.name)) for each in fields(value) if each.repr}
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    if isinstance(value, float):
        return float(f"{value:.7g}") if math.isfinite(value) else None
    return value
