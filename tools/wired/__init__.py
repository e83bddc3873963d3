"""The field as real boards: words to points and back, failing safe."""

from .field import WiredField
from .report import print_wiring, wiring_report

__all__ = ["WiredField", "print_wiring", "wiring_report"]
