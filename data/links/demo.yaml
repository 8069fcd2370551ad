# Synthetic: a made-up unit table for Port Alder, which the query itself holds.
# A second alarm is burning, and E30 takes a short run every three minutes.
format: 1
synthetic: true
every: 2
source:
  sql: "sqlite://"
  query: >
    with recursive
      Numbers(N) as (select 1 union all select N + 1 from Numbers where N < 30),
      Clock(Minute) as (select strftime('%s', 'now') / 60),
      Busy(Name, Status, Call, Alarm, Box) as (
        values ('E1', 'ONS', 4101, 2, 1254), ('E4', 'ONS', 4101, 2, 1254),
               ('L1', 'ONS', 4101, 2, 1254), ('L4', 'ONS', 4101, 2, 1254),
               ('M3', 'ONS', 4101, 2, 1254), ('E17', 'NA', null, null, null)
        union all
        select 'E30', case Minute % 3 when 0 then 'DSP' when 1 then 'ONS' else 'IQ' end,
               5000 + Minute / 3 % 1000, 1, 1101 from Clock),
      Fleet(Name) as (
        select 'E' || N from Numbers union select 'L' || N from Numbers where N <= 20
        union values ('E41'), ('E42'), ('L41'), ('M3'))
    select Name, coalesce(Status, 'IQ') as Status, Call, Alarm, Box
    from Fleet left join Busy using (Name)
fields: {unit: Name, status: Status, incident: Call, level: Alarm, box: Box}
statuses: {IQ: quarters, DSP: responding, ONS: working, NA: out_of_service}
