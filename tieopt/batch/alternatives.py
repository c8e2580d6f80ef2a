"""alternatives.parquet, a few scenarios at a time, since one may have tens of thousands."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa

from tieopt.batch.options import Options
from tieopt.catalog.load import Catalog
from tieopt.checks.designs import Designs
from tieopt.codes.walls import Walls
from tieopt.reading import limits
from tieopt.reporting.tables.designs import alternatives_table
from tieopt.scenarios.sources import blocks
from tieopt.search.exhaustive import cheapest_few, too_many
from tieopt.search.outcome import assess, passing_cost

DESIGNS_AT_ONCE = 40_000
USUAL_ALTERNATIVES = 10_000  # of one scenario


def scenarios_listed_at_once(options: Options) -> int:
    count = USUAL_ALTERNATIVES if options.alternatives == "all" else min(options.alternatives, USUAL_ALTERNATIVES)
    return DESIGNS_AT_ONCE // max(count, 1)


def alternatives(
    names: pa.Array, catalog: Catalog, groups: Sequence[Walls], best: Sequence[Designs], options: Options
) -> Iterator[pa.Table]:
    count = None if options.alternatives == "all" else options.alternatives
    costs = [passing_cost(walls, designs) for walls, designs in zip(groups, best, strict=True)]
    for rows in blocks(len(names), scenarios_listed_at_once(options)):
        outcomes = []
        for walls, cost in zip(groups, costs, strict=True):
            own = np.arange(*np.searchsorted(walls.row, (rows.start, rows.stop)))
            if len(own) and len(listed := cheapest_few(walls[own], count, cost[own])):
                outcomes.append(assess(walls[own[listed.wall]], replace(listed, wall=own[listed.wall])).as_priced())
        yield alternatives_table(names, catalog, outcomes)


def held_whole(pieces: Iterable[pa.Table]) -> pa.Table:
    tables: list[pa.Table] = []
    for piece in pieces:
        tables.append(piece)
        if sum(map(len, tables)) > limits.MAX_ALTERNATIVES:
            raise too_many()
    return pa.concat_tables(tables)
