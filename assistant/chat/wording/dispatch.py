"""The companies proposed for an alarm."""

from assistant.chat.wording.times import travel
from assistant.city.levels import level_name
from assistant.city.roster import in_order
from assistant.dispatch.assignment import Proposal, Sent


def proposal_lines(proposal: Proposal) -> list[str]:
    level = level_name(proposal.level)
    if not proposal.companies:
        return list(proposal.notes) or [f"Box {proposal.box} has its full {level} assignment."]
    kinds = in_order(sent.kind for sent in proposal.companies)
    by_kind = {kind: [_sent(s) for s in proposal.companies if s.kind == kind] for kind in kinds}
    return [
        f"Proposed for the {level} at box {proposal.box}, and not yet sent (type send):",
        *(f"   {kind.title()}s: {', '.join(some)}" for kind, some in by_kind.items()),
        *(f"   {note}" for note in proposal.notes),
    ]


def _sent(sent: Sent) -> str:
    return f"{sent.company} {travel(sent.minutes)}" + (f" ({sent.reason})" if sent.reason else "")
