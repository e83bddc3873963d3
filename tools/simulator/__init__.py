"""Simulated trains."""
