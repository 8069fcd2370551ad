# A read-only SQL mirror of a unit table.
# Tested against this project's own stand-in only, never a real dispatch system.
format: 1
source:
  sql: "postgresql://moveup:${CAD_PASSWORD}@mirror.example/cad"
  query: >
    select u.name, u.status, u.changed_at, u.station, c.number, c.alarm_level, c.call_type, c.box
    from units u left join calls c on c.id = u.call_id
quiet_minutes: 240
fields:
  unit: name
  status: status
  changed: changed_at
  house: station
  incident: number
  level: alarm_level
  call_type: call_type
  box: box
statuses:
  IQ: quarters
  DSP: responding
  ENR: responding
  ONS: working
  AOR: returning
  MUP: relocating
  NA: out_of_service
  RTS: ignore
call_types: {"STRUCTURE FIRE*": working}
