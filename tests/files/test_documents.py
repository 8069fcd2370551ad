import pytest
from pydantic import BaseModel, ConfigDict

from assistant.errors import InputError
from assistant.files.documents import read_document


class Fire(BaseModel):
    model_config = ConfigDict(extra="forbid")

    level: int = 1


class Settings(BaseModel):
    model_config = ConfigDict(extra="forbid")

    format: int = 1
    names: list[str] = []
    detour: float = 1
    fire: Fire = Fire()
    factors: list[float | None] = []


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "a.yaml").write_bytes(text.encode(encoding))
        return read_document(tmp_path / "a.yaml").validate(Settings)

    return read


def test_text_stays_text(read):
    assert read("names: [0042, 22:00, no, '1,5']").names == ["0042", "22:00", "no", "1,5"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_any_encoding_and_letter_case(read, encoding):
    assert read("NAMES:\xa0[Côte]\r\n", encoding).names == ["Côte"]


def test_decimal_commas(read):
    found = read("detour: 1,27\nfactors:\n- 0,125\n- 2\n")
    assert (found.detour, found.factors) == (1.27, [0.125, 2])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format: 1\ndetor: 2", "line 2: unknown key 'detor'. Did you mean detour"),
        ("detour: 1\ndetour: 2", "line 2: 'detour' is already set on line 1"),
        ("\ndetour: 1,035", "line 2: '1,035' could be thousands or a decimal"),
        ("factors:\n- 1\n- many", "line 3: factors: .* not 'many'"),
        ("format: 1,5", "line 1: format: input should be a valid integer"),
        ("names: &a [x]\nfactors: *a", "line 2: aliases"),
        ("names: [a\ndetour: 1", "line 2: not valid YAML"),
        ("fire:\n  detour: 2", "line 2: 'detour' does not belong under 'fire'"),
        ("level: 2", "'level' does not belong at the top level"),
        ("fire: 2", "fire takes settings of the form"),
        ("format: 2", "needs a newer release"),
        ("- a", "expected one list of 'key: value' lines"),
        ("names: " + "[" * 500, "nested more than 20 deep"),
        ("#" * 1_000_001, "larger than the limit"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_is_named_with_its_line(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)
