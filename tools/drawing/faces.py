"""Every face that a railroad's devices can show, drawn once. The page changes a device by swapping faces."""

from collections.abc import Hashable
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ...controller.railroad import Railroad
from .ink import element
from .looks import LOOKS, look_of
from .masts import Face, mast_face


class FaceSet(NamedTuple):
    """The face for a device's nth word has the id `{id}-{n}`."""

    id: str
    width: float
    height: float


class Faces:
    def __init__(self, railroad: Railroad) -> None:
        self.railroad = railroad
        self.defs = element("defs")
        self._sets: dict[Hashable, FaceSet] = {}

    def of(self, name: str) -> FaceSet:
        railroad, words = self.railroad, self.railroad.logic.words(name)
        if signal := railroad.plan.signals.get(name):
            masts = tuple(
                (signal.type, railroad.masts[name][word], signal.dwarf, signal.plate) for word in words
            )
            return self._sets.get(masts) or self._add(masts, [mast_face(*mast) for mast in masts])
        look = look_of(railroad.devices[name])
        return self._sets.get((look, words)) or self._add(
            (look, words), [LOOKS[look](w, words) for w in words]
        )

    def use(self, name: str, word: str, x: float, y: float) -> Element:
        number = self.railroad.logic.words(name).index(word)
        return element("use", href=f"#{self.of(name).id}-{number}", x=x, y=y)

    def _add(self, key: Hashable, faces: list[Face]) -> FaceSet:
        made = self._sets[key] = FaceSet(f"face{len(self._sets)}", faces[0].width, faces[0].height)
        self.defs.extend(element("g", *face.parts, id=f"{made.id}-{n}") for n, face in enumerate(faces))
        return made
