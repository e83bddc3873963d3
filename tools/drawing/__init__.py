"""Diagrams of track and logic."""
