"""Runs scenarios, on the logic or on a rack."""
