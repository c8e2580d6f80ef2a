"""A run that is held in memory. It becomes a folder wherever one is needed."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from tieopt.batch.output.folder import staged
from tieopt.batch.run import ZONES
from tieopt.catalog.load import Catalog
from tieopt.catalog.snapshot import catalog_to_json
from tieopt.reporting.finished import CATALOG, FACES, FinishedRun
from tieopt.reporting.pages import write_pages
from tieopt.reporting.parquet import write_parquet
from tieopt.reporting.schema import plain

TABLES = ("designs", "checks", "alternatives", "layout", "bom")


@dataclass(frozen=True, eq=False)
class HeldRun:
    tables: dict[str, pa.Table]
    record: dict[str, Any]
    catalog: Catalog
    files: dict[str, bytes]  # a building's own
    _frames: dict[str, pd.DataFrame] = field(default_factory=dict)

    @classmethod
    def read(cls, run: FinishedRun) -> "HeldRun":
        files = {name: (run.folder / name).read_bytes() for name in (FACES, ZONES) if (run.folder / name).is_file()}
        return cls({name: run.table(name) for name in TABLES if run.parts(name)}, run.record, run.catalog, files)

    def frame(self, name: str) -> pd.DataFrame | None:
        """Made when it is first read, since the checks of a large job are many."""
        if name in self.tables and name not in self._frames:
            self._frames[name] = plain(self.tables[name]).to_pandas()
        return self._frames.get(name)

    def write(
        self, folder: Path, only: Collection[str] | None = None, units: str = "", issued: Collection[str] = ()
    ) -> None:
        """With `units`, its pages too. `only` names the scenarios to keep."""
        with staged(folder, self.catalog.files) as stage:
            for name, table in self.tables.items():
                if only is not None and "scenario" in table.column_names:
                    table = table.filter(pc.is_in(table["scenario"], pa.array(list(only), pa.string())))
                write_parquet(table, stage.path / f"{name}.parquet")
            for name, content in (self.files | {CATALOG: catalog_to_json(self.catalog).encode()}).items():
                (stage.path / name).write_bytes(content)
            stage.write_record(self.record | {"options": self.record["options"] | {"units": units or "si"}})
            if units:
                write_pages(FinishedRun(stage.path), stage.path, units, list(issued))

    @contextmanager
    def as_folder(self, only: Collection[str] | None = None) -> Iterator[FinishedRun]:
        with TemporaryDirectory() as name:
            self.write(Path(name), only)
            yield FinishedRun(name)
