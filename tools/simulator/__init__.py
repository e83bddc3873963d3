"""Simulated trains, crews and dispatcher."""

from .report import Incident, Report
from .session import Session, simulate
from .simulator import Simulator
from .train import TrainView

__all__ = ["Incident", "Report", "Session", "Simulator", "TrainView", "simulate"]
