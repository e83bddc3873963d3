"""A layout's own relay equations. They read anything, drive their own outputs, and only hold things back."""

from pydantic import PrivateAttr

from ..controller.builder import Builder
from ..controller.plant import Plant
from ..controller.relay_circuits import RelayWirer
from ..controller.relay_reading import read_program
from ..controller.settings import Text, TextFile


class RelayLogic(Plant):
    equations: Text | None = None
    file: TextFile | None = None  # .relay or .ml2

    _wirer: RelayWirer | None = PrivateAttr(None)

    def build(self, b: Builder) -> None:
        source = self.equations or self.file
        if source is None or (self.equations and self.file):
            b.refuse(f"plant {b.plant} needs its logic once; give either equations or file")
            return
        self._wirer = RelayWirer(b, read_program(source))
        self._wirer.declare()

    def join(self, b: Builder) -> None:
        if self._wirer:
            self._wirer.hold()

    def finish(self, b: Builder) -> None:
        if self._wirer:
            self._wirer.wire()
        self._wirer = None


PLANT = RelayLogic
