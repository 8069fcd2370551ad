"""The page of `moveup study dispatch`."""

from collections.abc import Iterator

from assistant.city.model import City
from assistant.city.roster import Kind
from assistant.dispatch.first_alarm import odds
from assistant.pages.blocks import Block, Page, Table, Text
from assistant.pages.charts import LineChart, Series
from assistant.spelling import counted, listed
from assistant.studies.first_alarms import AtPace, FirstAlarms
from assistant.studies.pages import demand_caveats, study_page
from assistant.studies.words import box_name


def first_alarms_page(city: City, box: int, studies: dict[Kind, FirstAlarms]) -> Page:
    usual = next(iter(studies.values())).usual_chance
    opening = (
        f"At {box_name(city, box)}. In this city {odds(usual)} of box alarms become a working fire "
        "or worse, and the console uses that chance unless it is given another."
    )
    blocks: list[Block] = [Text("", [opening])]
    blocks += [block for kind, study in studies.items() for block in _blocks(kind, study)]
    caveats = [
        "The policy minimises the mean arrival time of the full assignment at serious fires, this "
        "one and those to come. A company held back starts when the first to arrive calls for it.",
        "With nearly all companies busy the first takes longer to arrive and call for help, so "
        "the full assignment can go at a lower chance again.",
        "The console follows these tables only where the rules set vary_first_alarm.",
        *demand_caveats(city),
    ]
    return study_page(city, "How many companies to send", studies, blocks, caveats)


def _blocks(kind: Kind, study: FirstAlarms) -> Iterator[Block]:
    heading = f"{kind.title()}s"
    if not study.full:
        yield Text(heading, ["The rules send none to a first alarm."])
        return
    if study.minimum == study.full:
        yield Text(heading, [f"Always {study.full}: the rules' minimum is the full assignment."])
        return
    around = (
        f"The full assignment is {study.full} and the minimum {study.minimum}. The box is served "
        f"by the {counted(study.companies, kind)} in {listed(study.houses)}."
    )
    yield Text(heading, [around, _verdict(study)])
    yield LineChart(
        f"The chance of a serious fire from which the full {counted(study.full, kind)} go",
        [
            Series(each.name, range(study.companies + 1), [100 * c for c in each.full_from_chance])
            for each in study.policies
        ],
        f"{heading} busy, of {study.companies}",
        "Percent",
        from_zero=True,
    )
    yield from (_table(kind, study, each) for each in study.policies)


def _verdict(study: FirstAlarms) -> str:
    fewer = [
        each.name for each in study.policies if max(each.full_from_chance) > study.usual_chance
    ]
    if not fewer:
        return "At the usual chance the model holds no company back, even in a storm."
    return f"At the usual chance the model may hold companies back only in {listed(fewer)}."


def _chance(chance: float, study: FirstAlarms) -> str:
    return odds(chance) + (" (usual)" if chance == study.usual_chance else "")


def _table(kind: Kind, study: FirstAlarms, policy: AtPace) -> Table:
    rows = [[_chance(row.chance, study), *map(str, row.send)] for row in policy.rows]
    return Table(
        f"{kind.title()}s to send in {policy.name}",
        [f"Chance it is serious ↓  {kind}s busy →", *map(str, range(study.companies + 1))],
        rows,
        f"{policy.box_alarms_an_hour:.2f} box alarms and {policy.small_jobs_an_hour:.1f} small "
        f"jobs an hour. From a chance of {odds(max(policy.full_from_chance))}, all go.",
        strong={
            (line, busy + 1)
            for line, row in enumerate(policy.rows)
            for busy, send in enumerate(row.send)
            if send < study.full
        },
    )
