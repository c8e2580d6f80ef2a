"""Parts in, a PDF out, through Typst."""

import json
from collections.abc import Iterable
from pathlib import Path

from tieopt.reporting.issue.blocks import Part

TEMPLATE = Path(__file__).with_name("report.typ")
_OWN_LETTERS = ((0, 0x24F), (0x370, 0x4FF), (0x1E00, 0x22FF))  # Typst's own fonts have these, on every machine


def document(parts: Iterable[Part], *, title: str, subject: str, footer: str, paper: str, alarm: str = "") -> str:
    around = {"title": title, "subject": subject, "footer": footer, "alarm": alarm, "paper": paper}
    whole = around | {"parts": [part._asdict() for part in parts]}
    return json.dumps(whole, ensure_ascii=False).encode(errors="replace").decode()


def write_pdf(document: str, path: Path) -> None:
    import typst

    is_covered = all(any(low <= ord(letter) <= high for low, high in _OWN_LETTERS) for letter in set(document))
    path.write_bytes(typst.compile(str(TEMPLATE), sys_inputs={"document": document}, ignore_system_fonts=is_covered))
