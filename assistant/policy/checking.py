"""Rules against a city: every name must be one of its own, and no two rules may conflict."""

from collections.abc import Callable, Iterable
from typing import Any

from assistant.city.model import City
from assistant.city.roster import POST_PREFIX, STANDARD_KINDS, Kind, post_name
from assistant.errors import InputError
from assistant.files.bundled import RULES
from assistant.files.documents import Address, Document
from assistant.policy.contradictions import contradictions
from assistant.policy.rules import Rules
from assistant.policy.settings import Strict
from assistant.policy.vocabulary import Rule
from assistant.spelling import did_you_mean, listed

Lookup = Callable[[str], str]


def check_rules(rules: Rules, city: City) -> Rules:
    """The same rules, with each name spelt as the city spells it."""
    resolver = _Resolver(rules, city)
    levels = {
        level: each.model_copy(
            update={"others": resolver.by_kind(each.others, "levels", str(level), "others")}
        )
        for level, each in rules.levels.items()
    }
    resolver.check_office_names()
    checked = rules.model_copy(
        update={
            "closest": resolver.by_kind(rules.closest, "closest"),
            "levels": levels,
            "rules": tuple(map(resolver.rule, rules.rules)),
        }
    )
    for rule, cause in contradictions(checked, city):
        raise rules.origin.error(rule.name, cause)
    return checked


class _Resolver:
    """Finds the city's spelling of each name in the rules, or says on which line it is unknown.

    A bundled set is written for any city, so its kinds and tags need not be in this one.
    """

    def __init__(self, rules: Rules, city: City) -> None:
        self._rules, self._city, find = rules, city, city.find
        self._lookups: dict[str, Lookup] = {
            "district": find.district,
            "company": find.company,
            "box": find.box,
            "into": find.house,
            "empty_house": self._house_or_company,
            "hold": self._place,
            "kind": self._kind,
            "tag": self._tag,
            "unlike": self._tag,
        }

    def rule(self, rule: Rule) -> Rule:
        return rule.model_copy(update=self._fields(rule, rule, ()))

    def by_kind(self, numbers: dict[Kind, int], *address: str) -> dict[Kind, int]:
        """For a table at the top of the file."""
        return {self._at_top(self._kind, kind, *address, kind): n for kind, n in numbers.items()}

    def check_office_names(self) -> None:
        for name, meant in self._rules.names.items():
            self._at_top(self._house_or_company, meant, "names", name)

    def _at_top(self, lookup: Lookup, written: str, *address: str) -> str:
        try:
            return lookup(written)
        except InputError as unknown:
            documents = self._rules.origin.documents
            document = next((each for each in documents if address in each.lines), None)
            if self._is_excused(lookup, document):
                return written
            cause = f"{address[0]}: {unknown.cause}"
            raise (document.error(cause, *address) if document else InputError(cause)) from None

    def _fields(self, rule: Rule, part: Strict, address: Address) -> dict[str, Any]:
        """The fields of one part of a rule that hold names, respelt."""
        fields: dict[str, Any] = {}
        for key, value in part:
            at = (*address, key)
            if isinstance(value, Strict):
                fields[key] = value.model_copy(update=self._fields(rule, value, at))
            elif key == "card" and value:
                fields[key] = self._card(rule, value)
            elif key == "closest" and value:
                fields[key] = {self._name(rule, self._kind, k, *at, k): n for k, n in value.items()}
            elif key in self._lookups and isinstance(value, str):
                fields[key] = self._name(rule, self._lookups[key], value, *at)
            elif key in self._lookups and value:
                fields[key] = self._names(rule, self._lookups[key], value, *at)
        return {key: value for key, value in fields.items() if key in part.model_fields_set}

    def _card(self, rule: Rule, card: dict[str, tuple[str, ...]]) -> dict[str, tuple[str, ...]]:
        lines: dict[str, tuple[str, ...]] = {}
        for written, companies in card.items():
            lookup = self._place if _is_post(written) else self._house_or_company
            if (house := self._name(rule, lookup, written, "card", written)) in lines:
                cause = f"{house} is on the card twice"
                raise self._rules.origin.error(rule.name, cause, "card", written)
            lines[house] = self._names(rule, self._city.find.company, companies, "card", written)
        return lines

    def _names(
        self, rule: Rule, lookup: Lookup, written: Iterable[str], *address: str | int
    ) -> tuple[str, ...]:
        names = (self._name(rule, lookup, each, *address, n) for n, each in enumerate(written))
        return tuple(dict.fromkeys(names))

    def _name(self, rule: Rule, lookup: Lookup, written: str, *address: str | int) -> str:
        try:
            return lookup(written)
        except InputError as unknown:
            if self._is_excused(lookup, self._rules.origin.place(rule.name)[0]):
                return written
            raise self._rules.origin.error(rule.name, unknown.cause, *address) from None

    def _is_excused(self, lookup: Lookup, document: Document | None) -> bool:
        bundled = document is not None and document.path.resolve().parent == RULES.resolve()
        return bundled and lookup in (self._kind, self._tag)

    def _house_or_company(self, written: str) -> str:
        find = self._city.find
        return find.houses.get(written) or find.companies.get(written) or find.house(written)

    def _place(self, written: str) -> str:
        find = self._city.find
        if _is_post(written) and not find.houses.get(written):
            return post_name(find.box(written[len(POST_PREFIX) :].strip()))
        return find.house(written)

    def _kind(self, written: str) -> Kind:
        known = self._city.all_kinds
        for kind in (written, written.removesuffix("s"), written.removesuffix("es")):
            if kind in (*known, *STANDARD_KINDS):
                return kind
        hint = did_you_mean(written, known) or f" The kinds are {listed(known)}."
        raise InputError(f"no company of {self._city.name} is of the kind '{written[:60]}'.{hint}")

    def _tag(self, written: str) -> str:
        known = self._city.tags
        for tag in (written, written.removesuffix("s")):
            if tag in known:
                return tag
        others = f" The tags are {listed(known[:20])}." if known else " companies.csv has no tags."
        hint = did_you_mean(written, known) or others
        raise InputError(f"no company of {self._city.name} has the tag '{written[:60]}'.{hint}")


def _is_post(written: str) -> bool:
    return written.lower().startswith(POST_PREFIX)
