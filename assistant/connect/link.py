"""The link file: where a dispatch system's units are read, and what its words mean."""

import re
from importlib import import_module
from pathlib import Path
from typing import Annotated, Literal, Self, TypeVar
from zoneinfo import ZoneInfo

from pydantic import BaseModel, ConfigDict, Field, create_model, field_validator, model_validator

from assistant.city.levels import Level
from assistant.connect.secrets import masked
from assistant.connect.sources import SOURCES, Answer, Extract, Source, SourceError
from assistant.errors import InputError
from assistant.files.bundled import DATA
from assistant.files.dates import DateOrder
from assistant.files.documents import Document, read_document
from assistant.spelling import listed

Meaning = Literal[
    "quarters",
    "responding",
    "working",
    "returning",
    "relocating",
    "out_of_service",
    "off_duty",
    "ignore",
]
NEEDS = {
    "lat": "lon",
    "lon": "lat",
    "incident_lat": "incident_lon",
    "incident_lon": "incident_lat",
}
"""The fields that mean nothing without another."""


class FieldNames(BaseModel):
    """The source's name for each thing that is read. No other column is kept."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True)

    unit: str
    """The unit's name, or an id that `units` translates."""
    status: str
    """A word that `statuses` translates."""
    changed: str | None = None
    """When the status changed: a date and time, or epoch seconds or milliseconds."""
    house: str | None = None
    """The station that the unit answers from. A change in it is a move."""
    incident: str | None = None
    """The call that the unit is on."""
    level: str | None = None
    """That call's alarm level."""
    call_type: str | None = None
    """That call's type, which `call_types` may give a level."""
    box: str | None = None
    """That call's alarm box."""
    incident_lat: str | None = None
    """That call's latitude."""
    incident_lon: str | None = None
    """That call's longitude."""
    lat: str | None = None
    """The unit's own latitude, which times it on the road."""
    lon: str | None = None
    """The unit's own longitude."""
    twin: str | None = None
    """The unit that shares its crew, by name or by `id`."""
    id: str | None = None
    """The internal id that `twin` points to."""

    @property
    def mapped(self) -> dict[str, str]:
        return self.model_dump(exclude_none=True)

    @model_validator(mode="after")
    def _go_together(self) -> Self:
        for name in self.mapped:
            if NEEDS.get(name, name) not in self.mapped:
                raise ValueError(f"the field '{name}' needs the field '{NEEDS[name]}' as well")
        return self


class LinkSource(BaseModel):
    """The part of a link that says where to read. It is enough for drafting the rest."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True)

    format: Literal["1", 1] = 1
    name: Annotated[str, Field(min_length=1, max_length=60)]
    """What doubts call the link, and what the journal knows it by. Default: the file's name."""
    source: Source
    """`sql`, `folder` or `url`, with that kind's settings."""
    rows: str | None = None
    """The list or element that holds the units, such as `Call.Units`. Default: it is found."""
    every: Annotated[float, Field(ge=0.05, le=600)] = 5
    """Seconds between reads."""
    quiet_minutes: Annotated[float, Field(gt=0)] | None = None
    """A source in which nothing has changed for this long is in doubt: a mirror can freeze."""
    timezone: ZoneInfo | None = None
    """The zone of times that have no offset. Default: the city's."""
    date_order: DateOrder | None = None
    """`dmy` or `mdy`, for dates such as 03/04/2025."""
    synthetic: bool = False
    """The source is made up, and the board says so."""

    def read(self, extract: Extract, cursor: str = "") -> Answer:
        """Read the source once. Whatever goes wrong is a `SourceError`."""
        try:
            return self.source.read(extract, cursor)
        except SourceError:
            raise
        except Exception as error:
            # A driver's own message might quote a row or an address.
            raise SourceError(f"the read failed ({type(error).__name__})") from None


class Link(LinkSource):
    fields: FieldNames
    statuses: dict[str, Meaning] = {}
    """Each status word and its meaning. `ignore` keeps the status that the unit had."""
    units: dict[str, str] = {}
    """Companies by the source's names or ids, where those differ. `ignore` passes a unit by."""
    houses: dict[str, str] = {}
    """Houses by the source's names or ids, where those differ."""
    levels: dict[str, Level] = {}
    """Alarm levels by the source's words, where those are not numbers."""
    call_types: dict[str, Level] = {}
    """The level at which a type of call starts. `*` stands for any text."""
    companies_at_call: dict[Annotated[int, Field(ge=1)], Level] = {}
    """The level that a call has reached once this many of the city's companies are on it."""

    @field_validator("statuses", mode="before")
    @classmethod
    def _in_any_spelling(cls, statuses: object) -> object:
        if not isinstance(statuses, dict):
            return statuses
        return {
            key: re.sub(r"[ -]", "_", str(to).lower()).rstrip(".") for key, to in statuses.items()
        }

    @model_validator(mode="after")
    def _has_its_fields(self) -> Self:
        needs = {"call_types": "call_type", "levels": "level", "companies_at_call": "incident"}
        for table, field in needs.items():
            if getattr(self, table) and not getattr(self.fields, field):
                raise ValueError(f"'{table}' needs '{field}' among the fields")
        return self


Model = TypeVar("Model", bound=LinkSource)


def load_link(written: Path | str) -> Link:
    return load_as(Link, written)


def load_as(model: type[Model], written: Path | str) -> Model:
    """Read a link file, or a bundled link by name. No message repeats a password from it."""
    try:
        document = read_document(link_path(written))
        given = {key: value for key, value in document.values.items() if value is not None}
        document.values = {"name": document.path.stem[:60]} | given
        whole = create_model(model.__name__, __base__=model, source=(_source_kind(document), ...))
        if "fields" in model.model_fields and given.keys() <= LinkSource.model_fields.keys():
            raise InputError(
                "'fields' is missing; `moveup connect --init` drafts it", document.path
            )
        link = document.validate(whole)
        link.source.prepare(document)
    except InputError as error:
        raise InputError(masked(error.cause), error.path, error.line) from None
    return link


def link_path(written: Path | str) -> Path:
    path, bundled = Path(written), DATA / "links" / f"{written}.yaml"
    return bundled if not path.is_file() and bundled.is_file() else path


def _source_kind(document: Document) -> type[Source]:
    source = document.values.get("source")
    kinds = [kind for kind in SOURCES if isinstance(source, dict) and kind in source]
    if len(kinds) != 1:
        cause = f"'source' needs one of {listed(SOURCES, 'or')}, as in source: {{folder: updates}}"
        raise document.error(cause, "source")
    module, _, name = SOURCES[kinds[0]].partition(":")
    try:
        kind: type[Source] = getattr(import_module(f"assistant.connect.sources.{module}"), name)
    except ModuleNotFoundError as error:
        cause = f"a {kinds[0]} source needs {error.name}. In moveup's checkout, run: "
        raise document.error(cause + 'pip install ".[connect]"', "source") from None
    return kind
