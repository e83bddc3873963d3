"""Breaks the bundled plants on purpose, one guard term at a time, to see that something notices."""
