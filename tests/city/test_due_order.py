import numpy as np
import pytest

from assistant.city import due_order
from tests.support.towns import random_town


@pytest.mark.parametrize("pairs_kept", [0, 50_000])
def test_first_arrivals_are_right_night_after_bad_night(monkeypatch, pairs_kept):
    """With most houses empty the lists run deep, and what is kept of them must not go stale."""
    monkeypatch.setattr(due_order, "_PAIRS_KEPT", pairs_kept)
    city, random = random_town(0, houses=60), np.random.default_rng(0)
    minutes = city.travel.to_boxes(np.arange(60)[:, None], np.arange(len(city.boxes)))
    for _ in range(20):
        staffed = np.isin(np.arange(60), random.choice(60, 4))
        arrivals = city.due_order("ladder").first_arrival(staffed)
        assert arrivals == pytest.approx(minutes[staffed].min(axis=0))
