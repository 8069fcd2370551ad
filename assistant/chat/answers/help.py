"""Help by topic. Every example uses the city's own names."""

from collections import defaultdict

from assistant.chat.answers.examples import example_names
from assistant.city.levels import level_name
from assistant.desk.desk import Desk
from assistant.policy.signals import SIGNALLED, WORDS_FILE, standard_words
from assistant.spelling import nearest_names

_WORDS_SHOWN = 6
TOPICS: dict[str, dict[str, str]] = {
    "alarms": {
        "box {box} {engine} {a}": "an alarm, with the companies sent",
        "box {box}": "an alarm; proposes whom to send",
        "send": "sends the proposed companies",
        "dismiss": "drops the proposal",
        "all hands box {box}": "a working fire",
        "2nd alarm box {box}": "a size-up; proposes more companies",
        "box {box} 90 min": "how much longer it should last",
        "close {box}": "ends it; its companies return",
        "add {c}": "to the fire, if only one is open",
        "release everyone but {a}": "the others return",
        "{a} relieved by {c}": "one goes, the other returns",
        "under control": "noted; it frees nobody",
        "wrong box, it's {next_box}": "keeps the level, clock and companies",
        "merge {next_box} into {box}": "two alarms are one fire",
        "reopen {box}": "at its level, with its companies",
    },
    "companies": {
        "{a} {b} working 2h": "onto the board, with no incident",
        "{a} back in 20": "a new estimate, in minutes",
        "{a} oos 90m": "out of service; time is optional",
        "{a} in quarters": "back in service",
        "reserve engine {spare} at {house}": "puts a reserve in service",
        "stand down {spare}": "takes it out again",
        "{c} on a medical": "a short run",
        "{c} oos 10 min ago": "news that comes late",
        "correction: {c} not {a}": "the wrong company was entered",
    },
    "moves": {
        "accept": "makes every advised move",
        "accept 2": "makes one, if it is safe alone",
        "reject 1 too far": "refuses one; a reason is optional",
        "move {c} to {a}": "your own move, to {a}'s house",
        "cancel {c}": "turns it back on the way",
        "{c} home": "sends it home",
        "accept 1, reject 2": "some of each",
        "{c} instead": "another company for an advised move",
        "move {c} to box {box}": "a post: it stands by there",
    },
    "orders": {
        "keep {c}": "it is not moved this tour",
        "lift {c}": "it may be moved again",
        "{house} closed": "the house is not filled",
        "{house} open": "it is in use again",
        "standing orders": "lists them",
    },
    "questions": {
        "why": "the advice in full, or why none",
        "why not {c}": "what rules a company out",
        "what if {a} {b} busy": "any entry, on a copy of the board",
        "who covers {box}": "the closest companies now",
        "where is {a}": "a company or a house",
        "what is uncovered": "the open neighbourhoods",
        "who is relocated": "also: who is out, incidents, board",
        "who else": "the next best companies",
        "empty houses": "where no company is in",
        "doubts": "what the board cannot reconcile",
        "what if {engine} closed": "a company or house closed for good",
    },
    "desk": {
        "undo": "takes back your last entry",
        "settle 1": "the board is right; also: settle all",
        "note hydrant is frozen": "words for the record",
        "history": "the last entries",
        "operator Desk 2": "who is entering",
        "handover": "sums up the tour",
        "quit": "leaves; the board is kept",
    },
}
_SHORT = {
    "alarms": (0, 5, 7),
    "companies": (0, 2, 3),
    "moves": (0, 2, 3, 5),
    "questions": (0, 2, 3),
}


def help_lines(words: str, desk: Desk, district: str) -> list[str]:
    names, words = example_names(desk, district), words.lower().strip("?. ")
    if words.startswith(("signal", "word", "code")):
        return _signals(desk)
    rows = _rows(words)
    filled = {line.format(**names): does.format(**names) for line, does in rows}
    width = max(map(len, filled))
    more = f"More: help {'|'.join([*TOPICS, 'signals', 'all'])}"
    return [*(f"{line:{width}}  {does}" for line, does in filled.items()), more]


def _rows(words: str) -> list[tuple[str, str]]:
    every = [row for rows in TOPICS.values() for row in rows.items()]
    if words == "all":
        return every
    if topic := next((name for name in TOPICS if words[2:] and name.startswith(words)), None):
        return list(TOPICS[topic].items())
    keys = [word for word in words.split() if len(word) > 2 and word != "the"]
    if found := [row for row in every if any(key in " ".join(row) for key in keys)]:
        return found
    if keys and (close := nearest_names(words, TOPICS, 1)):
        return list(TOPICS[close[0]].items())
    short = [list(TOPICS[name].items())[n] for name, places in _SHORT.items() for n in places]
    return [*short, next(iter(TOPICS["desk"].items()))]


def _signals(desk: Desk) -> list[str]:
    """The office's own words, every numbered signal, and the first few standard words."""
    meanings: dict[str, list[str]] = defaultdict(list)
    own = desk.rules.signals
    for said, meaning in (*own.items(), *standard_words().items()):
        if said in own and own[said] != meaning:
            continue
        if said in own or meaning in SIGNALLED or isinstance(meaning, int):
            name = level_name(meaning) if isinstance(meaning, int) else meaning.replace("_", " ")
            wanted = said in own or said[0].isdigit() or len(meanings[name]) < _WORDS_SHOWN
            if wanted and said not in meanings[name]:
                meanings[name].append(said)
    lines = [f"{name}: {', '.join(words)}" for name, words in meanings.items()]
    return [*lines, f"Every word is in {WORDS_FILE}"]
