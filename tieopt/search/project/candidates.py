"""From passing designs to a project's choices, leaving out only what can never be needed."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass, replace
from typing import NamedTuple

import numpy as np

from tieopt.arrays import Array, Index, distinct_rows, ranges
from tieopt.catalog.load import Catalog
from tieopt.catalog.products import Products
from tieopt.checks.designs import Designs
from tieopt.codes.walls import Walls
from tieopt.mechanics.quantities import ties_per_m2
from tieopt.search.enumerator import cheapest_by_tie
from tieopt.search.exhaustive import passing
from tieopt.search.framing import SAME_DEPTH_MM
from tieopt.search.orders import fixed_cost_of
from tieopt.search.project.alike import Alike
from tieopt.search.project.choices import LEVEL_ROWS, SPACINGS, STUD_DEPTH, TIE_TYPES, Caps, Choices, Items
from tieopt.search.project.dominance import cheapest_alike, fewest_pieces, saving_by_swap, waste_by_swap

LEVELS = 4
SPACING_STEPS_PER_MM = 10
ROUNDING = 1 + 1e-9
FIRST_ROWS, ROWS_BITS = 1 << 40, 16  # the items for a group's rows come after every spacing
NOTHING = 0  # the item that stands for no fastener, or no stud


class RowGroups(NamedTuple):
    """By scenario."""

    number: Index  # from 1; 0 for a zone whose rows are its own
    any_tie: Array  # no zone of its group pins a tie, so that their rows can lie in the very same joints


class Terms(NamedTuple):
    """What couples the zones of every project."""

    caps: Caps
    fixed_cost: float | None
    whole_boxes: bool
    row_groups: RowGroups | None = None

    @property
    def charges(self) -> bool:
        return self.fixed_cost is not None or self.whole_boxes


@dataclass(frozen=True, eq=False)
class _Described:
    """Designs whose `wall` is a scenario's row, as choices among every item of the job."""

    designs: Designs
    cost: Array
    uses: Index
    pieces: Array

    def __getitem__(self, index: Index) -> "_Described":
        return _Described(self.designs[index], self.cost[index], self.uses[:, index], self.pieces[:, index])

    @classmethod
    def joined(cls, parts: Sequence["_Described"]) -> "_Described":
        arrays = (np.concatenate([getattr(p, name) for p in parts], axis=-1) for name in ("cost", "uses", "pieces"))
        return cls(Designs.joined([part.designs for part in parts]), *arrays)

    def merged(self, alike: Alike) -> "_Described":
        first, sums = alike.in_common(self.designs, np.vstack([self.cost, self.pieces]))
        designs = replace(self.designs[first], wall=alike.leader[self.designs.wall[first]])
        return _Described(designs, sums[0], self.uses[:, first], sums[1:])


class _Register:
    """Numbers the items of a job: nothing, tie types, fasteners, backups, stud depths, and last the spacings."""

    def __init__(self, catalog: Catalog, terms: Terms) -> None:
        self.terms, depth = terms, catalog.backups.columns["depth_mm"][:-1]
        depths = np.unique(depth)
        self._depth_of = np.cumsum(np.diff(depths, prepend=0) > SAME_DEPTH_MM)[np.searchsorted(depths, depth)]
        sizes = [1, len(catalog.ties) * LEVELS, len(catalog.fasteners) * LEVELS, len(depth), len(depth) + 1, 1]
        _, self._tie, self._fastener, self._backup, self._depth, self._spacing = np.cumsum([0, *sizes[:-1]])

        def listed(name: str, *tables: Products) -> Array:
            values = np.concatenate([[0], *(table.columns[name][:-1].ravel() for table in tables)])
            return np.pad(values, (0, sum(sizes) - len(values)))

        boxed = (catalog.ties, catalog.fasteners)
        self.every = Items(
            np.repeat(["", TIE_TYPES, "", "", STUD_DEPTH, SPACINGS], sizes),
            fixed_cost_of(listed("fixed_cost", *boxed, catalog.backups), terms.fixed_cost),
            np.fmax(listed("box_size", *boxed), 1),
            np.nan_to_num(listed("price", *boxed)) * terms.whole_boxes,
        )
        # Of the rows that `describe` makes.
        self.charged_rows = 1 + terms.charges + (terms.fixed_cost is not None)
        limited = (SPACINGS in terms.caps) + (STUD_DEPTH in terms.caps) + (terms.row_groups is not None)
        self._limited_rows = [0, *range(-limited, 0)]

    def items(self, numbers: Index) -> Items:
        limit, *rest = (values[np.minimum(numbers, self._spacing)] for values in astuple(self.every))
        group = np.char.add(f"{LEVEL_ROWS} ", ((numbers - FIRST_ROWS) >> ROWS_BITS).astype(str))
        return Items(np.where(numbers >= FIRST_ROWS, group, limit), *rest)

    def describe(self, walls: Walls, designs: Designs) -> _Described:
        walls, terms = walls[designs.wall], self.terms
        backup = walls.products.backups.base[designs.backup]
        uses, pieces = [self._tie + designs.tie * LEVELS + designs.level], []
        if terms.charges:
            fastener = self._fastener + designs.fastener * LEVELS + designs.level
            uses.append(np.where(designs.fastener < 0, NOTHING, fastener))
        if terms.fixed_cost is not None:
            uses.append(self._backup + backup)
        if STUD_DEPTH in terms.caps:
            uses.append((self._depth + self._depth_of[backup]) * walls.kind.on_studs)
        if SPACINGS in terms.caps:
            h, v = (np.round(mm * SPACING_STEPS_PER_MM).astype(np.int64) for mm in (designs.h, designs.v))
            uses.append(self._spacing + (h << 24) + v)
        if terms.row_groups is not None:
            group, any_tie = (values[walls.row] for values in terms.row_groups)
            rows = 2 * np.round(designs.v * SPACING_STEPS_PER_MM).astype(np.int64)
            rows += any_tie & (walls.pitch(designs.tie) != walls.kind.course)
            uses.append(np.where(group > 0, FIRST_ROWS + (group.astype(np.int64) << ROWS_BITS) + rows, NOTHING))
        if terms.whole_boxes:
            first, which = distinct_rows(
                designs.wall, designs.h, designs.v, designs.staggered, walls.pitch(designs.tie)
            )
            ties = ties_per_m2(walls[first], designs.tie[first], designs[first].grid)[which] * walls.area_m2
            pieces = [ties, ties * walls.products.ties.fastener_count[designs.tie]]
        return _Described(
            replace(designs, wall=walls.row),
            designs.cost * walls.area_m2,
            np.array(uses),
            np.array(pieces).reshape(len(pieces), len(designs)),
        )

    def pruned(self, found: _Described) -> _Described:
        alike = distinct_rows(found.designs.wall, *found.uses[self._limited_rows])[1]
        other, charged = cheapest_alike(alike, found.cost), found.uses[: self.charged_rows]
        saving = saving_by_swap(other, found.cost, charged, self.every)
        return found[np.flatnonzero(saving <= waste_by_swap(other, charged, found.pieces, self.every))]


