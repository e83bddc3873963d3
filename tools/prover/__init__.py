"""Proves a railroad safe."""

from .proving import prove
from .report import Report

__all__ = ["Report", "prove"]
