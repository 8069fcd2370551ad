import pytest

from tests.connect.stand_ins import Office, PostgresStandIn, WebStandIn


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path)


@pytest.fixture
def web():
    stand_in = WebStandIn()
    yield stand_in
    stand_in.stop()


@pytest.fixture(scope="session")
def cluster():
    stand_in = PostgresStandIn()
    yield stand_in
    stand_in.remove()


@pytest.fixture
def postgres(cluster, monkeypatch):
    monkeypatch.setenv("CAD_PASSWORD", cluster.PASSWORD)
    return cluster
