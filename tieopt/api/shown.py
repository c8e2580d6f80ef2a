"""Text and pictures that show themselves as they are, at a prompt and in a notebook."""

from collections.abc import Callable
from contextlib import redirect_stdout
from io import StringIO


class Text(str):
    def __repr__(self) -> str:
        return str(self)


class Picture(str):
    """The text of an SVG file."""

    def __repr__(self) -> str:
        return f"<SVG figure of {len(self):,} characters>"

    def _repr_svg_(self) -> str:
        return str(self)


def printed(show: Callable[[], None]) -> Text:
    with redirect_stdout(StringIO()) as out:
        show()
    return Text(out.getvalue().rstrip())
