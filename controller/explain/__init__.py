"""Why a device is as it is, and what a person can do about it."""

from .reasons import MOST_REASONS, NOT_ASKED, Explanation, explain, in_the_way_of, what_to_do, why, why_not

__all__ = [
    "MOST_REASONS",
    "NOT_ASKED",
    "Explanation",
    "explain",
    "in_the_way_of",
    "what_to_do",
    "why",
    "why_not",
]
