"""Run in an output folder. Holds each reader's types to the manifest, and its values to TABLE.json from `qlm export`."""
import json
from pathlib import Path

import numpy
import pandas
import polars
import pyarrow
import pyarrow.parquet

# By the manifest's type: that of pyarrow, and that of polars.
TYPES = {
    "int32": (pyarrow.int32(), polars.Int32),
    "int64": (pyarrow.int64(), polars.Int64),
    "double": (pyarrow.float64(), polars.Float64),
    "boolean": (pyarrow.bool_(), polars.Boolean),
    "string": (pyarrow.string(), polars.String),
    "double_list": (pyarrow.list_(pyarrow.float64()), polars.List(polars.Float64)),
}


def plain(cell: object) -> object:
    """pandas has arrays for lists, and NaN for null."""
    if isinstance(cell, numpy.ndarray):
        return [plain(element) for element in cell]
    return None if pandas.isna(cell) else cell


def check(table: str, columns: list[dict[str, str]]) -> None:
    expected = json.loads(Path(f"{table}.json").read_text())
    by_pyarrow = pyarrow.parquet.read_table(table)
    by_polars = polars.read_parquet(table)
    by_pandas = pandas.read_parquet(table)
    for column in columns:
        name = column["name"]
        assert (by_pyarrow.schema.field(name).type, by_polars.schema[name]) == TYPES[column["type"]], name
    assert by_pyarrow.to_pylist() == expected, "pyarrow"
    assert by_polars.to_dicts() == expected, "polars"
    assert [{name: plain(cell) for name, cell in row.items()} for row in by_pandas.to_dict("records")] == expected, "pandas"
    print(f"{table}: {len(expected)} rows of", ", ".join(sorted({column["type"] for column in columns})))


for table, columns in json.loads(Path("manifest.json").read_text())["tables"].items():
    check(table, columns)
