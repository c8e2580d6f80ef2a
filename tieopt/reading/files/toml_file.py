"""TOML files, and their tables of values read against a column spec."""

import codecs
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from tieopt.reading.headers import Header, resolve_header
from tieopt.reading.limits import MAX_CELL_LENGTH
from tieopt.reading.problems import VALUE_LENGTH_SHOWN, Problem, refuse, unreadable
from tieopt.reading.spec import TableSpec
from tieopt.reading.values.entries import read_value
from tieopt.reading.values.grammar import BadValue
from tieopt.reading.values.names import either, suggest

Value = float | int | bool | str | None  # in the column's own unit; a choice is its name; None is blank

MAX_TOML_BYTES = 10_000_000
OWN_KEY_PREFIX = "my_"
KEYS_LISTED = 10
_QUOTING = 'Text and values with units go in straight quotes, as in "Halifax, NS" or "10 ft 6 in".'


def read_toml(path: str | Path) -> dict[str, Any]:
    """The document in a file saved by any ordinary editor. Raises InputError."""
    text = _decode(_read_bytes(Path(path)), path)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        reason = f"not valid TOML: {str(error)[:200]}"
        if found := re.search(r"at line (\d+)", reason):
            line = text.split("\n")[int(found[1]) - 1].strip()
            reason += f", in {line[:VALUE_LENGTH_SHOWN]!r}"
        twice = "twice" in reason or "overwrite" in reason
        remedy = (
            "Give each key and each [table] once. A table that repeats takes double brackets." if twice else _QUOTING
        )
        raise refuse(
            path, reason, remedy + " A list takes square brackets." * ("(" in reason.partition(", in ")[2])
        ) from None


def read_values(entries: Mapping[str, Any], spec: TableSpec, place: str, problems: list[Problem]) -> dict[str, Value]:
    """A TOML table's values under our column names. Each fault joins `problems`, and its key is left out.

    `place` names the file and the table. Keys that start with my_ are the user's own, and stay text.
    """
    values: dict[str, Value] = {}
    keys: dict[str, str] = {}
    for key, typed in entries.items():
        try:
            if key.startswith(OWN_KEY_PREFIX):
                values[key] = _text(typed)
                continue
            header = read_key(key, spec)
            name = header.column.name
            if keys.setdefault(name, key) != key:
                raise BadValue(f"it gives {header.column.stem} again, after {keys[name]}", "Keep one of the two.")
            values[name] = read_entry(typed, header)
        except BadValue as fault:
            problems.append(key_problem(place, key, typed, fault.reason, fault.remedy))
    return values


def read_key(key: str, spec: TableSpec) -> Header:
    """The column that a key names, and its unit. Raises BadValue."""
    header = resolve_header(key, spec)
    if header is None:
        few = len(spec.columns) <= KEYS_LISTED
        listed = f"Use {either(spec.by_name)}." if few else f"Start a key of your own with {OWN_KEY_PREFIX}."
        raise BadValue("not a key that we know here", f"{suggest(key, spec.by_name)} {listed}".strip())
    return header


def read_entry(typed: Any, header: Header) -> Value:
    """One TOML value, be it a number or text as typed in a cell. Raises BadValue."""
    column, text = header.column, _text(typed)
    if text is None or column.kind == "text":
        return text
    value = read_value(text, column, header.unit, "unknown" if isinstance(typed, str) else ".")
    if column.kind == "choice":
        return column.choices[int(value)]
    return bool(value) if column.kind == "flag" else int(value) if column.kind == "integer" else value


def key_problem(place: str, key: str, typed: Any, reason: str, remedy: str) -> Problem:
    shown = str(typed).lower() if isinstance(typed, bool) else repr(typed)
    cut = "..." if len(shown) > VALUE_LENGTH_SHOWN else ""
    return Problem(f"{place}, {key[:VALUE_LENGTH_SHOWN]} = {shown[:VALUE_LENGTH_SHOWN]}{cut}", reason, remedy)


def _text(typed: Any) -> str | None:
    if isinstance(typed, list | dict):
        raise BadValue("one value is needed here", "Give a number, or text in quotes.")
    text = str(typed).strip()
    if len(text) > MAX_CELL_LENGTH:
        raise BadValue(f"longer than the limit of {MAX_CELL_LENGTH:,} characters", "Shorten it.")
    return text or None


def _read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > MAX_TOML_BYTES or not path.is_file():
            limit = MAX_TOML_BYTES // 10**6
            raise refuse(path, f"not an ordinary file of at most {limit} MB", "Name a .toml file.")
        return path.read_bytes()
    except OSError as error:
        raise unreadable(path, path, error) from error


def _decode(data: bytes, path: str | Path) -> str:
    """Notepad saves UTF-8 with or without a mark, UTF-16 with one, or Windows-1252."""
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if wide else ("utf-8-sig", "cp1252"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return re.sub(r"\r\n?", "\n", text)
    raise refuse(path, "not a text file", "Save it as plain text, in UTF-8.")
