"""Where in the source each term of each guard was written.

One term of a plant becomes many in the tables: one for each signal, route and layout. Deleting it from the
source would change them all, so they count as one mutant.
"""

import sys
from contextlib import ExitStack
from unittest.mock import patch

from towerman.config.layout.reader import load_layout
from towerman.controller.logic import machines
from towerman.controller.logic.guards import Is

_ROOMS = ("towerman.controller.", "towerman.plants.")
_TOOLS = (
    "towerman.controller.logic.guards",
    "towerman.controller.logic.machines",
    "towerman.controller.assembly",
)


class Origins:
    def __init__(self, layout):
        load_layout(layout)  # so that its plants are imported
        self._stacks = {}
        make_is, make_rule = Is.__new__.__wrapped__, machines._new_rule

        def noted(made):
            self._stacks[id(made)] = _stack(), made  # kept, so that its id is not used again
            return made

        with ExitStack() as patches:
            patches.enter_context(patch.object(Is, "__new__", lambda *parts: noted(make_is(*parts))))
            patches.enter_context(patch.object(machines, "_new_rule", lambda parts: noted(make_rule(parts))))
            # A cached guard would be put down to its first user.
            for module in [module for name, module in sys.modules.items() if name.startswith(_ROOMS)]:
                if hasattr(module, "cache"):
                    patches.enter_context(patch.object(module, "cache", lambda function: function))
                for name, cached in vars(module).items():
                    if hasattr(cached, "cache_clear"):
                        patches.enter_context(patch.object(module, name, cached.__wrapped__))
            self.railroad = load_layout(layout)

    def of(self, made):
        """The calls that made a rule or an `Is`, innermost first: (file, line, instruction)."""
        return self._stacks.get(id(made), ((), None))[0]


def _stack():
    frame, calls = sys._getframe(1), {}
    while frame:
        module = frame.f_globals.get("__name__", "")
        if module.startswith(_ROOMS) and module not in _TOOLS:
            calls["/".join(module.split(".")[1:]) + ".py", frame.f_lineno, frame.f_lasti] = None
        frame = frame.f_back
    return tuple(calls)
