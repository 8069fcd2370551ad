import pytest

from assistant.city.folder import load_city


@pytest.fixture(scope="session")
def port_alder():
    return load_city()


@pytest.fixture
def short_runs(monkeypatch):
    """For tests of what a study says, not of how closely it estimates."""
    for name in ("trial._USUAL_ALARMS", "trial._MOST_ALARMS", "busy._MOST_ALARMS"):
        monkeypatch.setattr(f"assistant.studies.{name}", 2000)
