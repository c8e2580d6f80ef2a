"""tieopt check"""

from pathlib import Path
from typing import Any

import click

from tieopt.cli import common
from tieopt.cli.run import machinery_options, run_and_finish


@click.command()
@click.argument("file", type=common.PATH)
@common.out_option("reports")
@common.catalog_options
@common.sheet_option
@common.set_option
@common.keep_going_option
@common.issue_options
@common.units_option
@machinery_options
def check(file: Path, **given: Any) -> None:
    """Check designs that are fully specified by their pins."""
    run_and_finish(file, command="check", **given)
