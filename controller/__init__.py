"""Expressions, machines, the scan, the track plan and the locking. No I/O, no wall clock."""
