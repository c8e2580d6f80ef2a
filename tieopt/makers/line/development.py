"""What a product would win at another price, or if it were improved. Every figure here is hypothetical."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tieopt.arrays import Array, Index
from tieopt.catalog.columns import STAINLESS
from tieopt.catalog.load import Catalog
from tieopt.codes.products import rated
from tieopt.makers.line.market import Market, offering, offers, undercuts, with_ties
from tieopt.mechanics.quantities import ties_per_m2

SETTLED = 1e-9  # of a price


class Improvements(NamedTuple):
    stronger: float = 0.25  # a share of the tie's resistance
    wider_mm: float = 25.0
    longer_slot_mm: float = 20.0
    stainless_factor: float = 2.2  # on the price, where the catalog has no stainless version


class Upgrade(NamedTuple):
    change: str
    assumption: str
    share: float


@dataclass(frozen=True, eq=False)
class Contender:
    """One product against every other tie or, where there are competitors, against them alone."""

    market: Market
    product: int

    @property
    def price(self) -> float:
        return float(self.market.catalog.ties.columns["price"][self._at])

    @property
    def share(self) -> float:
        return self._share_at(self.market.cost[:, self.product])

    @property
    def passing_share(self) -> float:
        return self._share_of(np.isfinite(self.market.cost[:, self.product]))

    def break_even_prices(self, shares: Sequence[float]) -> list[float]:
        """Below each price it wins that share. Infinite if any price will do, and NaN if not even 0 will.

        A design ties with the rival at one price, and a scenario is won below the highest such price. The
        cheapest design at a trial price reveals a higher one wherever there is one, so trying the answer
        until it stops rising is exact (Dinkelbach's method), however the best design changes on the way.
        """
        passing = np.isfinite(self.market.cost[:, self.product])
        highest = np.where(passing & np.isinf(self._rival), np.inf, -np.inf)
        prices = []
        for share in shares:
            tried, price = -np.inf, max(self._price_for(share, highest), 0.0)
            while tried + SETTLED < price < np.inf:
                tried = price
                for row, level_at in self._level_prices(tried, passing & (highest <= tried)):
                    highest[row] = np.maximum(highest[row], level_at)
                price = self._price_for(share, highest)
            prices.append(price if price > SETTLED else np.nan)
        return prices

    def upgrades(self, by: Improvements, made: Index) -> Iterator[Upgrade]:
        """Each alone, and at today's price. None is proposed that is already among the products `made`."""
        market, alone, (tie, level) = self.market, self._alone, self._at
        ties = rated(market.catalog).ties
        own, kin = ties[tie], made[np.array(market.families)[made] == market.families[self.product]]
        assumed = f"Every resistance of the tie {by.stronger * 100:g}% higher, with the same fasteners"
        yield Upgrade("stronger", assumed, self._share_with(_stronger(alone, 1 + by.stronger)))

        widest = own.widest_cavity_mm + by.wider_mm
        if not (ties.widest_cavity_mm[market.tie[kin]] > own.widest_cavity_mm).any():
            assumed = f"Tested to {widest:g} mm, up from {own.widest_cavity_mm:g} mm, with no loss of resistance"
            wider = _wider(alone, float(own.widest_cavity_mm), float(widest))
            yield Upgrade("wider_cavity", assumed, self._share_with(wider))

        movement = own.movement_mm + by.longer_slot_mm
        assumed = f"Allows {movement:g} mm of movement, up from {own.movement_mm:g} mm, with no more play"
        slotted = with_ties(alone, movement_mm=np.full(len(alone.ties) + 1, movement))
        yield Upgrade("longer_slot", assumed, self._share_with(slotted))

        if level < STAINLESS and STAINLESS not in market.level[kin[market.tie[kin] == tie]]:
            both = offering(alone, tie, [level, STAINLESS])
            assumed = "Sold in stainless steel too, at the catalog's price for level 3"
            if not own.levels[STAINLESS]:
                both = self._priced(both, STAINLESS, self.price * by.stainless_factor)
                assumed = f"Sold in stainless steel too, at an assumed {by.stainless_factor:g} times the price"
            yield Upgrade("stainless", assumed, self._share_with(both))

    @property
    def _at(self) -> tuple[int, int]:
        return int(self.market.tie[self.product]), int(self.market.level[self.product])

    @cached_property
    def _alone(self) -> Catalog:
        return offering(self.market.catalog, *self._at)

    @cached_property
    def _rival(self) -> Array:
        market = self.market
        return market.least(market.tie != self._at[0] if market.ours.all() else ~market.ours)

    def _priced(self, catalog: Catalog, level: int, price: float) -> Catalog:
        """It takes as long to install as this product does."""
        installed = catalog.ties.columns["installed"].copy()
        installed[self._at[0], level] = installed[self._at] - self.price + price
        return with_ties(catalog, installed=installed)

    def _level_prices(self, price: float, where: Array) -> Iterator[tuple[Array, Array]]:
        """For the design that is cheapest at a price, the price at which it would cost what the rival does."""
        for walls, designs in offers(self.market.scenarios, self._priced(self._alone, self._at[1], price), where):
            if len(designs):
                row, density = walls.row[designs.wall], ties_per_m2(walls[designs.wall], designs.tie, designs.grid)
                yield row, price + (self._rival[row] - designs.cost) / density

    def _price_for(self, share: float, highest: Array) -> float:
        order = np.argsort(-highest, kind="stable")
        won = np.cumsum(self.market.area[order])
        return float(highest[order[np.searchsorted(won, share * won[-1] * (1 - 1e-12))]])

    def _share_with(self, catalog: Catalog) -> float:
        cost = np.full(len(self._rival), np.inf)
        for walls, designs in offers(self.market.scenarios, catalog):
            np.minimum.at(cost, walls.row[designs.wall], designs.cost)
        return self._share_at(cost)

    def _share_at(self, cost: Array) -> float:
        return self._share_of(undercuts(cost, self._rival))

    def _share_of(self, where: Array) -> float:
        return float(self.market.area[where].sum() / self.market.area.sum())


def _stronger(catalog: Catalog, factor: float) -> Catalog:
    tests = {name: catalog.strengths[name] * factor for name in ("ultimate_kn", "resistance_kn")}
    stronger = with_ties(catalog, resistance_kn=catalog.ties.columns["resistance_kn"] * factor)
    return replace(stronger, strengths=catalog.strengths | tests)


def _wider(catalog: Catalog, before: float, after: float) -> Catalog:
    """The tests that hold at the widest cavity today hold at the new one."""
    tested = catalog.strengths["cavity_mm"]
    stretched = np.where(tested >= before, np.maximum(tested, after), tested)
    wider = with_ties(catalog, max_cavity_mm=np.full(len(catalog.ties) + 1, after))
    return replace(wider, strengths=catalog.strengths | {"cavity_mm": stretched})
