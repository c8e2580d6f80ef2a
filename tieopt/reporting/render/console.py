"""Text and tables for a terminal or a pipe. Nothing printed here is taken as markup or as a control code."""

import os
from collections.abc import Collection, Iterable, Sequence
from typing import TypeAlias

from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from tieopt.reading.values.names import visible

Cell: TypeAlias = str | tuple[str, str]  # with a style
GOOD, BAD, WARN, HEADING = "green", "bold red", "yellow", "bold"
GAP = 2
NARROWEST_WRAPPED = 14
_UNWRAPPED = 10_000


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """The reader has seen enough. The command goes on to its own exit status."""
        os.dup2(os.open(os.devnull, os.O_WRONLY), self.file.fileno())


class Printer:
    """Lines break only between words. In a pipe they do not break at all, unless COLUMNS is set."""

    def __init__(self) -> None:
        self._console = _Console(markup=False, highlight=False, emoji=False, force_jupyter=False)
        if not (self._console.is_terminal or os.environ.get("COLUMNS")):
            self._console.width = _UNWRAPPED
        self._width = self._console.width

    def line(self, *cells: Cell, indent: int = 0, hang: int = 0) -> None:
        """`hang` indents the lines after the first still more."""
        text = Text.assemble(*map(_text, cells))
        room = max(self._width - indent - hang, NARROWEST_WRAPPED)
        for number, part in enumerate(text.wrap(self._console, max(room, _longest_word(text)))):
            self._print(Text(" " * (indent + hang * (number > 0))) + part)

    def heading(self, text: str) -> None:
        self.line()
        self.line((text, HEADING))

    def table(
        self,
        headings: Sequence[str],
        rows: Iterable[Sequence[Cell]],
        *,
        right: Collection[int] = (),
        wrapped: Collection[int] = (0,),
        indent: int = 0,
    ) -> None:
        """Columns in `wrapped` give way to the width. A table that still does not fit runs over it."""
        lines = [[_text(cell) for cell in row] for row in ([(one, HEADING) for one in headings], *rows) if row]
        columns = list(zip(*lines, strict=True))
        widths = [max(cell.cell_len for cell in column) for column in columns]
        least = [
            max(*map(_longest_word, column), min(width, NARROWEST_WRAPPED)) if number in wrapped else width
            for number, (column, width) in enumerate(zip(columns, widths, strict=True))
        ]
        for _ in range(sum(widths) + GAP * (len(widths) - 1) + indent - self._width):
            if spare := [number for number, width in enumerate(widths) if width > least[number]]:
                widths[max(spare, key=widths.__getitem__)] -= 1
        grid = Table.grid()
        for number, width in enumerate(widths):
            grid.add_column(width=width, justify="right" if number in right else "left")
            grid.add_column(width=GAP)
        for line in lines:
            grid.add_row(*(part for cell in line for part in (cell, "")))
        options = self._console.options.update_width(sum(widths) + GAP * len(widths))
        for segments in self._console.render_lines(grid, options, pad=False):
            self._print(Text.assemble(" " * indent, *((one.text, one.style or "") for one in segments)))

    def _print(self, text: Text) -> None:
        text.rstrip()
        self._console.print(text, soft_wrap=True)


def _text(cell: Cell) -> Text:
    text, style = (cell, "") if isinstance(cell, str) else cell
    return Text.assemble((visible(text), style))


def _longest_word(text: Text) -> int:
    return max(map(cell_len, text.plain.split()), default=0)
