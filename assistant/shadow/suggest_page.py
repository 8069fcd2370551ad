"""Suggested rules for a chief to read: as a page, and as a rules file."""

import os
import textwrap
from collections.abc import Iterator
from pathlib import Path

import yaml

from assistant.chat.wording import sentence
from assistant.files.bundled import RULES
from assistant.pages.blocks import Page, Text
from assistant.policy.rules import Rules
from assistant.shadow.suggest import FEWEST_EVENINGS, CoverCost, Suggestion, Suggestions
from assistant.spelling import counted


def suggestions_page(found: Suggestions) -> Page:
    blocks = [Text("", [_summary(found), *found.notes])]
    for number, each in enumerate(found.suggestions, 1):
        blocks.append(Text(f"{number}. {sentence(each.words)}", list(_grounds(each))))
    return Page(f"{found.city}: the office's own rules", f"Beside the rules: {found.rules}", blocks)


def rules_file(found: Suggestions, base: Rules, path: Path) -> str:
    """It extends `base`, which it names as seen from `path`."""
    lines = [*_comment([_summary(found)]), _yaml({"extends": _name_of(base, path)})]
    settings = [each for each in found.suggestions if each.settings]
    merged = {key: value for each in settings for key, value in each.settings.items()}
    for each in settings:
        lines += ["", *_comment([sentence(each.words), *_grounds(each)])]
        lines += [_yaml({key: merged.pop(key)}) for key in each.settings if key in merged]
    if named := [each for each in found.suggestions if each.rule]:
        lines += ["", "rules:"]
    for each in named:
        rule = "\n".join([*_comment(list(_grounds(each))), _yaml([each.rule])])
        lines += [textwrap.indent(rule, "  "), ""]
    return "\n".join(lines).rstrip() + "\n"


def _summary(found: Suggestions) -> str:
    evidence = (
        f"{counted(found.moves, 'move')} and {counted(found.refusals, 'refusal')} "
        f"on {counted(found.evenings, 'evening')}"
    )
    if not found.enough_evidence:
        return (
            f"Too little evidence to suggest a rule: {evidence}. It takes {FEWEST_EVENINGS} "
            "evenings at the least, and most habits show only in about 30."
        )
    if not found.suggestions:
        return (
            f"Nothing to suggest. In {evidence}, no habit stands out from chance. One that "
            "seldom comes up needs more evidence than this."
        )
    rules = counted(len(found.suggestions), "rule")
    return f"{rules} suggested, from {evidence}. Nothing has been applied."


def _grounds(each: Suggestion) -> Iterator[str]:
    yield f"Evidence: {each.evidence}, counting an evening once."
    yield (
        f"Agreement with the office, on evenings that it was not fitted on: "
        f"{each.agreement_before:.0%} without it, {each.agreement_after:.0%} with it."
    )
    if each.cost:
        period = f"{each.cost.days:g} days of the journal"
        yield f"Cost over {period}, were all the advice followed: {_cost(each.cost)}."


def _cost(cost: CoverCost) -> str:
    return (
        f"{cost.uncovered_box_hours:+,.1f} uncovered box-hours, {cost.moves:+,} moves, "
        f"{cost.drive_minutes:+,.0f} minutes driven"
    )


def _name_of(base: Rules, seen_from: Path) -> str:
    source = base.paths[0].resolve()
    if source.parent == RULES.resolve():
        return source.stem
    try:
        return os.path.relpath(source, seen_from.resolve().parent)
    except ValueError:  # Another drive.
        return str(source)


def _comment(sentences: list[str]) -> list[str]:
    return [f"# {line}" for words in sentences for line in textwrap.wrap(words, 94)]


def _yaml(value: object) -> str:
    flat = isinstance(value, dict)
    style = False if flat else None
    return yaml.safe_dump(
        value, default_flow_style=style, sort_keys=False, allow_unicode=True
    ).rstrip()
