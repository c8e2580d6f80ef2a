"""What a worker does: design one chunk and write its parts. A finished chunk is one folder."""

import json
import pickle
import shutil
import threading
from collections import Counter
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any
from uuid import uuid4

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tieopt.arrays import Index
from tieopt.batch.chunks import Chunk
from tieopt.batch.job import amounts, run_job
from tieopt.batch.options import Options
from tieopt.build import BUILD
from tieopt.catalog.load import Catalog
from tieopt.reporting.fingerprints import fingerprint
from tieopt.reporting.parquet import write_parquet_pieces
from tieopt.reporting.record import Summary
from tieopt.reporting.schema import SCHEMAS, plain

RECEIPT = "chunk.json"
ROW = "__row"  # in the tables that wait to be put in order
TOTALS_IN = 2**32  # Totals are added as whole numbers of this fraction, so that their order cannot matter.
_ONE_AT_A_TIME = threading.Lock()  # a Dask worker may have several threads

Receipt = dict[str, Any]


@dataclass(frozen=True)
class Work:
    catalog: Catalog
    options: Options
    folder: Path
    scattered: bool  # the chunks' rows interleave

    @cached_property
    def packed(self) -> bytes:
        return pickle.dumps((self.catalog, self.options, self.folder, self.scattered))

    def folder_of(self, number: int) -> Path:
        return self.folder / f"{number:07}"

    def receipt(self, number: int) -> Receipt | None:
        """None unless the chunk is finished, by this build, and its files are whole."""
        folder = self.folder_of(number)
        try:
            receipt = json.loads((folder / RECEIPT).read_bytes())
            whole = all(fingerprint(folder / name) == mark for name, mark in receipt["files"].items())
        except (OSError, ValueError, KeyError):
            return None
        return receipt if whole and receipt.get("build") == BUILD else None

    def do(self, chunk: Chunk) -> tuple[int, Receipt]:
        table = chunk.read()
        result = run_job(table, self.catalog, self.options)
        designs, draft = result.tables["designs"], self.folder / f"d{uuid4().hex[:8]}"
        draft.mkdir()
        try:
            for name, pieces in result.in_pieces().items():
                if self.scattered and "scenario" in SCHEMAS[name].names:
                    _write_with_rows(pieces, designs, table.rows, draft / f"{name}.arrow")
                else:
                    write_parquet_pieces(pieces, draft / f"{name}.parquet")
            receipt = vars(result.summary) | {
                "totals": _whole_totals(result.summary, designs),
                "build": BUILD,
                "last_row": int(table.rows.max(initial=0)),
                "files": {path.name: fingerprint(path) for path in sorted(draft.iterdir())},
            }
            (draft / RECEIPT).write_text(json.dumps(receipt), encoding="utf-8")
            try:
                draft.rename(self.folder_of(chunk.number))
            except OSError:
                # A worker that was given up for lost may have finished this chunk after all.
                if (earlier := self.receipt(chunk.number)) is None:
                    raise
                receipt = earlier
        finally:
            shutil.rmtree(draft, ignore_errors=True)
        return chunk.number, receipt


def do_packed(packed: bytes, chunk: Chunk) -> tuple[int, Receipt]:
    with _ONE_AT_A_TIME:
        return _unpacked(packed).do(chunk)


@lru_cache(maxsize=1)
def _unpacked(packed: bytes) -> Work:
    """One catalog for all of a run's chunks, so that what the search caches for it is kept."""
    return Work(*pickle.loads(packed))


def summary_of(receipts: list[Receipt]) -> Summary:
    summary = Summary()
    for one in receipts:
        summary.add(Summary(**{name: one[name] for name in vars(summary)}))
    totals: Any = {name: total / TOTALS_IN for name, total in summary.totals.items()}
    summary.totals, summary.warnings = Counter(totals), sorted(summary.warnings)
    return summary


def _whole_totals(summary: Summary, designs: pa.Table) -> dict[str, int]:
    totals = {}
    for name in summary.totals:
        fraction, whole = np.modf(amounts(designs, name).to_numpy())
        parts = np.rint(fraction * TOTALS_IN).astype(np.int64)
        totals[name] = int(whole.astype(np.int64).sum()) * TOTALS_IN + int(parts.sum())
    return totals


def _write_with_rows(pieces: Iterable[pa.Table], designs: pa.Table, rows: Index, path: Path) -> None:
    """Where a name is repeated, only its first scenario is valid and has rows in other tables."""
    with ExitStack() as files:
        writer = None
        for piece in pieces:
            table, own = plain(piece), rows
            if piece is not designs:
                own = rows[pc.index_in(table["scenario"], designs["scenario"].combine_chunks()).to_numpy()]
            table = table.append_column(ROW, pa.array(own, pa.int64())).sort_by(ROW)
            writer = writer or files.enter_context(pa.ipc.new_file(str(path), table.schema))
            writer.write_table(table)
