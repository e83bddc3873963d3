"""Towerman: an interlocking and block-signal controller."""
