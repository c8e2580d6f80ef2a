"""From tested specimens to the strengths of a tie, by CSA A370."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from tieopt.catalog.products import id_key, listed_backup_types, listed_levels
from tieopt.codes.canada import a370, s304
from tieopt.makers.qualify.sizes import Details, borrow, families, far_weaker, loans, share_within_families
from tieopt.makers.qualify.specimens import (
    MEASURED_DETAILS,
    MONEY_DETAILS,
    PRICE_DETAILS,
    RESULTS,
    SPECIMENS,
    TIE_DETAILS,
)
from tieopt.reading.problems import refuse
from tieopt.reading.read import read_table, to_frame
from tieopt.reading.table import Table

# Our own limits: the publications that we follow give no least number of specimens.
FEWEST_SPECIMENS = 3
FEW_SPECIMENS = 5
SERIES = ["tie", "failure_mode", "direction", "cavity_mm"]
DIRECTIONS = SPECIMENS.by_name["direction"].choices


@dataclass(frozen=True)
class Qualification:
    series: pd.DataFrame  # a row for each tie, failure mode, direction and cavity
    details: Details  # what the file says of it, and `max_cavity_mm`
    rejected: dict[str, str]  # by tie: why no design may rest on these tests
    warnings: list[str]
    currency: str


class DerivedFactor(NamedTuple):
    bias: float
    variability: float
    phi: float


def derive_resistance_factor(biases: Sequence[float], variabilities: Sequence[float]) -> DerivedFactor:
    """Independent factors: their biases multiply, and their coefficients of variation add in quadrature."""
    if not (biases and variabilities):
        raise refuse("--bias and --variability", "a resistance factor needs both", "Give each at least once.")
    if not all(0.1 <= bias <= 10 for bias in biases):
        raise refuse("--bias", "not from 0.1 to 10", "Give the mean over the nominal value, such as 1.25.")
    if not all(0 <= cov < 1 for cov in variabilities):
        raise refuse("--variability", "not a fraction under 1", "Give a cov of 8% as 0.08.")
    bias, variability = float(np.prod(biases)), float(np.linalg.norm(variabilities))
    return DerivedFactor(bias, variability, float(s304.resistance_factor(bias, variability)))


def qualify_ties(tests: str | Path | pd.DataFrame) -> Qualification:
    """Raises InputError for a bad file, or for a series too small to have a scatter."""
    table = read_table(tests, SPECIMENS)
    _check_lists(table)
    table.raise_problems()
    if not table.given("load_kn").any():
        raise refuse(table.source, "no specimens", "Add a row for each.")
    rows = to_frame(table)
    rows["tie"] = rows.groupby(rows["tie"].map(id_key))["tie"].transform("first")
    named = rows.reindex(columns=["source"])["source"].groupby(rows["tie"]).ffill()
    rows["source"] = named.astype(object).where(named.notna(), Path(table.source).name)
    details = {str(tie): _details(table, own) for tie, own in rows.groupby("tie", sort=False)}
    _check_untested(table, rows, details)
    table.raise_problems()
    specimens = rows[table.given("load_kn")]
    _check_series(table, specimens)
    table.raise_problems()

    series, rejected, warnings = _statistics(specimens), {}, list(table.notes)
    warnings += [f"These columns had no effect: {', '.join(table.extras)}."] * bool(table.extras)
    warnings += share_within_families(details, set(series["tie"])) + _hold_to_narrower_tests(series)
    for loan in list(loans(details, series)):
        if loan.lender:
            series = pd.concat([series, borrow(loan, series, details)], ignore_index=True)
        else:
            rejected[loan.tie] = loan.refusal
    for tie, own in series.groupby("tie", sort=False):
        widest, lender = own.groupby(["failure_mode", "direction"])["cavity_mm"].max(), own["taken_from"].iloc[0]
        claimed = details[tie].get("max_cavity_mm", widest.min())
        details[tie]["max_cavity_mm"] = min(claimed, widest.min())
        if reason := _why_rejected(own, details[tie]):
            rejected[tie] = f"it takes the values of {lender}, and {reason}" if lender else reason
            continue
        said = [f"not tested: it takes the values of {lender}."] if lender else _warnings(own, widest, details[tie])
        if claimed > widest.min():
            said.append(f"the tests support a cavity of {widest.min():g} mm, not the {claimed:g} mm given.")
        warnings += [f"{tie}: {warning}" for warning in said]
    return Qualification(series, details, rejected, warnings, table.currency)


def _check_untested(table: Table, rows: pd.DataFrame, details: Details) -> None:
    """A row with no result stands for a size. Its place in its family must be known."""
    has_result = np.any([table.given(name) for name in RESULTS], axis=0)
    for name in RESULTS:
        table.complain(has_result & ~table.given(name), name, "a value is needed", "Give it for every specimen.")
    untested = set(details) - set(rows["tie"][has_result])
    lonely = rows["tie"].isin([tie for tie in untested if "family" not in details[tie]]).to_numpy()
    table.complain(
        lonely, "load_kn", "a value is needed", "Give it, or the family and length_mm of this untested size."
    )
    for ties in families(details).values():
        if untested & set(ties):
            unplaced = rows["tie"].isin([tie for tie in ties if "length_mm" not in details[tie]])
            reason, remedy = "its family has an untested size", "Give the length of every size in the family."
            table.complain((unplaced & ~rows["tie"].duplicated()).to_numpy(), "length_mm", reason, remedy)


def _check_lists(table: Table) -> None:
    for name, check, filler in (
        ("backup_types", listed_backup_types, "block"),
        ("corrosion_levels", listed_levels, "2"),
    ):
        if name in table.texts:
            check(table, table.texts[name].fill_null(filler).to_pylist())


def _check_series(table: Table, specimens: pd.DataFrame) -> None:
    if "specimen" in table.texts:
        repeated = specimens.duplicated([*SERIES, "specimen"]) & specimens["specimen"].notna()
        table.complain(
            specimens.index[repeated].to_numpy(), "specimen", "listed twice in one series", "Keep one row for each."
        )
    for _, rows in specimens.groupby(SERIES, sort=False):
        if len(rows) < FEWEST_SPECIMENS:
            table.complain(
                rows.index.to_numpy(),
                "failure_mode",
                f"only {len(rows)} of this tie failed by {_described(rows.iloc[0])}",
                f"A series needs at least {FEWEST_SPECIMENS}. Test more; or, where one series failed in several "
                "ways, give all of it the mode any.",
            )


def _details(table: Table, rows: pd.DataFrame) -> dict[str, Any]:
    details = {}
    for name in (*TIE_DETAILS, *MONEY_DETAILS, *PRICE_DETAILS):
        if name not in table.headers or (given := rows[name].dropna()).empty:
            continue
        details[name] = given.max() if name in MEASURED_DETAILS else given.iloc[0]
        if name not in MEASURED_DETAILS:
            reason = f"it differs from row {table.rows[given.index[0]]}, of the same tie"
            differing = given.index[given != details[name]].to_numpy()
            table.complain(differing, name, reason, "Give it once for each tie.")
    return details


def _statistics(specimens: pd.DataFrame) -> pd.DataFrame:
    grouped = specimens.groupby(SERIES, sort=False)
    series = grouped["load_kn"].agg(specimens="size", mean_kn="mean", least_kn="min", cov="std")
    series["cov"] /= series["mean_kn"]
    series["design_cov"] = a370.design_cov(series["cov"], series["specimens"])
    series["ultimate_kn"] = a370.ultimate_strength(series["mean_kn"], series["design_cov"])
    series["phi"] = a370.resistance_factor(series.index.get_level_values("failure_mode"))
    series["resistance_kn"] = series["phi"] * series["ultimate_kn"].clip(lower=0)
    series["source"] = grouped["source"].agg(lambda sources: "; ".join(dict.fromkeys(sources)))
    return series.reset_index().assign(taken_from="")


def _hold_to_narrower_tests(series: pd.DataFrame) -> list[str]:
    """A wider test serves the cavities just past a narrower one too, so it may not be far the stronger."""
    warnings = []
    for tie, own in series.assign(at=series.index).groupby("tie", sort=False):
        for _, pair in far_weaker(own, own).query("cavity_mm < cavity_mm_other and ultimate_kn > 0").iterrows():
            at = pair["at_other"]
            series.loc[at, "ultimate_kn"] = held = min(pair["ultimate_kn"], series["ultimate_kn"][at])
            series.loc[at, "resistance_kn"] = held * series["phi"][at]
            warnings.append(f"{tie}: {_described(pair)} is far weaker than a wider test, which is held down to it.")
    return warnings


def _why_rejected(series: pd.DataFrame, details: dict[str, Any]) -> str:
    weakest = series.loc[series["ultimate_kn"].idxmin()]
    if weakest["ultimate_kn"] <= 0:
        return f"the loads for {_described(weakest)} scatter so widely that Pult is not above zero."
    if weakest["ultimate_kn"] < a370.LEAST_ULTIMATE_KN:
        return (
            f"Pult for {_described(weakest)} is under the {a370.LEAST_ULTIMATE_KN:.1f} kN that CSA A370 "
            "requires. To qualify it for narrower cavities only, give only their tests."
        )
    for direction in set(DIRECTIONS) - set(series["direction"]):
        return f"it was not tested in {direction}, and wind acts both ways."
    if details.get("min_cavity_mm", 0) > details["max_cavity_mm"]:
        return f"the tests support no cavity over {details['max_cavity_mm']:g} mm, which is too narrow for it."
    return ""


def _warnings(series: pd.DataFrame, widest: pd.Series, details: dict[str, Any]) -> list[str]:
    warnings = [
        f"only {row['specimens']} specimens for {_described(row)}. Confirm the number that CSA A370 requires."
        for _, row in series[series["specimens"] < FEW_SPECIMENS].iterrows()
    ]
    if widest.min() < widest.max():
        mode, direction = widest.idxmin()
        warnings.append(
            f"it serves cavities up to {widest.min():g} mm only: {mode} failure in {direction} has no wider test."
        )
    if not {"embedment", "any"} & set(series["failure_mode"]):
        warnings.append("no specimen failed in the mortar. Confirm that the tests included the embedment.")
    play = details.get("free_play_mm", 0)
    displacement = max(details.get("displacement_mm", 0), details.get("sheathed_displacement_mm", 0))
    if play > a370.FREE_PLAY_MM or play + displacement > a370.TOTAL_DISPLACEMENT_MM + 1e-9:
        warnings.append("its free play or displacement is over the limit of CSA A370, so it will fail that check.")
    return warnings


def _described(row: pd.Series) -> str:
    return f"{row['failure_mode']} in {row['direction']} at {row['cavity_mm']:g} mm"
