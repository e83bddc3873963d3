"""What stands beside the track: each device's face and lettering, and the room that they need."""

from collections import defaultdict

from ...controller.railroad import Railroad
from .faces import Faces
from .geometry import Point
from .ink import text_width
from .looks import is_captioned
from .placing import placings

NAME, SMALL, TINY = 13, 11, 10  # sizes of type
_LETTERS = {"normal": "N", "reverse": "R"}


class Symbols:
    def __init__(self, railroad: Railroad) -> None:
        self.railroad, self.plan = railroad, railroad.plan
        self.faces, self.placings = Faces(railroad), placings(railroad)
        self.wayside: dict[str, list[str]] = defaultdict(list)  # by where they stand
        for name, placing in self.placings.items():
            if placing == "wayside":
                self.wayside[railroad.devices[name].at].append(name)

    def name(self, name: str) -> str:
        """Where a device stands already says whose it is."""
        if switch := self.plan.switches.get(name):
            return f"{name} SS" if switch.worked == "spring" else name
        device = self.railroad.devices[name]
        owners = (owner for owner in (device.at, device.plant) if owner and name.startswith(f"{owner}."))
        return name.removeprefix(f"{next(owners, '')}.")

    def caption(self, name: str, word: str) -> str:
        if name in self.plan.signals:
            return self.railroad.book.aspects[word].title
        return _LETTERS.get(word, "?") if name in self.plan.switches else word

    def size(self, name: str) -> Point:
        if name in self.plan.switches:
            return text_width(self.name(name), NAME) + 12, 15
        face, words = self.faces.of(name), self.railroad.logic.words(name)
        if name in self.plan.signals:
            caption = max(text_width(self.caption(name, word), SMALL) for word in words) * 0.9  # not bold
            return face.width + 5 + max(caption, text_width(name, NAME) + 12), max(face.height, 29)
        captions = words if is_captioned(self.railroad.devices[name]) else ()
        lines = (self.name(name), *(word for word in captions if word != "unknown"))
        width = max(face.width, *(text_width(line, TINY) for line in lines))
        return width, face.height + (25 if captions else 13)

    def room(self) -> dict[int, float]:
        """The least width of each segment, given that things stand on both sides of it."""
        plan, sides = self.plan, defaultdict[int, list[float]](lambda: [0, 0])

        def wayside(at: str) -> float:
            return sum(self.size(name)[0] + 8 for name in self.wayside.get(at, ()))

        def add(segment: int, need: float) -> None:
            sides[segment][sides[segment][1] < sides[segment][0]] += need

        for name, signal in plan.signals.items():
            sides[signal.rear.segment][signal.rear.forward] += self.size(name)[0] + 14
            sides[signal.rear.segment][not signal.rear.forward] += wayside(name)
        for node in plan.nodes:
            named = self.size(node.name)[0] + 16 if node.name in plan.switches else 0
            along = [step for port, step in node.ports.items() if port != "reverse"][:2]
            for step in along:
                add(step.segment, named / 2)
                add(step.segment, wayside(node.name) / 2)
        for name, track in plan.tracks.items():
            segment = max(
                track.segments, key=lambda n: (bool(plan.segments[n].line), plan.segments[n].length)
            )
            add(segment, text_width(name, SMALL) + 18)
            add(segment, wayside(name))
        return {segment: max(needs) for segment, needs in sides.items()}
