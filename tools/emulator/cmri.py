"""A line of C/MRI nodes. Like an SMINI, each says nothing until it has been initialised."""

from collections.abc import Collection, Mapping

from ...hal import Point
from ...hal.cmri.frames import INIT, OUTPUTS, POLL, REPLY, Frame, Parser
from ...hal.cmri.settings import CmriSettings
from .boards import Emulation, Listener, Terminals


class CmriEmulation(Emulation[CmriSettings]):
    def __init__(
        self, boards: Mapping[str, CmriSettings], points: Collection[Point], terminals: Terminals
    ) -> None:
        super().__init__(boards, points, terminals)
        self.nodes = {settings.node: name for name, settings in boards.items()}
        self._ready: set[int] = set()

    def listen(self) -> Listener:
        parser = Parser()
        return lambda data: b"".join(self._obey(f) for f in parser.feed(data) if f.node in self.nodes)

    def _obey(self, frame: Frame) -> bytes:
        name = self.nodes[frame.node]
        inputs, outputs = self.boards[name].size("in"), self.boards[name].size("out")
        if frame.type == INIT:
            self._ready.add(frame.node)
        elif frame.type == OUTPUTS and frame.node in self._ready and len(frame.body) == outputs:
            bits = int.from_bytes(frame.body, "little")
            for bit in range(8 * outputs):
                self.terminals.set(Point(name, "out", bit + 1), bool(bits >> bit & 1))
        elif frame.type == POLL and frame.node in self._ready:
            bits = sum(
                bool(self.terminals.get(Point(name, "in", bit + 1))) << bit for bit in range(8 * inputs)
            )
            return bytes(Frame(frame.node, REPLY, bits.to_bytes(inputs, "little")))
        return b""
