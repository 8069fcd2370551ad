"""Which companies the dispatcher's standing orders keep where they are."""

from assistant.board.roll_call import RollCall


def kept_by_order(roll: RollCall) -> dict[str, str]:
    """Each such company, with the order's name: `standing order to keep every tower in place`."""
    kept: dict[str, str] = {}
    for order in roll.standing_orders:
        if order.company:
            subject, names = order.company, [order.company]
        elif order.tag:
            subject = f"every {order.tag}"
            names = [c.id for c in roll.roster.values() if order.tag.lower() in c.tags]
        else:
            subject, houses = f"the companies of {order.district}", roll.city.houses
            names = [s.company for s in roll if houses[s.house].district == order.district]
        kept = dict.fromkeys(names, f"standing order to keep {subject} in place") | kept
    return kept
