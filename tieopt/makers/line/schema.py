"""The report files of `tieopt line`."""

import pyarrow as pa

from tieopt.reporting.schema import (
    CHOICES,
    COSTS,
    FLAG,
    MONEY,
    NUMBER,
    PLACEHOLDER,
    SCENARIO,
    TEXT,
    WHOLE,
    field,
    input_field,
    schema,
)
from tieopt.scenarios.columns import BLOCK_PINS

STANDINGS = ("covered", "left_out", "lost", "infeasible", "invalid")
COVERED, LEFT_OUT, LOST, INFEASIBLE, INVALID = range(len(STANDINGS))

# fmt: off
_TEXTS = pa.list_(TEXT)
_LIMITS = (
    field("size", WHOLE, "The most products that the line may have; null for no limit"),
    field("most_families", WHOLE, "The most families that it may have; null for no limit"),
)
_SALES = (
    field("sales", NUMBER, "The maker's: those ties at their listed price", MONEY),
    field("margin", NUMBER, "The maker's: sales less the ties' unit cost; null where that is not given", MONEY),
)
_PRODUCT = field("product", TEXT, "A tie and its corrosion level, as TIE:LEVEL")
_SHARE = field("share", NUMBER, "That area over the market's")
_SCENARIOS = field("scenarios", WHOLE, "How many scenarios that is")
_STANDING = field("status", TEXT, "covered, left_out (a product outside the line would cover it), lost (to a "
                                  "competitor), infeasible (no product passes) or invalid")
_CAUSE = field("cause", TEXT, "The product left out, the competitor, or the check that the nearest miss fails")
_MESSAGE = field("message", TEXT, "Why it is not covered, and what to change")
_HYPOTHETICAL = field("hypothetical", FLAG, "Always true: no such product or price exists, and nothing was tested")

LINE_SCHEMAS = {
    "line": schema(
        *_LIMITS,
        field("products", _TEXTS, "The products chosen, each as TIE:LEVEL"),
        field("covered_area_m2", NUMBER, "Area that the line serves; with --maker, that it wins", "m2"),
        _SHARE,
        field("passing_area_m2", NUMBER, "Area where one of its products passes, won or not", "m2"),
        field("installed_cost", NUMBER, "Of the covered area: ties, fasteners, backup and labour", MONEY),
        field("fixed_cost", NUMBER, "The maker's: tooling_cost and stocking_cost", MONEY),
        field("total_cost", NUMBER, "installed_cost and fixed_cost", MONEY),
        field("cost_per_m2", NUMBER, "total_cost over the covered area", f"{MONEY}/m2"),
        field("status", TEXT, "optimal (proven) or time_limit"),
        field("gap", NUMBER, "The share of the area, cost or margin by which a better line might differ"),
        field("gap_in", TEXT, "area until the coverage is proven, and then cost; or margin; null when optimal"),
        PLACEHOLDER,
        field("families", _TEXTS, "The families of its products"),
        field("ties", NUMBER, "The ties that it sells, with no waste"),
        *_SALES,
        field("tooling_cost", NUMBER, "The maker's: --tooling-cost for each family chosen", MONEY),
        field("stocking_cost", NUMBER, "The maker's: --stocking-cost for each product chosen", MONEY),
        field("net_margin", NUMBER, "The maker's: margin less fixed_cost", MONEY),
    ),
    "line_products": schema(
        *_LIMITS,
        _PRODUCT,
        field("area_m2", NUMBER, "Area where it is the line's cheapest", "m2"),
        _SHARE,
        _SCENARIOS,
        field("ties", NUMBER, "Its volume: the ties in that area, with no waste"),
        field("installed_cost", NUMBER, "Of that area", MONEY),
        field("backup_types", _TEXTS, "The backups that it serves"),
        field("regions", _TEXTS, "The provinces that it serves, by falling area"),
        field("locations", _TEXTS, "The locations that it serves, by falling area"),
        PLACEHOLDER,
        field("family", TEXT, "Its family, or its tie's id if it has none"),
        field("part_number", TEXT, "What to order it by"),
        *_SALES,
    ),
    "line_candidates": schema(
        _PRODUCT,
        field("passing_area_m2", NUMBER, "Area where it has a passing design", "m2"),
        field("winning_area_m2", NUMBER, "Area where no product is cheaper, and no competitor as cheap", "m2"),
        field("never_wins", FLAG, "It wins nowhere, although it may still earn a place in a short line"),
        field("beaten_by", TEXT, "The product that is cheapest in most of the area where it passes and loses"),
        field("sizes", pa.list_(WHOLE), "The line sizes that choose it"),
        field("in_a_line", FLAG, "Some line has it"),
    ),
    "line_scenarios": schema(
        *_LIMITS, SCENARIO, input_field("location"), input_field("backup_type"), input_field("area_m2"), _STANDING,
        _PRODUCT, *CHOICES, field("ties_per_m2", NUMBER, "Over the gross area", "1/m2"), *COSTS, PLACEHOLDER,
        _CAUSE, _MESSAGE,
    ),
    "line_uncovered": schema(
        *_LIMITS, _STANDING, _CAUSE, field("area_m2", NUMBER, "Area left uncovered for that cause", "m2"), _SHARE,
        _SCENARIOS, field("example", TEXT, "The largest of them, whose message this is"), _MESSAGE,
    ),
    "break_even": schema(
        _PRODUCT,
        field("price", NUMBER, "Of one tie today, without labour or fasteners", MONEY),
        field("share", NUMBER, "Of the market that it wins today"),
        field("passing_share", NUMBER, "Of the market where it passes: no price wins more"),
        field("target_share", NUMBER, "The share asked for"),
        field("result", TEXT, "priced, any_price (no rival serves that share) or unreachable (even if free)"),
        field("break_even_price", NUMBER, "Below this price it wins the target share", MONEY),
        _HYPOTHETICAL,
        PLACEHOLDER,
    ),
    "upgrades": schema(
        _PRODUCT,
        field("change", TEXT, "stronger, wider_cavity, longer_slot or stainless"),
        field("assumption", TEXT, "What was assumed"),
        field("share", NUMBER, "Of the market that it wins today"),
        field("new_share", NUMBER, "That it would win with this change alone"),
        field("gain", NUMBER, "new_share less share"),
        _HYPOTHETICAL,
        PLACEHOLDER,
    ),
    "new_tie": schema(
        SCENARIO, input_field("area_m2"), input_field("backup_type"),
        field("tie_can_help", FLAG, "False where the backup, the veneer or a pin fails whatever the tie"),
        field("resistance_kn", NUMBER, "Factored, of tie and fixing, both ways, for the cheapest layout", "kN"),
        field("least_resistance_kn", NUMBER, "The same, with the backup and closest spacing that load it least", "kN"),
        field("cavity_mm", NUMBER, "The cavity that it must be tested for", "mm"),
        field("movement_mm", NUMBER, "The vertical movement that it must allow", "mm"),
        field("corrosion_level", WHOLE, "The level that it must be made in"),
        field("backup", TEXT, "Of the cheapest layout"),
        *map(input_field, BLOCK_PINS),
        field("spacing_h_mm", NUMBER, "Of the cheapest layout", "mm"),
        field("spacing_v_mm", NUMBER, "Of the cheapest layout", "mm"),
        field("cause", TEXT, "The check that fails, where no tie can help"),
        field("message", TEXT, "Why no tie can help"),
        _HYPOTHETICAL,
    ),
}
# fmt: on
