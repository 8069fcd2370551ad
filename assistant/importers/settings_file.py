"""Changing one part of `city.yaml`, and leaving the rest as its owner wrote it."""

import re
from collections.abc import Sequence
from pathlib import Path

import yaml

from assistant.city.model import CitySettings
from assistant.errors import InputError
from assistant.files.documents import MAX_BYTES, read_document
from assistant.files.text import read_text
from assistant.files.writing import write_text
from assistant.spelling import listed


def yaml_text(values: object, inline: bool | None = None) -> str:
    """By default, a list or mapping of plain values goes on one line."""
    return yaml.safe_dump(
        values, sort_keys=False, default_flow_style=inline, allow_unicode=True, width=120
    )


def with_setting(folder: Path, settings: CitySettings, key: str, block: str) -> str:
    """The text of `city.yaml`, with `block` in the place of that key's lines."""
    text = read_text(folder / "city.yaml", MAX_BYTES).rstrip().removesuffix("\n...") + "\n"
    if not re.search("^name *:", text, re.I | re.M):
        text = yaml_text(settings.model_dump(exclude={key}, exclude_unset=True), inline=False)
    lines = rf"^{key} *:.*\n((#.*\n|\s*\n)*[ \t]+\S.*\n)*"
    return re.sub(lines, "", text, flags=re.I | re.M) + block


def confirm(folder: Path, parts: Sequence[str]) -> tuple[dict[str, str], dict[str, str]]:
    """Takes the mark off these invented parts, or off all. Returns those, and the ones left."""
    settings = read_document(folder / "city.yaml").validate(CitySettings)
    wanted = [part.lower() for part in parts] or settings.invented
    for part in wanted:
        if part not in settings.invented:
            marked = listed(settings.invented) or "nothing"
            raise InputError(f"'{part[:40]}' is not marked as invented; {marked} is", folder)
    left = {part: text for part, text in settings.invented.items() if part not in wanted}
    if wanted:
        block = yaml_text({"invented": left}, inline=False) if left else ""
        write_text(folder / "city.yaml", with_setting(folder, settings, "invented", block))
    return {part: settings.invented[part] for part in wanted}, left
