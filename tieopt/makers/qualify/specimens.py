"""The columns of a table of tie tests. A row is one specimen, loaded to failure, or a size that was not tested."""

from dataclasses import replace

from tieopt.catalog.columns import FAILURE_MODE_SYNONYMS, FAILURE_MODES, PRICES, TIES
from tieopt.catalog.other_names import OTHER_NAMES
from tieopt.reading.spec import TableSpec, choice, money, named, number, text

# What a catalog needs to know of a tie, and its tests do not show. One row of each tie is enough.
MEASURED_DETAILS = ("free_play_mm", "displacement_mm", "sheathed_displacement_mm")
# The sizes of a family are built alike, or one could not stand for another.
BUILD_DETAILS = (
    "kind", "mounting", "backup_types", "corrosion_levels", "fastener_count", "movement_mm",
    "plate_thickness_mm", "plate_fu_mpa", "strip_width_mm", "strip_thickness_mm", "strip_fy_mpa",
)  # fmt: skip
SIZE_DETAILS = ("family", "part_number", "size", "length_mm", "min_cavity_mm", "max_cavity_mm")
TIE_DETAILS = ("name", "maker", *SIZE_DETAILS, *BUILD_DETAILS, *MEASURED_DETAILS)
MONEY_DETAILS = ("price", "stainless_price", "unit_cost", "stainless_unit_cost")
RESULTS = ("failure_mode", "direction", "cavity_mm", "load_kn")  # all blank for a size that was not tested
PRICE_DETAILS = ("labour_min", "box_size", "placeholder")

# fmt: off
SPECIMENS = TableSpec("specimens", "One tested specimen on each row", named(
    tie=text("The tie's id", required=True),
    specimen=text("The laboratory's label"),
    failure_mode=choice((*FAILURE_MODES, "any"), "How it failed; any for a series of mixed modes",
        required=True, blank_ok=True, synonyms=FAILURE_MODE_SYNONYMS, aliases=("mode",)),
    direction=choice(("tension", "compression"), "Which way it was loaded", required=True, blank_ok=True),
    cavity_mm=number(10, 600, "The cavity that it spanned", required=True, blank_ok=True),
    load_kn=number(0.05, 80, "The load at failure", required=True, blank_ok=True,
        aliases=("failure_load_kn", "ultimate_load_kn", "peak_load_kn")),
    source=text("The test report", default_note="the one above, else the file's name"),
    **{name: replace(TIES.by_name[name], required=False) for name in TIE_DETAILS},
    price=money("Each, at every corrosion level"),
    stainless_price=money("Each, at level 3", default_note="price"),
    unit_cost=money("What one costs its maker, at the corrosion levels that `price` is for", added=True),
    stainless_unit_cost=money("The same, for `stainless_price`", added=True),
    **{name: PRICES.by_name[name] for name in PRICE_DETAILS},
), OTHER_NAMES, is_sample=True)
# fmt: on
