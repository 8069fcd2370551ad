# The standard policy: New York's coverage guarantee, with what its dispatchers ask for.
# To change it, start a file of your own with "extends: default".
format: 1

# A box is covered while one of its 2 closest engine houses holds an engine (k),
# and one of its 2 closest ladder houses holds a ladder (p).
k: 2
p: 2

# A company that will be away this long stops counting. One at a shorter job still counts.
serious_fire_minutes: 60

# Do not fill a house that a move has emptied, unless nothing else restores coverage.
successive_moveups: false

# Choose houses, companies and pairing together. Firm rules come first, then cover, then the
# fewest moves, then the least cost. The cost is one sum, in minutes of travel added to alarms.
# For scale: a busy house that stands empty adds about one such minute an hour.
planner: joint

# For each hour that a box is uncovered. It favours the company that gets there sooner.
uncovered_box_hour_price: 0.004

# For each minute of the drive. A company on the road is at risk, and far from streets it knows.
drive_minute_price: 0.013

# For each box of a sliver that a move opens. Four boxes are worth a drive three minutes longer.
sliver_box_price: 0.01

# When companies are short, a gap is worth two moves, and one more for each 25 boxes.
boxes_worth_a_move: 25

# Once the gap has closed, a company stays in a house that is still empty
# for as long as it saves more travel there than it would at home.
stay_while_it_pays: true

rules:
  # When to call for moves. A sliver of seven boxes or fewer is listed, but calls for none.
  - name: uncovered neighbourhood
    call_for: {uncovered_boxes: 8}

  # One company is out, and the next is too many minutes away.
  - name: isolated engine
    when: {kind: engine}
    call_for: {first_arrival_over: 5.5, boxes: 8}

  - name: isolated ladder
    when: {kind: ladder}
    call_for: {first_arrival_over: 7, boxes: 8}

  # Without a price, a preference gives way only when nothing else restores cover.
  # Of these two, the lighter gives way first.
  - name: no drive over 35 minutes
    avoid: {drive_over: 35}
    weight: 20

  # A squad is also a special unit for its whole borough, and dispatchers leave it in place.
  - name: squads stay home
    avoid: {tag: squad}
    weight: 10

  # The rest are weighed: a move that goes against one pays its price, in minutes.
  # The cost alone would take an outlying company, as it has few alarms; but each would wait long.
  - name: keep outlying companies home
    avoid: {leaving_area_over: 4.25}
    price: 2

  # If the fire grows, this company is sent to it, and the move has to be made again.
  - name: due on the next alarm
    avoid: {due_on_next_alarm: true}
    price: 0.3

  # Past this, the crew is a stranger to the district, and slow to get home.
  - name: no long drives
    avoid: {drive_over: 18}
    price: 0.1

  # A house with neither company cannot even send first aid.
  - name: not both from one house
    avoid: {partner_away: true}
    price: 0.1

  # Fair to the crews, but worth only a few minutes more on the road.
  - name: once a tour
    avoid: {twice_in_a_tour: true}
    price: 0.05
