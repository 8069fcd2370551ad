# For towns that cover one another by running cards, with each town as a district in houses.csv.
# The cards come first. The planner steps in where a card's company is busy or its leaving would
# open a gap, and for any gap that no card foresaw.
#
# These cards are for Port Alder, the bundled city. Copy the file, and write your own.
format: 1
extends: default

rules:
  # No town is stripped: with a third of its companies outside it, it lends no more.
  - name: a town lends a third at most
    lend_at_most: 1/3

  # Read a line as "for E1, send E25; failing that, E15". It applies once E1 has left its house.
  # A card holds from its level upward, so a higher alarm's card lists only what it adds.
  - name: Downtown, second alarm
    when: {fire: {district: Downtown, level: 2}}
    card:
      E1: [E25, E15]
      E2: [E22, E23]
      L1: [L11, L15]

  # A neighbour that a card names goes at once; otherwise mutual aid is the last resort.
  - name: Downtown, third alarm
    when: {fire: {district: Downtown, level: 3}}
    card:
      E5: [E41]
      L3: [L41]

  - name: Westfield, second alarm
    when: {fire: {district: Westfield, level: 2}}
    card:
      E6: [E5, E26]
      E12: [E25]
      L6: [L8, L5]

  - name: Northgate, second alarm
    when: {fire: {district: Northgate, level: 2}}
    card:
      E7: [E30, E21]
      L7: [L2, L4]

  - name: Eastbank, second alarm
    when: {fire: {district: Eastbank, level: 2}}
    card:
      E9: [E30, E3]
      E11: [E41]
      L11: [L3, L41]

  - name: Highlands, second alarm
    when: {fire: {district: Highlands, level: 2}}
    card:
      E16: [E30, E8]
      E18: [E42]
      L17: [L41, L3]

  # A tower is replaced by a tower, where companies.csv tags them and one is near enough.
  - name: a tower for a tower
    avoid: {unlike: tower}
    price: 0.5
