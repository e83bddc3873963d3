"""The recording on disk: an SQLite file of runs, each a series of checkpoints and scans."""

import json
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from pydantic import TypeAdapter

from ...controller.logic.scan import Change
from ...controller.logic.units import SECOND
from ..tower.events import Scan
from .checkpoint import Checkpoint

FILE_NAME = "recording.sqlite"
VERSION = 1
_LATEST = 1 << 63
_APPLICATION = 0x54574D4E  # "TWMN"
_SCHEMA = f"""
BEGIN;
PRAGMA application_id = {_APPLICATION};
PRAGMA user_version = {VERSION};
CREATE TABLE runs (
    run INTEGER PRIMARY KEY AUTOINCREMENT, opened REAL, title TEXT, source TEXT, fingerprint TEXT,
    fast REAL, wired INTEGER, share TEXT, files BLOB, ended INTEGER);
CREATE TABLE checkpoints (
    run INTEGER, scans INTEGER, time INTEGER, state BLOB, PRIMARY KEY (run, scans));
CREATE TABLE scans (
    run INTEGER, number INTEGER, time INTEGER, by TEXT, inputs TEXT, changes TEXT,
    PRIMARY KEY (run, number)) WITHOUT ROWID;
COMMIT;
"""


class Unreadable(Exception):
    """The file is no recording that this version can read. The text says why."""


class Run(NamedTuple):
    opened: float  # the time of day at which the run's clock read 0
    title: str
    source: str  # the layout's bundled name or full path
    fingerprint: str
    fast: float
    wired: bool
    share: str  # at a club, as JSON: this computer's name, and what each computer runs
    files: dict[str, str]  # a copy of the layout, its main file first


_ENCODER = json.JSONEncoder(separators=(",", ":"))


def _json(value: object) -> str:
    return _ENCODER.encode(value)


def _packed(value: object) -> bytes:
    text = bytearray()
    for bit in _ENCODER.iterencode(value):  # all at once, it would take ten times the text's memory
        text += bit.encode()
    return zlib.compress(text, 1)


def _instant(time: object) -> int:
    if not isinstance(time, int) or not 0 <= time < _LATEST:
        raise ValueError("its times are impossible")
    return time


@contextmanager
def _decoding() -> Iterator[None]:
    try:
        yield
    except (zlib.error, ValueError, TypeError) as error:
        raise sqlite3.DatabaseError("a row makes no sense") from error


