# Owego on two common RS-485 boards and one USB adapter. Copy it, and change the port.
#
# Each signal is worked as on the prototype, through the changeover contacts of two relays. The first lights
# red when it is down, and feeds the second when it is up; the second chooses yellow (down) or green (up).
# So a relay board without power shows Stop. The homes' lower heads are always red, and need no relay.
version: 1

boards:
  relays: {type: modbus-rtu, port: /dev/ttyUSB0, baud: 9600, unit: 1, model: waveshare-32}
  inputs: {type: modbus-rtu, port: /dev/ttyUSB0, baud: 9600, unit: 2, model: eletechsup-n4dih32}

points:
  # Live means vacant. For a detector that is live under a train, write {at: inputs.in.1, invert: yes}.
  EM_W: inputs.in.1
  EM_WA: inputs.in.2
  EM_X: inputs.in.3
  EM_EA: inputs.in.4
  EM_E: inputs.in.5
  WM_W: inputs.in.6
  WM_WA: inputs.in.7
  WM_X: inputs.in.8
  WM_EA: inputs.in.9
  WM_E: inputs.in.10
  DL_SA: inputs.in.11
  DL_X: inputs.in.12
  DL_NA: inputs.in.13
  OIL_W: inputs.in.14
  OIL_X: inputs.in.15
  OIL_E: inputs.in.16

  # Push buttons and keys on the fascia. The panel in the browser works them too.
  EH_PB: inputs.in.17
  WH_PB: inputs.in.18
  ED_PB: inputs.in.19
  WD_PB: inputs.in.20
  ERIE_KEY: inputs.in.21
  OIL_KEY: inputs.in.22

  EH: {red: none, yellow: relays.out.1, green: [relays.out.1, relays.out.2]}
  WH: {red: none, yellow: relays.out.3, green: [relays.out.3, relays.out.4]}
  DN: {red: none, yellow: relays.out.5, green: [relays.out.5, relays.out.6]}
  DS: {red: none, yellow: relays.out.7, green: [relays.out.7, relays.out.8]}
  E1: {red: none, yellow: relays.out.9, green: [relays.out.9, relays.out.10]}
  E2: {red: none, yellow: relays.out.11, green: [relays.out.11, relays.out.12]}
  W1: {red: none, yellow: relays.out.13, green: [relays.out.13, relays.out.14]}
  W2: {red: none, yellow: relays.out.15, green: [relays.out.15, relays.out.16]}

  # One relay each: up for Restricting, or for an indicator that shows clear.
  ED: relays.out.17
  WD: relays.out.18
  OE: relays.out.19
  OW: relays.out.20
  DLW_IND: relays.out.21
  OIL_IND: relays.out.22

# These relays stay as they are if the computer dies. To have them drop, give `relays` a `watchdog: 2s`
# (try it first; see docs/boards.md), or feed the green and yellow lamps through a watchdog relay:
# heartbeat: relays.out.32
