import pytest

from assistant.city.folder import load_city


@pytest.fixture(scope="session")
def port_alder():
    return load_city()


@pytest.fixture(autouse=True)
def modest_runs(monkeypatch):
    """The benchmark holds full runs to the plain simulation. These are enough for a sample."""
    monkeypatch.setattr("assistant.studies.busy._MOST_ALARMS", 20_000)
    monkeypatch.setattr("assistant.studies.trial._USUAL_ALARMS", 12_000)


@pytest.fixture
def short_runs(monkeypatch):
    """For tests of what a study says, not of how closely it estimates."""
    lengths = {"trial._PILOT_ALARMS": 200, "trial._MOST_ALARMS": 1000, "busy._MOST_ALARMS": 2000}
    for name, alarms in lengths.items():
        monkeypatch.setattr(f"assistant.studies.{name}", alarms)
