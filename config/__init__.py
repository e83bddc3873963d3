"""Reads and checks users' files and assembles a railroad."""
