"""Runs a railroad in real time."""