class Candidates:
    """The designs that a job's programs choose among. Their `wall` is a scenario's row."""

    def __init__(
        self, groups: Sequence[Walls], known: Sequence[Designs], alone_in_project: Array, terms: Terms, alike: Alike
    ) -> None:
        """`known` has, for each group, designs that pass: one at least for each wall that takes part."""
        self._register = register = _Register(groups[0].catalog, terms)
        parts, shared = [], []
        for walls, own in zip(groups, known, strict=True):
            is_shared = alike.is_shared(walls.row[own.wall])
            for designs in filter(len, self._search(walls, own[~is_shared], alone_in_project[walls.row])):
                parts.append(register.pruned(register.describe(walls, designs)))
            shared += [register.describe(walls, one) for one in filter(len, _every_design(walls, own[is_shared]))]
        found = _Described.joined(parts + ([_Described.joined(shared).merged(alike)] if shared else []))
        found = register.pruned(found[found.designs.order(found.cost)])
        kept = fewest_pieces(found.designs.wall, found.cost, found.uses, found.pieces, register.every)
        self._found = found[np.flatnonzero(kept)]
        self.designs = self._found.designs

    def _search(self, walls: Walls, known: Designs, alone: Array) -> Iterator[Designs]:
        terms, taking_part = self._register.terms, np.unique(known.wall)
        if not len(known):
            return
        yield known
        if terms.charges or terms.row_groups is not None or set(terms.caps) - {TIE_TYPES}:
            ceiling = np.where(alone, self._most_for_one_zone(walls, known), np.inf)
            blocks = passing(walls[taking_part], ceiling[taking_part])
        else:
            blocks = iter([cheapest_by_tie(walls[taking_part], by_level=True)])
        for designs in blocks:
            yield replace(designs, wall=taking_part[designs.wall])

    def _most_for_one_zone(self, walls: Walls, known: Designs) -> Array:
        """One zone meets any limit, so it needs no design dearer than a known one with all its charges."""
        register, every = self._register, self._register.every
        uses = register.describe(walls, known).uses[: register.charged_rows]
        charges = (every.fixed_cost + every.box_size * every.price)[uses].sum(axis=0)
        most = np.full(len(walls), np.inf)
        np.minimum.at(most, known.wall, (known.cost + charges / walls[known.wall].area_m2) * ROUNDING)
        return most

    def choices(self, rows: Index, names: Sequence[str]) -> tuple[Choices, Index]:
        """For the zones at these rows, and the row of each zone. Their order is not that of the rows."""
        found, first = self._found, np.searchsorted(self.designs.wall, rows)
        count = np.searchsorted(self.designs.wall, rows, side="right") - first
        source = ranges(first, count)
        numbers, uses = np.unique(found.uses[:, source], return_inverse=True)
        choices = Choices(
            self._register.items(numbers),
            np.repeat(np.arange(len(rows)), count),
            found.cost[source],
            uses.reshape(-1, len(source)),
            found.pieces[:, source],
            source,
        )
        keys = [(choices.fingerprint(zone), name) for zone, name in zip(choices.by_zone(), names, strict=True)]
        order = sorted(range(len(rows)), key=keys.__getitem__)
        choices = choices[ranges(choices.starts[order], count[order])]
        return replace(choices, zone=np.repeat(np.arange(len(rows)), count[order])), rows[order]


def _every_design(walls: Walls, known: Designs) -> Iterator[Designs]:
    """A design that is of no use to one zone may be the only one that the rest of its set can take."""
    taking_part = np.unique(known.wall)
    yield known
    for designs in passing(walls[taking_part], sift=False) if len(known) else ():
        yield replace(designs, wall=taking_part[designs.wall])
