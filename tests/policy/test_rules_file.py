import json
from datetime import time

import pytest

import assistant
from assistant.chat.wording.summary import city_lines, rules_lines
from assistant.errors import InputError
from assistant.files.bundled import RULES
from assistant.policy.checking import check_rules
from assistant.policy.rules import Rules
from assistant.policy.rules_file import bundled_rules
from assistant.policy.schema import rules_schema
from tests.support.towns import street

CITY = assistant.load_city()


@pytest.fixture
def read(tmp_path):
    def read(text, name="ours.yaml", encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding=encoding)
        return check_rules(assistant.load_rules(tmp_path / name), CITY)

    return read


def test_a_missing_key_takes_its_standard_value_and_no_rule_is_implied(read):
    rules = read("rules:\n")
    assert (rules.k, rules.p, rules.serious_fire_minutes) == (2, 2, 60)
    assert (rules.successive_moveups, rules.planner, rules.rules) == (False, "joint", ())


@pytest.mark.parametrize("name", bundled_rules())
def test_each_bundled_set_closes_a_gap_in_the_bundled_city(name):
    plan = assistant.plan(CITY, assistant.load_rules(name), ["L1", "L2"])
    assert (len(plan.moves), plan.still_uncovered) == (1, [])


def test_extends_keeps_replaces_and_drops(read):
    read("k: 3\np: 3\nsignals: {code 9: close}\nrules:\n"
         "- {name: a, never: {company: L1}}\n- {name: b, never: {company: L2}}\n"
         "- {name: c, never: {company: L3}}\n", "base.yaml")  # fmt: skip
    rules = read("extends: base.yaml\np: 1\nrules:\n"
                 "- {name: A, never: {company: l 04}}\n- {name: b, off: true}\n")  # fmt: skip
    assert (rules.k, rules.p, rules.words["code 9"]) == (3, 1, "close")
    assert [rule.never.company for rule in rules.rules] == [("L4",), ("L3",)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_as_people_save_it(read, encoding):
    text = (
        "K: 3\r\nPlanner: Staged\r\nSuccessive_Moveups: Yes\r\nsteadiness: 0,2\r\n\r\nRules:\r\n"
        "- Name: Café at night\r\n  When: {between: [22:00, 6:00]}\r\n  Never: {Company: e1}\r\n"
    )
    rules = read(text, encoding=encoding)
    assert (rules.k, rules.planner, rules.successive_moveups) == (3, "staged", True)
    assert (rules.steadiness, rules.rules[0].name) == (0.2, "Café at night")
    assert rules.rules[0].when.between == (time(22), time(6))


def named(*bodies):
    return "rules:\n" + "".join(f"- {{name: r{n}, {body}}}\n" for n, body in enumerate(bodies))


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("k: 2\nserious_fire_minute: 30\n", 2, "Did you mean serious_fire_minutes"),
        ("k: 2\nk: 3\n", 2, "already set on line 1"),
        ("p: 0\n", 1, "greater than or equal to 1"),
        ("k: &a 2\np: *a\n", 2, "aliases"),
        ("k: 2\nformat: 2\n", 2, "newer release"),
        ("planner: best\n", 1, "'joint'"),
        ("k: 2\nextends: ours.yaml\n", 2, "leads back"),
        ("k: 2\nextends:\n", 2, "needs the name"),
        ("extends: defualt\n", 1, "Did you mean default"),
        ("rules:\n- name: a\n  never:\n    company:\n    - L1\n    - L77\n", 6, "no company 'L77'"),
        (named("never: {into: H99}"), 2, "no house 'H99'"),
        (named("when: {district: Downton}, set: {k: 1}"), 2, "Did you mean Downtown"),
        (named("when: {between: [1320, 06:00]}, set: {k: 1}"), 2, "time of day"),
        (named("never: {company: L1}, avoid: {company: L2}"), 2, "needs one of"),
        (named("off: true"), 2, "no inherited rule"),
        (named("set: {k: 1}", "set: {k: 3}"), 3, "another value"),
        (named("never: {drive_over: 9}", "avoid: {drive_over: 9}"), 3, "both firm and"),
        (named("call_for: {empty_house: L1}", "never: {into: H1}"), 2, "lets none go"),
        (named("when: {kind: engine}, never: {company: L1}"), 2, "leaves out L1"),
        (named("when: {kind: engine}, set: {p: 1}"), 2, "p is for ladders"),
        (named("when: {kind: ladder}, call_for: {empty_house: H21}"), 2, "no company"),
        (named("when: {district: Downtown}, call_for: {district_below: 9}"), 2, "only 6 engines"),
        ("extends: default\n" + named("call_for: {uncovered_boxes: 20}"), 3, "least size"),
        ("k: 2\nclosest:\n  ladder: 1\n  engin: 2\n", 4, "kind 'engin'. Did you mean engine"),
        ("k: 2\nclosest: {engine: 3}\n", 1, "two different numbers"),
        ("k: 2\nclosest: {ladder: 51}\n", 2, "less than or equal to 50"),
        (
            "k: 2\nlevels:\n  2: {engines: 1, ladders: 1, minutes: 9, others: {boat: 1}}",
            3,
            "'boat'",
        ),
        ("k: 2\nnames: {the point: H200}\n", 2, "Did you mean H20"),
        (named("when: {kind: lader}, set: {k: 1}"), 2, "Did you mean ladder"),
        (named("set: {closest: {boat: 1}}"), 2, "The kinds are engine and ladder"),
        (named("never: {tag: tower}"), 2, "has the tag 'tower'"),
        (
            "rules:\n- name: a\n  card:\n    L1: L5\n    L2: [L6, L122]\n",
            5,
            "no company 'L122'. Did",
        ),
        (named("card: {H99: L5}"), 2, "no house 'h99'. Did you mean H9"),
        (named("card: {L1: E5}"), 2, "of another kind"),
        (named("card: {H1: L1}"), 2, "its own house"),
        (named("when: {fire: {box: 99999}}, card: {L1: L5}"), 2, "no box '99999'"),
        (named("when: {free_at_most: 3}, set: {k: 3}"), 2, "which 'kind'"),
        (named("call_for: {hold: H1}"), 2, "which 'kind'"),
        (named("call_for: {city_below: 25}"), 2, "only 20 ladders"),
        (named("call_for: {empty_house: H1, with_turnout: true}"), 2, "only goes with"),
        (named("lend_at_most: 0.3"), 2, "20% or 1/3"),
        (named("lend_at_most: 120%"), 2, "20% or 1/3"),
        (named("never: {company: L1}, price: 1"), 2, "has a price"),
        (named("never: {company: L1}, at_once: true"), 2, "at_once goes with"),
        ("closest: {ladder: 0}\n" + named("card: {L1: L5}"), 3, "not planned"),
        ("closest: {ladder: 0}\n" + named("call_for: {empty_house: L1}"), 3, "not planned"),
        (named("when: {kind: ladder, committed_at_least: 99}, set: {p: 3}"), 2, "to commit"),
        (named("when: {fire: {box: 1101, district: Westfield}}, set: {p: 3}"), 2, "in Downtown"),
        ("rules:\n- {name: a, set: {k: 1}}\n- {name: A, set: {p: 1}}\n", 3, "already names"),
    ],
)
def test_a_fault_is_given_its_file_line_and_cause(read, text, line, cause):
    with pytest.raises(InputError, match=cause) as raised:
        read(text)
    assert (raised.value.path.name, raised.value.line) == ("ours.yaml", line)


