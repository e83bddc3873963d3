"""Trying boards and wires before a layout runs on them: `towerman io`."""
