"""Reading a rules file, and the files that it extends."""

from dataclasses import replace
from pathlib import Path

from assistant.errors import InputError
from assistant.files.bundled import RULES
from assistant.files.documents import Document, read_document
from assistant.policy.rules import Origin, Rules
from assistant.policy.settings import LETTERS
from assistant.policy.vocabulary import Rule
from assistant.spelling import did_you_mean, listed

MAX_EXTENDED = 10
_ADDED_TO = ("rules", "levels", "signals", "names", "closest")


def bundled_rules() -> list[str]:
    return sorted(path.stem for path in RULES.glob("*.yaml"))


def load_rules(name_or_path: str | Path = "default") -> Rules:
    """Read a rules file, or the bundled set of that name."""
    if (path := _find(str(name_or_path), Path())) is None:
        raise InputError(_not_found(str(name_or_path)))
    return _read(path, ())


def _find(name: str, folder: Path) -> Path | None:
    if name.lower() in bundled_rules():
        return RULES / f"{name.lower()}.yaml"
    try:
        return next((p for p in (folder / name, folder / f"{name}.yaml") if p.is_file()), None)
    except (OSError, ValueError):
        return None


def _not_found(name: str) -> str:
    sets = bundled_rules()
    hint = did_you_mean(name, sets) if name.replace("-", "").isalnum() else ""
    return f"no rules file '{name[:200]}'; the bundled sets are {listed(sets)}.{hint}"


def _read(path: Path, extending: tuple[Path, ...]) -> Rules:
    document = read_document(path)
    base = _extended(document, (*extending, path.resolve()))
    inherited = base.model_dump(exclude_unset=True, exclude={"extends", *_ADDED_TO})
    written = {k: v for k, v in document.values.items() if v is not None or k not in _ADDED_TO}
    letters = {letter: inherited.pop(letter) for letter in LETTERS.values() if letter in inherited}
    own = replace(document, values=inherited | written).validate(Rules)
    # An inherited k or p gives way to this file's `closest`, and the other way about.
    sizes = own.model_dump(exclude_unset=True, include={"closest", *LETTERS.values()})
    merged = {
        "rules": _merged(base.rules, own.rules, document),
        "levels": base.levels | own.levels,
        "signals": base.signals | own.signals,
        "names": base.names | own.names,
        **letters,
        **sizes,
        "closest": base.changed(sizes).closest,
    }
    origin = Origin(path.stem, (document, *base.origin.documents))
    return own.model_copy(update=merged).read_from(origin)


def _extended(document: Document, extending: tuple[Path, ...]) -> Rules:
    if "extends" not in document.values:
        return Rules()
    if not isinstance(name := document.values["extends"], str):
        raise document.error("extends needs the name of one bundled set or file", "extends")
    if (path := _find(name, document.path.parent)) is None:
        raise document.error(_not_found(name), "extends")
    if path.resolve() in extending:
        raise document.error(f"extending '{name}' leads back to this file", "extends")
    if len(extending) > MAX_EXTENDED:
        raise document.error(f"more than {MAX_EXTENDED} files extend one another", "extends")
    return _read(path, extending)


def _merged(base: tuple[Rule, ...], own: tuple[Rule, ...], document: Document) -> tuple[Rule, ...]:
    rules = {rule.name.casefold(): rule for rule in base}
    places: dict[str, int] = {}
    for place, rule in enumerate(own):
        if (key := rule.name.casefold()) in places:
            first = document.line(("rules", places[key]))
            raise document.error(f"'{rule.name}' already names line {first}", "rules", place)
        places[key] = place
        if rule.off and key not in rules:
            hint = did_you_mean(rule.name, [inherited.name for inherited in base])
            raise document.error(f"no inherited rule is named '{rule.name}'.{hint}", "rules", place)
        rules[key] = rule
    return tuple(rule for rule in rules.values() if not rule.off)
