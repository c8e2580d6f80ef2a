"""A family tested at some of its sizes. An untested size takes the values of the next longer one that was tested."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import pandas as pd

from tieopt.catalog.columns import TIES
from tieopt.catalog.products import id_key
from tieopt.makers.qualify.specimens import BUILD_DETAILS, MEASURED_DETAILS, PRICE_DETAILS

Details = dict[str, dict[str, Any]]  # by tie
NARROWEST_MM = TIES.by_name["max_cavity_mm"].low


class Loan(NamedTuple):
    tie: str
    lender: str | None
    refusal: str = ""


def families(details: Details) -> dict[str, list[str]]:
    """The ties of each, shortest first."""
    found: dict[str, list[str]] = {}
    for tie in sorted(details, key=lambda tie: details[tie].get("length_mm", 0)):
        if "family" in details[tie]:
            found.setdefault(id_key(details[tie]["family"]), []).append(tie)
    return found


def share_within_families(details: Details) -> None:
    """What a family's sizes all agree on, or only one states, need be typed once."""
    for ties in families(details).values():
        for name in ("maker", *BUILD_DETAILS, *PRICE_DETAILS):
            if len(stated := {details[tie][name] for tie in ties if name in details[tie]}) == 1:
                for tie in ties:
                    details[tie][name] = next(iter(stated))
        for tie in ties:
            details[tie]["family"] = details[ties[0]]["family"]


def loans(details: Details, tested: set[str]) -> Iterator[Loan]:
    for ties in families(details).values():
        for tie in (tie for tie in ties if tie not in tested):
            own = details[tie]
            longer = [one for one in ties if one in tested and details[one]["length_mm"] >= own["length_mm"]]
            if not longer:
                yield Loan(tie, None, "no size as long was tested, and nothing is extended past the longest test.")
            elif unlike := [name for name in BUILD_DETAILS if own.get(name) != details[longer[0]].get(name)]:
                yield Loan(tie, None, f"its {unlike[0]} is not that of {longer[0]}, so it needs tests of its own.")
            else:
                yield Loan(tie, longer[0])


def borrow(tie: str, lender: str, series: pd.DataFrame, details: Details) -> pd.DataFrame:
    """The lender's series, each for a cavity narrower by as much as the tie is shorter: its wire spans no more."""
    own, lent = details[tie], details[lender]
    for name in MEASURED_DETAILS:
        if name in lent:
            own[name] = max(lent[name], own.get(name, 0))
    rows = series[series["tie"] == lender]
    rows = rows.assign(tie=tie, taken_from=lender, cavity_mm=rows["cavity_mm"] - lent["length_mm"] + own["length_mm"])
    return rows.assign(cavity_mm=rows["cavity_mm"].clip(lower=NARROWEST_MM))
