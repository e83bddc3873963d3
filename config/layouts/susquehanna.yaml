# The Erie's Susquehanna Division, Hornell (milepost 331.3) to Susquehanna (191.6), from Time Table No. 47 of 1952.
#
# The timetable gives: the stations' mileposts (kept to a tenth); the speed restrictions, and their mileposts; the mile in which
# each telephone train order signal stands, and so its crossover or siding; each siding's length in cars; QO's
# mileposts; and which spring switches, electric locks, remote plants and gated crossings there were, by town.
#
# Filled in: every other automatic signal; the exact place of each switch, road and plant; the plants' signals
# and the order of their switches; 43 feet to a car; the place of the Susquehanna coaling station; the
# freights and the DL&W's trains. The Elmira viaduct's 40 mph, which was for freights, holds here for all.
# Left out: the branches, the yards, industrial spurs, and the switches at Cass Street, AQ, Second Street and BD towers.
version: 1
title: The Susquehanna Division (Erie, 1952)
rulebook: erie
signal-type: searchlight

include:
  - susquehanna/hornell.yaml
  - susquehanna/elmira.yaml
  - susquehanna/owego.yaml
  - susquehanna/binghamton.yaml

simulation:
  timetable: susquehanna.csv
  flows:
    - {from: From Salamanca, to: To Port Jervis, every: 150min, kind: freight}
    - {from: From Port Jervis, to: To Salamanca, every: 150min, kind: freight}
    - {from: From Salamanca, to: To Port Jervis, via: [LR_ES, BD_ES], every: 12h, kind: freight, length: 1500ft}
    - {from: Westward yard, to: To Salamanca, via: VO_WS, every: 12h, kind: freight, length: 1500ft}
    - {name: DL&W, from: DL&W south, to: DL&W north, every: 4h}
    - {name: DL&W, from: DL&W north, to: DL&W south, every: 4h}
