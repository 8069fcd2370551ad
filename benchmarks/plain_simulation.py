"""What the studies are held against: a plain simulation, and the exact Markov chain of a few.

Neither shares code with `assistant.studies`. One layout is played at a time, alarms are drawn
independently, and an alarm that finds no company free queues for the next.
"""

from itertools import product

import numpy as np


class PlainCity:
    def __init__(self, city, kind):
        self.city, self.kind = city, kind
        own = (c for c in city.companies.values() if kind in c.kinds and not c.mutual_aid)
        self.homes = {company.id: company.house for company in own}

    def alarms(self, count, pace=None, seed=1):
        """Rows of minute, box, companies and length. With no `pace`, as the calendar has them."""
        random, demand = np.random.default_rng(seed), self.city.demand
        yearly, types = (
            self.city.boxes.alarms[self.kind],
            [t for t in demand.incidents if t.of(self.kind)],
        )
        peak = pace or max(demand.hours) * max(demand.weekdays) * max(demand.months)
        offered = count if pace else round(count * peak)
        at = random.exponential(365 * 1440 / yearly.sum() / peak, offered).cumsum()
        if not pace:
            hour, day = (at // 60 % 24).astype(int), (at // 1440).astype(int)
            by_day = np.take(demand.weekdays, day % 7) * np.take(
                demand.months, day % 365 * 12 // 365
            )
            at = at[random.random(offered) * peak < np.take(demand.hours, hour) * by_day]
        shares = np.array([each.share for each in types])
        rows = np.array([(t.of(self.kind), t.minutes, t.spread) for t in types])
        sent, median, spread = rows[random.choice(len(types), len(at), p=shares / shares.sum())].T
        boxes = random.choice(len(yearly), len(at), p=yearly / yearly.sum())
        columns = at, boxes, sent.astype(int), random.lognormal(np.log(median), spread)
        return list(zip(*(column.tolist() for column in columns), strict=True))

    def first_arrivals(self, houses, alarms):
        """Minutes to each alarm with a company in each of `houses`, any wait included.

        A fire takes as many of the further companies that it wants as are free.
        """
        minutes = np.array([self._minutes_from(house) for house in houses]).T
        due = [memoryview(row) for row in np.argsort(minutes, axis=1).astype(np.int32, order="C")]
        free_at, firsts, waits = [0.0] * len(houses), [], []
        for at, box, wanted, length in alarms:
            sent = []
            for company in due[box]:
                if free_at[company] <= at:
                    sent.append(company)
                    if len(sent) == wanted:
                        break
            sent = sent or [min(due[box], key=free_at.__getitem__)]
            start = max(at, free_at[sent[0]])
            for company in sent:
                free_at[company] = start + length
            firsts.append(sent[0])
            waits.append(start - at)
        self.waits = np.array(waits)
        return self.waits + minutes[[alarm[1] for alarm in alarms], firsts]

    def _minutes_from(self, house):
        travel, boxes = self.city.travel, self.city.boxes
        if house in self.city.houses:
            return travel.to_boxes(self.city.house_index[house], np.arange(len(boxes)))
        point = travel.box_points[boxes.index[house.removeprefix("box ")]]
        return travel.line.minutes(point, travel.box_points)


def markov_chain(minutes, rates, job_minutes):
    """Larson's hypercube, solved exactly: the share of alarms that find no company free, and the
    mean drive to the rest. `minutes` is by box and company, and `rates` are alarms a minute."""
    companies = minutes.shape[1]
    states = {state: n for n, state in enumerate(product((False, True), repeat=companies))}
    flow, drive = np.zeros((len(states), len(states))), np.zeros(len(states))
    for state, number in states.items():
        for company in np.flatnonzero(state):
            flow[number, states[_flipped(state, company)]] += 1 / job_minutes
        for row, rate in zip(minutes, rates, strict=True) if not all(state) else ():
            company = np.where(state, np.inf, row).argmin()
            flow[number, states[_flipped(state, company)]] += rate
            drive[number] += rate / sum(rates) * row[company]
    balance = np.vstack([(flow - np.diag(flow.sum(axis=1))).T, np.ones(len(states))])
    chances = np.linalg.lstsq(balance, np.append(np.zeros(len(states)), 1))[0]
    # A queue only lengthens the spells with everyone out, by a geometric series.
    chances[-1] /= 1 - sum(rates) * job_minutes / companies
    chances /= chances.sum()
    return chances[-1], chances @ drive / (1 - chances[-1])


def _flipped(state, company):
    return (*state[:company], not state[company], *state[company + 1 :])
