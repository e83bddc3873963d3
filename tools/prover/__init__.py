"""Proves a railroad safe."""
