# Divera 24/7's vehicle statuses, in the German radio codes. It names no incident, so a company
# at a job stops counting only after the rules' serious_fire_minutes, or when a dispatcher says so.
# Tested against this project's own stand-in only, never against Divera.
format: 1
source:
  url: "https://divera.example/api/v2/pull/vehicle-status?accesskey=${DIVERA_KEY}"
every: 15
fields: {unit: name, status: fmsstatus_id, changed: fmsstatus_ts, lat: lat, lon: lng}
statuses:
  1: returning
  2: quarters
  3: responding
  4: working
  5: ignore
  6: out_of_service
  # 7 and 8 vary by district. Until they are added, each is a doubt.
