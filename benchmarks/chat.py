"""How long the chat line takes to read a line, and to preview each key of it.

    python -m benchmarks.chat [CITY]

The lines are synthetic, and use the city's own names. Times are CPU time.
"""

import sys
import time
from statistics import median, quantiles

from assistant.chat.answers.examples import example_names
from assistant.chat.conversation import Conversation
from assistant.city.folder import load_city
from assistant.desk.desk import Desk
from assistant.policy.rules_file import load_rules

_LINES = """
    {c} oos 2h | {c} is at the shop for brakes until 21:30 | {a} 10-8 | accept | why not {c}
    {c} relieves {a} at the fire | ok on 1, no on 2 | transmit a second alarm for box {box}
    fire's knocked down, holding {a}, everyone else is clear | don't move {c} | who covers {box}
    move {c} to {house} | wrong box, it's {next_box} | medic 4 is out of service | what is uncovered
    {c} just called, they have a flat on the bridge and will be out about an hour | {c} wroking 2h
    what if {c} goes out | {c} might be tied up later | thanks, going for a coffee
"""


def milliseconds(talk: Conversation, line: str) -> float:
    start = time.process_time()
    talk.preview(line)
    return 1000 * (time.process_time() - start)


def main() -> None:
    desk = Desk(load_city(sys.argv[1] if sys.argv[1:] else None), load_rules("default"))
    talk, names = Conversation(desk), example_names(desk, "")
    lines = [line.strip().format(**names) for line in _LINES.strip().replace("\n", "|").split("|")]
    talk.say("all hands box {box} {a} {b} {engine}".format(**names))
    first = [milliseconds(talk, line) for line in lines]
    whole = [median(milliseconds(talk, line) for _ in range(5)) for line in lines]
    keys = [milliseconds(talk, line[:end]) for line in lines for end in range(1, len(line) + 1)]
    print(f"{desk.city.name}, {len(lines)} lines, {len(keys)} keys")
    print(f"A line: median {median(whole):.1f} ms, slowest {max(whole):.1f} ms")
    print(
        f"A key: median {median(keys):.1f} ms, 99th percentile {quantiles(keys, n=100)[-1]:.1f} ms"
    )
    print(f"The slowest first reading, which builds the indexes: {max(first):.0f} ms")


if __name__ == "__main__":
    main()
