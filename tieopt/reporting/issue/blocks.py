"""What a part of the PDF is made of. It reaches Typst as data, so that no text is ever read as markup."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from tieopt.reporting.drawings.drawing import Drawing, scale_text
from tieopt.reporting.drawings.svg import to_svg
from tieopt.reporting.render.display import Display

Block = dict[str, Any]
Text = str | Block | list[Any]  # plain, styled, or several in a row


class Part(NamedTuple):
    name: str
    audience: str
    blocks: list[Block]
    one_page: bool = False
    overleaf: Sequence[Block] = ()  # fitted to one page more


def styled(style: str, text: Text) -> Block:
    """The styles are those of report.typ."""
    return {"style": style, "text": text}


def shaded(text: Text, fill: str) -> Block:
    return {"style": "shaded", "text": text, "fill": fill}


def block(kind: str, text: Text = "", **more: Any) -> Block:
    return {"kind": kind, "text": text, **more}


def listed(items: Iterable[Text], numbered: bool = False) -> Block:
    return block("list", items=list(items), numbered=numbered)


def table(
    headings: Sequence[str], rows: Iterable[Sequence[Text]], right: Sequence[int] = (), wide: Sequence[int] = ()
) -> Block:
    """The `wide` columns share the room that the others leave."""
    columns = [{"right": at in right, "wide": at in wide} for at in range(len(headings))]
    return block("table", headings=list(headings) * any(headings), rows=list(map(list, rows)), columns=columns)


def figure(drawing: Drawing, show: Display, caption: str = "") -> dict[str, str]:
    """For a block that holds figures."""
    return {
        "title": drawing.title,
        "svg": to_svg(drawing, show),
        "scale": scale_text(drawing.scale, show),
        "caption": caption,
    }
