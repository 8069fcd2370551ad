import pytest

from assistant.city.folder import load_city
from assistant.importers.choices import Choices, SavedChoices
from assistant.importers.new_city import write_city
from assistant.importers.notes import Notes
from assistant.importers.stations.city import Request, import_city


@pytest.fixture
def imported(tmp_path):
    def saved(name, content):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    def imported(houses, companies=None, incidents=None, **flags):
        out, notes = tmp_path / "town", Notes()
        others = companies and saved("units.csv", companies)
        logs = [saved("log.csv", incidents)] if incidents else []
        request = Request(saved("list.csv", houses), out, others or None, logs)
        city, choices = import_city(request, Choices(**flags), SavedChoices.of(out), notes)
        write_city(city, out, notes, {"import.yaml": choices.text()})
        return load_city(out), "\n".join([*notes.said, *notes.warnings(), *notes.invented.values()])

    return imported
