from assistant.spelling import counted, did_you_mean, name_key, natural


def test_one_company_has_one_key():
    assert {name_key(name) for name in ("L029", "l-29", "L 29")} == {"L29"}
    assert name_key("E1-2") != name_key("E12")


def test_numbers_sort_by_size():
    assert sorted(["E10", "L1", "E9"], key=natural) == ["E9", "E10", "L1"]


def test_only_near_names_are_offered():
    assert did_you_mean("detor", ["detour", "name"]) == " Did you mean detour?"
    assert did_you_mean("zzz", ["detour", "name"]) == ""


def test_plurals():
    assert [counted(1, "box"), counted(2, "box"), counted(1200, "company")] == [
        "1 box",
        "2 boxes",
        "1,200 companies",
    ]
