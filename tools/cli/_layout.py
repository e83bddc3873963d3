"""The argument that most commands take."""

from typing import Annotated

import typer

LayoutName = Annotated[
    str, typer.Argument(help="A bundled name, a layout, a JMRI panel file or a relay file.")
]
