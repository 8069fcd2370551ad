# A folder to which the dispatch system writes a call's XML whenever the call changes.
# It shows only the units on calls: type repairs and training at the console.
# Tested against this project's own stand-in only, never a real dispatch system.
format: 1
source: {folder: updates, each_file: incident}
fields:
  unit: UnitId
  status: UnitStatus
  changed: StatusTime
  incident: Call.Number
  level: Call.AlarmLevel
  call_type: Call.Nature
  incident_lat: Location.Latitude
  incident_lon: Location.Longitude
statuses:
  Dispatched: responding
  Enroute: responding
  On Scene: working
  Cleared: returning
  In Quarters: quarters
call_types: {"STRUCTURE FIRE*": working}
