"""Boards in software, on ptys and loopback ports, with simulated trains on their terminals."""
