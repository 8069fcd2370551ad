# An ArcGIS feature layer of units, with internal ids, epoch times and cross-staffed twins.
# Put your layer's own column names in outFields and in fields.
# Tested against this project's own stand-in only, never a real dispatch system.
format: 1
source:
  url: "https://gis.example/arcgis/rest/services/CAD/FeatureServer/0/query?where=1%3D1&outFields=ID,Name,Status,StatusTime,IncidentID,StationID,SharedCrewID&orderByFields=ID&outSR=4326&f=json"
  token_env: ARCGIS_TOKEN
  token_header: X-Esri-Authorization
fields:
  unit: Name
  status: Status
  changed: StatusTime
  incident: IncidentID
  house: StationID
  id: ID
  twin: SharedCrewID
  lat: geometry.y
  lon: geometry.x
statuses:
  In Quarters: quarters
  Available: returning
  Dispatched: responding
  Enroute: responding
  Enroute 2nd Loc: responding
  On Scene: working
  Transporting: working
  At Destination: working
  Out of Service: out_of_service
  Off Duty: off_duty
# One line for each station's internal id. --init drafts them.
houses: {101: H1, 102: H2}
# The layer has no alarm level.
companies_at_call: {4: working, 8: 2}
