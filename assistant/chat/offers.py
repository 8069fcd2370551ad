"""What the dispatcher has been shown. Nothing else can be accepted, rejected or sent."""

from dataclasses import dataclass, field

from assistant.board.records import AT_A_JOB
from assistant.chat.entering import Draft, jobs
from assistant.chat.parsing.intents import Decide, Job
from assistant.chat.wording import headline, job_words, standing_words
from assistant.dispatch.assignment import Proposal
from assistant.errors import InputError
from assistant.policy.plan import Relocation
from assistant.policy.situation import Situation
from assistant.spelling import counted, listed


@dataclass
class ShownAdvice:
    moves: list[Relocation] = field(default_factory=list)

    def chosen(self, decision: Decide) -> list[Relocation]:
        moves = [self.pick(each) for each in decision.picks] or self.moves
        if decision.house and moves[0].house != decision.house:
            raise InputError(f"That is not the advised move, which is {headline(moves[0])}.")
        return moves

    def pick(self, which: int | str) -> Relocation:
        for number, move in enumerate(self.moves, 1):
            if which in (number, move.company):
                return move
        if isinstance(which, str):
            raise InputError(f"No move is advised for {which}.")
        there = counted(len(self.moves), "move") if self.moves else "none"
        raise InputError(f"There is no move {which}: the advice has {there}.")

    def number(self, move: Relocation) -> int:
        """0 for a move that is not on show."""
        pairs = [(each.company, each.house) for each in self.moves]
        return pairs.index(pair) + 1 if (pair := (move.company, move.house)) in pairs else 0

    def current(self, move: Relocation, situation: Situation) -> Relocation:
        """The same move, with its figures as they are now."""
        for each in situation.plan.moves:
            if self.number(each) == self.number(move):
                return each
        raise InputError(f"{move.company} to {move.house} is no longer advised.")

    def matches(self, moves: list[Relocation]) -> bool:
        return list(map(self.number, moves)) == list(range(1, len(self.moves) + 1))


def send(incident: str, proposal: Proposal, draft: Draft) -> None:
    """All of the proposed companies, if they can all still go; otherwise none."""
    roll, names = draft.roll, tuple(each.company for each in proposal.companies)
    for sent in proposal.companies:
        if sent.company not in roll.roster:
            raise InputError(f"Nobody was sent: {sent.company} has been stood down.")
        now = roll[sent.company]
        gone = now.status in (*AT_A_JOB, "out_of_service") or now.house != sent.house
        if gone and now.incident != incident:
            raise InputError(f"Nobody was sent: {now.company} is {standing_words(now, roll)}.")
    draft.echo.append(f"Sent to {job_words(incident, roll)}.")
    jobs.assign(Job(None, names), incident, None, draft)


def names_of(moves: list[Relocation]) -> str:
    return listed(f"{move.company} to {move.house}" for move in moves)
