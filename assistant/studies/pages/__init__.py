"""Each study laid out for the terminal and for HTML."""

from collections.abc import Iterable

from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.pages.blocks import Block, Page, Text, labels_for
from assistant.studies.basis import in_full
from assistant.studies.sites import BusyService

BUSY_MODEL = (
    "Busy companies are simulated: the closest free ones go to each alarm and stay until it "
    "closes, and nobody relocates. An alarm that finds none free waits. Mutual aid is left out."
)
_OURS = "The method is moveup's own. Kolesar and Walker's 1974 paper only names such a study."


def study_page(
    city: City,
    title: str,
    kinds: Iterable[Kind],
    blocks: Iterable[Block],
    caveats: Iterable[str],
    modelled: BusyService | None = None,
) -> Page:
    """What the answer rests on, the answer, and how to read it."""
    basis = Text("", list(in_full(city, list(kinds), modelled)), aside=True)
    closing = Text("How to read this", [*caveats, _OURS])
    return Page(title, city.name, [basis, *blocks, closing], labels_for(city), city.settings.source)


def demand_caveats(city: City) -> list[str]:
    """The parts of `demand.yaml` that a result rests on without their being measured."""
    words = {"hours": "alarm rates by hour", "incidents": "size and length of jobs"}
    assumed = [words[part] for part in words if part not in city.demand.estimated]
    if not assumed:
        return []
    return [f"Assumed, not measured in this city: the {' and the '.join(assumed)}."]
