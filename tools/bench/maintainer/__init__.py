"""The signal maintainer's tests, written from a layout.

What must stay locked or at Stop comes from the track plan, so the layout's own logic can fail these tests.
The logic is asked only how a plant is worked, which aspect a route earns, and how soon a lock may free.
"""
