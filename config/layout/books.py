"""Finds a layout's rule book: a bundled one, a file, or one of JMRI's signal systems."""

import logging
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from ...controller.logic.mistakes import printable
from ...controller.track.aspects import RuleBook
from ..files.document import Document
from ..rulebook import load_rulebook

USUAL, JMRI = "aar-1946", "jmri:"
_BUNDLED_FOR = {"aar-1946": "aar-1946", "nycs-1937": "nyc-1937"}


def book_of(document: Document, files: list[str], made: Mapping[str, str]) -> RuleBook:
    """`made` holds texts that stand in for files. Raises BadInput."""
    name = document.get("rulebook")
    if not (name and isinstance(name, str)):
        name = USUAL
    if name in made:
        return _from_text(made[name])
    if name.lower().startswith(JMRI):
        from ..graph import yaml_text
        from ..jmri.rulebook import Book
        from ..jmri.systems import FOLDER_VARIABLE, find_system

        wanted = name[len(JMRI) :].strip()
        if system := find_system(wanted, panel=document.path):
            return _from_text(yaml_text(Book(system).data()))
        name = _BUNDLED_FOR.get(wanted.casefold(), "plain")
        logging.getLogger(__name__).warning(
            "%s: note: JMRI's signal system %s was not found, so the book is %s; set %s to JMRI's folder",
            *(document.place("rulebook"), printable(wanted), name, FOLDER_VARIABLE),
        )
    return load_rulebook(name, document.path, files)


def _from_text(text: str) -> RuleBook:
    with TemporaryDirectory() as folder:
        (path := Path(folder, "rulebook.yaml")).write_text(text, encoding="utf-8")
        return load_rulebook(path)
