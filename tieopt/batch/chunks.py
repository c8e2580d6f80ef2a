"""Cut a source into chunks, and find what is wrong with all of its rows."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from tieopt.arrays import Index
from tieopt.batch.baseline import without_pins
from tieopt.batch.job import prepared
from tieopt.batch.options import Options
from tieopt.catalog.load import Catalog
from tieopt.reading.problems import InputError, Problem
from tieopt.reading.table import Table
from tieopt.scenarios.duplicates import Duplicates
from tieopt.scenarios.sources import ROWS_AT_ONCE, Rows, Source, blocks

CHUNK_ROWS = 25_000
COUPLED_CHUNK_ROWS = 100  # an integer program takes far longer for each zone
FEWEST_CHUNK_ROWS = 20  # one scenario may have tens of thousands of alternatives


def usual_chunk_size(options: Options) -> int:
    """It does not depend on the number of workers, so that a run can resume with another number."""
    if options.alternatives == "all":
        return FEWEST_CHUNK_ROWS
    size = max(CHUNK_ROWS // max(options.alternatives // 2, 1), FEWEST_CHUNK_ROWS)
    return min(size, COUPLED_CHUNK_ROWS) if options.uses_program else size


def cut(source: Source, size: int, *, whole_projects: bool) -> list[Rows]:
    """Chunks of about that size. They are all ranges, unless some project's zones are scattered."""
    if not whole_projects or source.size <= size:
        return list(blocks(source.size, size))
    names = pa.chunked_array([names for _, names in source.texts("project")], pa.string())
    if not len(names):
        return [range(source.size)]
    # Projects are numbered as they first appear, and a blank is a name like any other.
    project = np.concatenate([one.indices.to_numpy() for one in names.dictionary_encode("encode").chunks])
    ends, cuts = np.cumsum(np.bincount(project)), [0]
    while cuts[-1] < source.size:
        cuts.append(int(ends.take(np.searchsorted(ends, cuts[-1] + size), mode="clip")))
    members = [np.sort(rows) for rows in np.split(np.argsort(project, kind="stable"), cuts[1:-1])]
    if all(rows[-1] - rows[0] + 1 == len(rows) for rows in members):
        return [range(rows[0], rows[-1] + 1) for rows in members]
    return list(members)


@dataclass(frozen=True)
class Chunk:
    """All that a worker needs to read its rows."""

    number: int
    reader: Callable[[], Table]
    duplicates: Duplicates

    @classmethod
    def of(cls, number: int, rows: Rows, source: Source, duplicates: Duplicates) -> "Chunk":
        own = duplicates.among(source.row_numbers(rows)) if len(duplicates.rows) else duplicates
        return cls(number, source.reader(rows), own)

    def read(self) -> Table:
        table = self.reader()
        self.duplicates.complain(table)
        return table


def every_problem(source: Source, duplicates: Duplicates, catalog: Catalog, options: Options) -> list[Problem]:
    """Of the whole source, without designing anything. The chunk size has no bearing on it."""
    found: dict[tuple[str, str, str, str, str | None], list[Index]] = defaultdict(list)
    for rows in blocks(source.size, ROWS_AT_ONCE):
        try:
            table = Chunk.of(0, rows, source, duplicates).read()
            scenarios = prepared(table, catalog, options)
            if options.free:
                without_pins(scenarios, options.free, catalog)
            problems = table.problems
        except InputError as error:
            problems = error.problems
        for one in problems:
            found[one.source, one.reason, one.remedy, one.column, one.value].append(one.rows)
    return [Problem(*key, np.unique(np.concatenate(rows))) for key, rows in found.items()]
