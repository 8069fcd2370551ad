from functools import cache
from tempfile import TemporaryDirectory

from assistant.board import events as ev
from assistant.board.state import Board
from assistant.desk.journal import Journal
from assistant.policy.advisor import Advisor
from assistant.policy.rules_file import load_rules
from assistant.shadow.suggest import suggest
from assistant.shadow.suggest_page import rules_file
from benchmarks.habits import trial
from tests.shadow.journals import at, fire, move, port_alder, rules, status


def first_choice(policy):
    board = Board()
    for event in fire():
        board.apply(event)
    return Advisor(port_alder(), policy).advise(board, at(0).timestamp()).plan.moves[0]


@cache
def advised():
    return first_choice(rules("default"))


def suggested(evenings, answer):
    """The same fire each evening, and the same answer to it."""
    events = []
    for start in range(0, 1440 * evenings, 1440):
        events += [*fire(start), *answer(start)]
        events += [status(start + 120, company, "quarters") for company in ("L1", "L2")]
    with TemporaryDirectory() as folder, Journal(f"{folder}/j.db", port_alder()) as journal:
        with journal.writing():
            journal.append(sorted(events, key=lambda event: event.at))
        return suggest(journal, port_alder(), rules("default"), most_events=10_000)


def sending(company):
    def answer(start):
        return [
            move(start + 2, company, advised().house),
            move(start + 100, company, f"H{company[1:]}"),
        ]

    return answer


def test_a_company_that_is_always_passed_over_becomes_a_rule_that_loads_and_works(tmp_path):
    theirs = advised().alternatives[0].company
    found = suggested(8, sending(theirs))
    (rule,) = found.suggestions
    assert (rule.rule["never"], rule.evidence) == (
        {"company": advised().company},
        "passed over in 8 of 8 chances",
    )
    assert rule.agreement_after > rule.agreement_before and rule.cost.moves == 0
    (out := tmp_path / "ours.yaml").write_text(rules_file(found, rules("default"), out))
    assert first_choice(load_rules(out)).company == theirs


def test_a_favourite_far_down_our_list_does_not_bar_every_company_above_it():
    found = suggested(8, sending("L20"))
    assert [each.rule.get("never") for each in found.suggestions] == [
        {"company": advised().company}
    ]


def test_refusals_are_evidence_too():
    def refusing(start):
        pair = {"company": advised().company, "house": advised().house}
        return [ev.Refusal(at=at(start + 1), advice="A", **pair), *sending("L20")(start)]

    assert {"company": advised().company} in [
        s.rule.get("never") for s in suggested(6, refusing).suggestions
    ]


def test_an_office_that_does_as_advised_needs_no_rule():
    found = suggested(8, sending(advised().company))
    assert (found.enough_evidence, found.suggestions) == (True, [])


def test_with_too_little_evidence_it_says_so_and_the_file_only_extends(tmp_path):
    (base := tmp_path / "ours.yaml").write_text("extends: default\nk: 3\n")
    (tmp_path / "new").mkdir()
    found, out = suggested(3, sending("L20")), tmp_path / "new" / "more.yaml"
    out.write_text(text := rules_file(found, load_rules(base), out))
    assert text.startswith("# Too little evidence") and text.endswith("extends: ../ours.yaml\n")
    assert load_rules(out).k == 3


def test_a_planted_threshold_is_found_among_moves_made_at_random():
    assert trial("threshold", seed=1) == (True, [])
