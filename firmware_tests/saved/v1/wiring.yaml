# Wiring for Mill Creek siding. Change the boards and points to match yours.
version: 1
boards:
  unit1: {type: modbus-rtu, port: /dev/ttyUSB0, baud: 9600, unit: 1}
points:
  # The field's contacts. All must be wired. Add `invert: yes` where a contact works the other way.
  WA: unit1.in.1
  1T: unit1.in.2
  MAIN: unit1.in.3
  3T: unit1.in.4
  EA: unit1.in.5
  SIDE: unit1.in.6
  SW1: {normal: unit1.in.7, reverse: unit1.in.8}
  SW3: {normal: unit1.in.9, reverse: unit1.in.10}
  # Signals, head by head from the top.
  2R: [{red: unit1.out.1, yellow: unit1.out.2, green: unit1.out.3}, {red: unit1.out.4, yellow: unit1.out.5, green: unit1.out.6}, {red: unit1.out.7, yellow: unit1.out.8, green: unit1.out.9}]
  2LA: [{red: unit1.out.10, green: unit1.out.11}, {red: unit1.out.12, yellow: unit1.out.13}]
  4RA: [{red: unit1.out.14, green: unit1.out.15}, {red: unit1.out.16, yellow: unit1.out.17}]
  4L: [{red: unit1.out.18, yellow: unit1.out.19, green: unit1.out.20}, {red: unit1.out.21, yellow: unit1.out.22, green: unit1.out.23}, {red: unit1.out.24, yellow: unit1.out.25, green: unit1.out.26}]
  2LB: {red: unit1.out.27, yellow: unit1.out.28, green: unit1.out.29}
  4RB: {red: unit1.out.30, yellow: unit1.out.31, green: unit1.out.32}
  # Motors, locks and indicators.
  "West end.maintainer-call": unit1.out.33
  "East end.maintainer-call": unit1.out.34
  SW1.motor: {normal: unit1.out.35, reverse: unit1.out.36}
  SW3.motor: {normal: unit1.out.37, reverse: unit1.out.38}