class Store:
    """Use it from one thread. Writes are committed by `with store.db:`."""

    def __init__(self, path: Path, write: bool = False) -> None:
        live = Path(f"{path}-wal").exists()
        self.db = sqlite3.connect(f"{path.resolve().as_uri()}?mode={'rwc' if write else 'ro'}", uri=True)
        try:
            if write and not self._one("SELECT count(*) FROM sqlite_master"):
                self.db.executescript(_SCHEMA)
            if self._one("PRAGMA application_id") != _APPLICATION:
                raise Unreadable("is not a Towerman recording")
            if self._one("PRAGMA user_version") != VERSION:
                raise Unreadable("was recorded by a newer Towerman")
            if write:
                # Commits then wait for no disk, and a reader never holds up the recorder.
                self.db.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL")
                self.db.execute("PRAGMA journal_size_limit = 4194304")
            else:
                self.db.execute("BEGIN")  # a run that is still going may prune what is being read
                if live:
                    self._read_a_copy()
        except BaseException:
            self.db.close()
            raise

    def _read_a_copy(self) -> None:
        """While anyone reads the file itself, a running recorder's log grows without bound."""
        copy = sqlite3.connect("")  # a temporary file
        try:
            self.db.backup(copy)
            self.db, copy = copy, self.db
        except sqlite3.OperationalError:
            pass  # there is no room for one
        finally:
            copy.close()

    def _one(self, query: str, *values: object) -> int:
        return self.db.execute(query, values).fetchone()[0]

    # Writing

    def add_run(self, run: Run, number: int | None = None) -> int:
        row = (number, *run[:-1], _packed(run.files))
        return (
            self.db.execute("INSERT OR REPLACE INTO runs VALUES (?,?,?,?,?,?,?,?,?,NULL)", row).lastrowid or 0
        )

    def end_run(self, run: int, time: int) -> None:
        self.db.execute("UPDATE runs SET ended = ? WHERE run = ?", (time, run))

    def add_checkpoint(self, run: int, checkpoint: Checkpoint) -> None:
        row = (run, checkpoint.scans, checkpoint.time, _packed(checkpoint[2:]))
        self.db.execute("INSERT OR REPLACE INTO checkpoints VALUES (?,?,?,?)", row)

    def add_scans(self, run: int, first: int, scans: list[Scan]) -> None:
        rows = (
            (run, number, scan.time, scan.by, _json(dict(scan.inputs)), _json(scan.changes))
            for number, scan in enumerate(scans, first)
        )
        self.db.executemany("INSERT INTO scans VALUES (?,?,?,?,?,?)", rows)

    def prune(self, most_bytes: int) -> None:
        """Drops the oldest checkpoint with its scans until the rest fits, so what is left still replays."""
        page = self._one("PRAGMA page_size")
        while (self._one("PRAGMA page_count") - self._one("PRAGMA freelist_count")) * page > most_bytes:
            oldest = self.db.execute(
                "SELECT run, scans FROM checkpoints ORDER BY run, scans LIMIT 2"
            ).fetchall()
            if len(oldest) < 2:
                return
            self.db.execute("DELETE FROM scans WHERE (run, number) < (?, ?)", oldest[1])
            self.db.execute("DELETE FROM checkpoints WHERE (run, scans) < (?, ?)", oldest[1])
            self.db.execute("DELETE FROM runs WHERE run < ?", oldest[1][:1])

    # Reading

    def runs(self) -> list[int]:
        return [run for (run,) in self.db.execute("SELECT DISTINCT run FROM checkpoints ORDER BY run")]

    @_decoding()
    def run(self, run: int) -> Run:
        _, *row, files, _ = self.db.execute("SELECT * FROM runs WHERE run = ?", (run,)).fetchone()
        found = TypeAdapter(Run).validate_python((*row, json.loads(zlib.decompress(files))))
        if not (0 <= found.opened < _LATEST / SECOND and found.fast >= 1):
            raise ValueError("its times are impossible")
        return found

    @_decoding()
    def marks(self, run: int) -> list[tuple[int, int]]:
        """For each checkpoint, the number of scans before it and its time."""
        rows = self.db.execute("SELECT scans, time FROM checkpoints WHERE run = ? ORDER BY 1", (run,))
        return [(int(scans), _instant(time)) for scans, time in rows]

    @_decoding()
    def end(self, run: int) -> int:
        query = "SELECT time FROM scans WHERE run = ? ORDER BY number DESC LIMIT 1"
        ended = self._one("SELECT ended FROM runs WHERE run = ?", run) or 0
        last = (time for (time,) in self.db.execute(query, (run,)))
        return max(map(_instant, [ended, self.marks(run)[-1][1], *last]))

    @_decoding()
    def checkpoint(self, run: int, scans: int) -> Checkpoint:
        query = "SELECT time, state FROM checkpoints WHERE run = ? AND scans = ?"
        time, state = self.db.execute(query, (run, scans)).fetchone()
        return Checkpoint(scans, _instant(time), *json.loads(zlib.decompress(state)))

    @_decoding()
    def scans(self, run: int, first: int, stop: int | None) -> list[Scan]:
        query = "SELECT time, inputs, changes, by FROM scans WHERE run = ? AND number BETWEEN ? AND ?"
        rows = self.db.execute(
            f"{query} ORDER BY number", (run, first, 1 << 62 if stop is None else stop - 1)
        )
        return [
            Scan(_instant(time), dict(json.loads(inputs)), list(map(Change._make, json.loads(changes))), by)
            for time, inputs, changes, by in rows
        ]
