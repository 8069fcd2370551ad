# For a county: long roads, volunteer companies, and tankers where there are no hydrants.
# In companies.csv, give each volunteer company its turnout_minutes, such as "4; 07:00-17:00 8",
# and give the rigs that one crew staffs the same crew. The figures here are starting points.
format: 1
extends: small-city

# A box is covered while one of its 2 closest tanker houses holds a tanker.
# Brush trucks, rescues, chiefs and ambulances are not named, so they are shown and never moved.
closest: {tanker: 2}

# A rural alarm brings its own water, and fewer ladders.
levels:
  1: {engines: 2, ladders: 1, others: {tanker: 1}, minutes: 25}
  working: {engines: 3, ladders: 1, others: {tanker: 2}, minutes: 150}
  2: {engines: 5, ladders: 2, others: {tanker: 4}, minutes: 210}
  3: {engines: 7, ladders: 2, others: {tanker: 6}, minutes: 270}
  4: {engines: 9, ladders: 3, others: {tanker: 8}, minutes: 330}
  5: {engines: 11, ladders: 3, others: {tanker: 10}, minutes: 390}

rules:
  # Twelve minutes from the alarm, the volunteers' trip to the station included. By day they
  # are slower, so a neighbour that is cover enough at night may not be at noon.
  - name: isolated engine
    when: {kind: engine}
    call_for: {first_arrival_over: 12, with_turnout: true, boxes: 3}

  # Ladders are too few to promise a time. The two closest houses still cover each box.
  - name: isolated ladder
    off: true

  # A station that goes to a multiple alarm gets an engine, whoever is near it.
  - name: cover on a multiple alarm
    when: {kind: engine, fire: {level: 2}}
    call_for: {sent_from_house: 1}

  # So does one whose officer has been too busy at a working fire to say how long it will be.
  - name: cover when no report comes
    when: {kind: engine, fire: {level: working, no_report_minutes: 10}}
    call_for: {sent_from_house: 1}

  # Every house here is far from the next, and every drive is long by a city's measure.
  - name: keep outlying companies home
    avoid: {leaving_area_over: 12}
    price: 2

  - name: no long drives
    avoid: {drive_over: 25}
    price: 0.3

  # Volunteers who have already given two hours should go back to their families and jobs.
  - name: spare the busier crew
    avoid: {busier_by: 120}
    price: 0.5
