# Resgrid's list of unit statuses. Each department defines its own states, so check these.
# Tested against this project's own stand-in only, never against Resgrid.
format: 1
source:
  url: "https://resgrid.example/api/v4/UnitStatus/GetAllUnitStatuses"
  token_env: RESGRID_TOKEN
every: 15
timezone: UTC
fields:
  unit: Name
  status: State
  changed: TimestampUtc
  incident: DestinationId
  lat: Latitude
  lon: Longitude
statuses:
  Available: quarters
  Responding: responding
  On Scene: working
  Committed: working
  Returning: returning
  Out of Service: out_of_service
companies_at_call: {4: working}
