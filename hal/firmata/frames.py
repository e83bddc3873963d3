"""Firmata's messages. Only the first byte of each has its top bit set, and there is no checksum."""

from typing import NamedTuple

PORT_LEVELS, ANALOG_LEVEL, REPORT_PORT = 0x90, 0xE0, 0xD0  # with the port or channel in the low four bits
SYSEX, SET_MODE, SET_PIN, END_SYSEX, VERSION = 0xF0, 0xF4, 0xF5, 0xF7, 0xF9
ASK_STATE, STATE, FIRMWARE = 0x6D, 0x6E, 0x79  # within a sysex
INPUT, OUTPUT, PULLED_UP = 0x00, 0x01, 0x0B
OLDEST = (2, 5)  # before this version, there are no pull-ups, and no way to set one pin
_LONGEST = 1024


class Message(NamedTuple):
    command: int  # of a sysex, its first byte of data
    data: bytes


def sysex(command: int, *data: int) -> bytes:
    return bytes([SYSEX, command, *data, END_SYSEX])


def firmware_name(message: Message) -> str:
    """`StandardFirmata.ino 2.5`."""
    letters = (
        chr(low | high << 7) for low, high in zip(message.data[2::2], message.data[3::2], strict=False)
    )
    return f"{''.join(filter(str.isprintable, letters))} {'.'.join(map(str, message.data[:2]))}"


class Parser:
    """Of what a board sends. A message that is broken into by another is dropped."""

    def __init__(self) -> None:
        self._command, self._data = 0, bytearray()

    def feed(self, received: bytes) -> list[Message]:
        found = []
        for byte in received:
            if byte & 0x80:
                if byte == END_SYSEX and self._command == SYSEX and self._data:
                    found.append(Message(self._data[0], bytes(self._data[1:])))
                self._command, self._data = byte, bytearray()
            elif self._command and len(self._data) < _LONGEST:
                self._data.append(byte)
                short = self._command == VERSION or self._command & 0xF0 in (PORT_LEVELS, ANALOG_LEVEL)
                if short and len(self._data) == 2:
                    found.append(Message(self._command, bytes(self._data)))
                    self._command = 0
        return found
