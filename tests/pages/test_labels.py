from itertools import combinations

from assistant.pages.labels import Room


def test_the_labels_of_a_crowd_in_a_corner_keep_apart_and_in_view():
    room = Room(300, 200)
    labels = [room.insist(f"L{n:02}", 295 - 3 * n, 5 + 2 * n, 14) for n in range(5)]
    # Three bold letters of 14 pixels are at most 28 wide.
    assert all(abs(a.x - b.x) >= 28 or abs(a.y - b.y) >= 14 for a, b in combinations(labels, 2))
    assert all(14 <= label.x <= 286 and 10 <= label.y <= 200 for label in labels)
    assert any(label.leader for label in labels)


def test_a_name_that_has_no_room_is_left_off():
    room = Room(300, 200)
    room.reserve(150, 100, 60)
    assert room.beside("H1", 150, 100, 11) is None