def test_a_fault_in_an_extended_file_names_that_file(read, tmp_path):
    (tmp_path / "base.yaml").write_text(named("never: {company: L77}"))
    with pytest.raises(InputError, match=r"base\.yaml, line 2"):
        read("extends: base\n")


@pytest.mark.parametrize(
    ("base", "ours", "numbers"),
    [
        ("k: 3\np: 4", "closest: {engines: 1}", (1, 4)),
        ("closest: {engine: 0, ladder: 3}", "k: 5", (5, 3)),
        ("closest: {engine: 0}", "closest: {ladder: 1}", (0, 1)),
        ("k: 3", "closest: {engine: 0}", (0, 2)),
    ],
)
def test_closest_and_the_two_letters_replace_one_another(read, tmp_path, base, ours, numbers):
    (tmp_path / "base.yaml").write_text(base)
    rules = read(f"extends: base\n{ours}")
    assert (rules.closest_houses("engine"), rules.closest_houses("ladder")) == numbers
    assert rules.p == numbers[1]


def test_kinds_and_tags_are_found_in_the_plural_or_offered(tmp_path):
    city = street("E1 T2 L3", details={"L3": {"tags": ("tower",)}})
    (path := tmp_path / "ours.yaml").write_text(
        "closest: {Tankers: 1}\n" + named("never: {tag: Towers}")
    )
    rules = check_rules(assistant.load_rules(path), city)
    assert (rules.closest, rules.rules[0].never.tag) == ({"tanker": 1}, ("tower",))
    path.write_text(named("avoid: {unlike: towr}"))
    with pytest.raises(InputError, match=r"line 2: .*Did you mean tower"):
        check_rules(assistant.load_rules(path), city)


def test_check_shows_the_fleet_and_the_rules_as_they_were_read():
    details = {"E1": {"crew": "one"}, "B1": {"crew": "one", "tags": ("spare",)}}
    city = street("E1 B1 Q2 T3", details=details)
    city.settings = city.settings.model_copy(update={"invented": {"rates": "A guess."}})
    rules = check_rules(assistant.load_rules("county"), city)
    shown = [line.strip() for line in (*city_lines(city, rules), *rules_lines(rules))]
    assert {
        "1 brush: shown but not planned, as the rules' closest gives no number",
        "Covering as engine and ladder: Q2",
        "One crew, one at H1: B1 and E1",
        "Tagged spare: B1",
        "rates: A guess.",
        "closest: tanker 2",
        "cover on a multiple alarm: call for sent_from_house 1; when kind engine, fire (level 2)",
    } <= set(shown)


def test_check_names_a_rule_for_the_boxes_of_a_district_that_has_none():
    city = street("E1 E2", districts=lambda x: "Point" if x == 1 else "Town")
    rules = Rules(rules=[{"name": "thin", "when": {"district": "Point"}, "set": {"k": 1}}])
    assert "  No box is in Point, so 'thin' asks nothing there" in city_lines(city, rules)


def test_a_rule_about_busy_crews_makes_a_replay_keep_routine_runs():
    assert Rules(rules=[{"name": "rest", "avoid": {"busier_by": 60}}]).watches_routine_runs
    assert not Rules(rules=[{"name": "near", "avoid": {"drive_over": 9}}]).watches_routine_runs


def test_the_published_schema_is_current():
    assert json.loads((RULES / "schema.json").read_text(encoding="utf-8")) == rules_schema()
