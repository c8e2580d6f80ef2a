"""A building's zones as a table that runs to the same answer. Its limits travel as columns."""

import pandas as pd

from tieopt.reading.files.toml_file import Value, read_values
from tieopt.reading.problems import InputError, Problem
from tieopt.reading.read import to_frame
from tieopt.reading.table import Table
from tieopt.scenarios.buildings.building import Building
from tieopt.scenarios.buildings.file import LIMITS

LIMIT_COLUMNS = {f"limit_{name}": name for name in LIMITS.by_name}


def zones_frame(building: Building) -> pd.DataFrame:
    limits = {header: building.options[name] for header, name in LIMIT_COLUMNS.items() if name in building.options}
    return to_frame(building.table).assign(**limits)


def take_limits(table: Table) -> dict[str, Value]:
    """They leave the table. A row that was added to it may leave them blank. Raises InputError."""
    typed, problems = {}, []
    for header in filter(table.extras.__contains__, LIMIT_COLUMNS):
        values = set(filter(None, table.extras.pop(header).to_pylist()))
        if len(values) > 1:
            problems.append(Problem(table.source, "a limit holds for the whole table", "Give one value.", header))
        elif values:
            typed[LIMIT_COLUMNS[header]] = values.pop()
    limits = read_values(typed, LIMITS, table.source, problems)
    if problems:
        raise InputError(problems)
    return limits
