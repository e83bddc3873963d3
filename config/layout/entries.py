"""What may be written along a line. An entry's first key says what it is, and gives its name."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, WithJsonSchema

from ...controller.logic.settings import Duration, Flag, Length, Many, Name, Settings, Speed, Word, fold
from ...controller.logic.units import SECOND

_DETECTIONS = {
    **dict.fromkeys(("yes", "y", "true", "t", "on", "1"), "yes"),
    **dict.fromkeys(("no", "n", "false", "f", "off", "0"), "no"),
    **dict.fromkeys(("engine", "engines", "engine-only"), "engine"),
    **dict.fromkeys(("spot", "spots"), "spots"),
}


def _compass(value: Any) -> Any:
    return fold(value).removesuffix("ward").removesuffix("bound") if isinstance(value, str) else value


def _spelling(value: Any) -> Any:
    return fold(value).replace("colour", "color") if isinstance(value, str) else value


def _detection(value: Any) -> Any:
    return _DETECTIONS.get(fold(str(value)), value) if isinstance(value, str | bool) else value


Direction = Annotated[Literal["east", "west", "north", "south"], BeforeValidator(_compass)]
Traffic = Annotated[Literal["east", "west", "north", "south", "both"], BeforeValidator(_compass)]
SignalType = Annotated[
    Literal["color-light", "searchlight", "position-light", "semaphore", "lower-quadrant", "board"],
    BeforeValidator(_spelling),
]
Detection = Annotated[
    Literal["yes", "no", "engine", "spots"],
    BeforeValidator(_detection),
    WithJsonSchema({"enum": [True, False, "yes", "no", "on", "off", "engine", "spots"]}),
]


class LineEntry(Settings):
    runs: Annotated[Literal["east", "north"], BeforeValidator(_compass)] = Field(
        "east", description="`north`, for a line that is written from south to north."
    )
    traffic: Traffic = Field(
        "both", description="The current of traffic. A move against it gets Restricting at best."
    )
    speed: Speed = Field(60, description="The speed limit.")
    row: int | None = Field(None, description="A hint for the diagram: lower numbers are drawn higher.")
    shape: Annotated[Literal["oval", "dogbone"], BeforeValidator(_spelling)] | None = Field(
        None, description="A hint for the diagram, if the line is a loop: `oval` or `dogbone`."
    )
    along: list[Any] = Field(description="What lies along the line, in order.")


class Entry(Settings):
    name: str


class TrackEntry(Entry):
    name: Name = Field(
        alias="track",
        description="Starts a block: the track that one detector watches. Its name may come again.",
    )
    length: Length | None = Field(
        None, description="Of this piece. By default 1mi, or 400ft with a switch or diamond in it."
    )
    speed: Speed | None = Field(None, description="The speed limit, if it is not the line's.")
    traffic: Traffic | None = Field(None, description="The current of traffic, if it is not the line's.")
    detected: Detection = Field(
        "yes",
        description="`yes`: all cars are seen. `engine`: only engines. `spots`: at its ends. Or `no`.",
    )
    hold: Duration | None = Field(
        None,
        description="If it sees only engines: how long the cars take to follow; 30s, or 10s with a scale.",
    )
    assume_clear: Flag = Field(
        False, description="Signals give ordinary aspects over it, though no detector can prove it clear."
    )


class SignalEntry(Entry):
    name: Name = Field(alias="signal", description="A signal, with a track before it and after it.")
    governs: Direction = Field(description="The direction of the trains that obey it.")
    heads: Annotated[int, Field(ge=1, le=3)] | None = Field(
        None, description="1 to 3. By default 2, or 1 for a dwarf or a three-aspect signal with a plate."
    )
    dwarf: Flag = Field(False, description="It is a low signal, for slow moves.")
    type: SignalType | None = Field(
        None, description="How it is drawn, if not as the layout's `signal-type`."
    )
    plate: Flag = Field(False, description="It has a number plate, so its worst aspect is Stop and Proceed.")
    grade: Flag = Field(False, description="Freights may pass Stop and Proceed without stopping.")
    four_aspect: Flag = Field(False, description="It warns of the second signal ahead.")
    proved: Flag = Field(False, description="Each lamp has an input, such as `2R.1.green`: `good` or `out`.")
    aspects: Many[Word[str]] = Field([], description="The only aspects that it may show besides its worst.")
    approach_lit: Flag = Field(False, description="It is dark while the block before it is proved clear.")
    stop_section: Flag = Field(
        False, description="Adds `SIGNAL.stop-section`, to cut the power before it at Stop."
    )
    fixed: Flag = Field(False, description="It always shows Stop, as at the end of a stub track.")


class SpotEntry(Entry):
    name: Name = Field(alias="spot", description="An infrared or reed detector, where two tracks meet.")


class EndEntry(Entry):
    name: Name = Field(alias="end", description="Where the railroad goes on beyond the layout.")
    beyond: Word[Literal["open", "stop"]] = Field(
        "open", description="`stop`, if trains must be ready to stop there."
    )


class BumperEntry(Entry):
    name: Name = Field(alias="bumper", description="Where the track stops.")


class JoinEntry(Entry):
    name: Name = Field(alias="join", description="Written twice: two ends that meet, as in a loop.")


class TableEntry(Entry):
    number: Name | None = Field(None, description="This road's number; by default, its order in the file.")


class TurntableEntry(TableEntry):
    name: Name = Field(alias="turntable", description="Ends each line that is one of its roads.")


class TraverserEntry(TableEntry):
    name: Name = Field(alias="traverser", description="Ends each line that is one of its roads.")


class Feature(Entry):
    """It lies within a track."""

    at: Length | None = Field(None, description="Its distance from the track's start; else evenly spaced.")


class DiamondEntry(Feature):
    name: Name = Field(alias="diamond", description="Where two lines cross. Write it on both.")


class RoadEntry(Feature):
    name: Name = Field(alias="road", description="A road across the track. Write it on each line.")


class StationEntry(Feature):
    name: Name = Field(alias="station", description="Where trains call. Write it on each line.")


class Movable(Feature):
    type: Word[Literal["power", "hand", "spring"]] = Field(
        "power", description="What moves it: `power`, `hand` or `spring`."
    )
    detected: Flag = Field(True, description="Contacts report how it lies.")
    speed: Speed = Field(15, description="The speed limit when it is reverse.")
    travel: Duration = Field(3 * SECOND, gt=0, description="The time that it takes to move.")
    with_: Name | None = Field(
        None, alias="with", description="The switch whose address or motor it shares: the two move as one."
    )
    opposite: Flag = Field(False, description="It is reverse when the switch that it moves with is normal.")
    detector_locked: Flag | None = Field(
        None,
        description="Whether a train in its track keeps it from being thrown; by default, if that is short.",
    )
    time: Duration | None = Field(
        None, description="In no plant: how long a throw waits, with the signals down, if a train is coming."
    )


class Turnout(Movable):
    facing: Direction | None = Field(None, description="The direction of trains that meet its points first.")


class SwitchEntry(Turnout):
    name: Name = Field(alias="switch", description="A turnout. Write it again at the end of its branch.")
    three_way: Name | None = Field(
        None, description="The other half of a three-way switch. The two are never both reverse."
    )


class CrossoverEntry(Turnout):
    name: Name = Field(alias="crossover", description="Two turnouts worked as one. Write it on both lines.")


class ScissorsEntry(Movable):
    name: Name = Field(
        alias="scissors", description="A double crossover worked as one. Write it on both lines."
    )
    opposed: Flag = Field(False, description="Its two lines are written in opposite senses.")


class SlipEntry(Movable):
    name: Name = Field(
        alias="slip", description="A crossing with curves. Write it on both lines, in one track."
    )
    single: Flag = Field(False, description="Its one curve leaves this line, going east or north.")
    motors: Many[Name] = Field(
        [], description="Names for its two switches, west first, if it has two motors."
    )


class DerailEntry(Movable):
    name: Name = Field(alias="derail", description="A derail. Normal is derailing.")


class BridgeEntry(Movable):
    name: Name = Field(alias="bridge", description="A movable bridge. Normal is seated and locked.")


ENTRIES: dict[str, type[Entry]] = {
    "track": TrackEntry,
    "signal": SignalEntry,
    "spot": SpotEntry,
    "switch": SwitchEntry,
    "crossover": CrossoverEntry,
    "scissors": ScissorsEntry,
    "slip": SlipEntry,
    "derail": DerailEntry,
    "bridge": BridgeEntry,
    "diamond": DiamondEntry,
    "road": RoadEntry,
    "station": StationEntry,
    "end": EndEntry,
    "bumper": BumperEntry,
    "turntable": TurntableEntry,
    "traverser": TraverserEntry,
    "join": JoinEntry,
}
