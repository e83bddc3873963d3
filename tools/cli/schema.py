"""`towerman schema`: a JSON Schema, with which an editor completes and checks a file as it is typed."""

import json
from enum import StrEnum
from typing import Annotated

import typer


class Sort(StrEnum):
    LAYOUT = "layout"
    WIRING = "wiring"
    SCENARIO = "scenario"
    RULEBOOK = "rulebook"
    CLUB = "club"


def command(sort: Annotated[Sort, typer.Argument(help="The sort of file.")] = Sort.LAYOUT) -> None:
    """Print the JSON Schema of a sort of file, for an editor."""
    from ...config.schema import SCHEMAS

    print(json.dumps(SCHEMAS[sort](), indent=2))
