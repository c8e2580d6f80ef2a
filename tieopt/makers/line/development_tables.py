"""What to develop, as tables: break-even prices, improvements, and what a new tie would need."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from tieopt.arrays import Index
from tieopt.catalog.columns import BACKUP_TYPES
from tieopt.makers.line.development import Contender, Improvements
from tieopt.makers.line.market import Market
from tieopt.makers.line.new_tie import new_tie_needs
from tieopt.makers.line.schema import LINE_SCHEMAS
from tieopt.makers.line.tables import from_rows
from tieopt.reporting.messages import failure_messages
from tieopt.reporting.schema import labels, plain, table_of
from tieopt.reporting.tables.design_columns import Gathered, backup_columns, text_values

NO_BACKUP = "No tie can help. The catalog has no backup for this wall: add one."


def development_tables(
    market: Market, products: Sequence[int], made: Index, shares: Sequence[float], by: Improvements
) -> dict[str, pa.Table]:
    prices, upgrades = [], []
    for product in products:
        contender = Contender(market, product)
        today = {
            "product": market.names[product],
            "price": contender.price,
            "share": contender.share,
            "passing_share": contender.passing_share,
            "hypothetical": True,
            "placeholder_prices": market.rests_on_placeholders,
        }
        for share, price in zip(shares, contender.break_even_prices(shares), strict=True):
            result = "priced" if np.isfinite(price) else "any_price" if price > 0 else "unreachable"
            priced = price if result == "priced" else None
            prices.append(today | {"target_share": share, "result": result, "break_even_price": priced})
        for change, assumption, share in contender.upgrades(by, made):
            gain = share - contender.share
            upgrades.append(today | {"change": change, "assumption": assumption, "new_share": share, "gain": gain})
    return {
        "break_even": from_rows("break_even", prices),
        "upgrades": from_rows("upgrades", upgrades),
        "new_tie": _new_tie_table(market),
    }


def _new_tie_table(market: Market) -> pa.Table:
    """For the scenarios where none of our products passes."""
    scenarios, size = market.scenarios, len(market.area)
    wanting = scenarios.valid & np.isinf(market.least(market.ours))
    texts = text_values(market.catalog)
    found = Gathered(size, texts | {"cause": texts["governing_check"]})
    helps, message = np.zeros(size, bool), np.full(size, NO_BACKUP, object)
    for outcome, least in new_tie_needs(market, wanting):
        walls, design, passes = outcome.walls, outcome.designs, outcome.passes
        needs = {
            "resistance_kn": outcome.demands.loads.larger,
            "least_resistance_kn": least,
            "cavity_mm": walls.cavity_mm,
            "movement_mm": walls.profile.movement(walls).value,
            "corrosion_level": np.fmax(walls.profile.required_level(walls).value, walls.corrosion_level),
            **backup_columns(walls, design.backup),
            "spacing_h_mm": design.h,
            "spacing_v_mm": design.v,
        }
        found.put(walls.row[passes], {name: np.broadcast_to(v, len(design))[passes] for name, v in needs.items()})
        found.put(walls.row[~passes], {"cause": outcome.governing_check[~passes]})
        helps[walls.row], message[walls.row] = passes, None
        message[walls.row[~passes]] = [
            text.replace("No design passes.", "No tie can help.", 1)
            for text in failure_messages(outcome, np.flatnonzero(~passes), True)
        ]
    columns = found.columns() | {
        "scenario": scenarios.names,
        "area_m2": market.area,
        "backup_type": labels(np.broadcast_to(scenarios.columns["backup_type"], size), BACKUP_TYPES),
        "tie_can_help": helps,
        "message": message.tolist(),
        "hypothetical": True,
    }
    return plain(table_of(LINE_SCHEMAS["new_tie"], size, columns).filter(wanting))
