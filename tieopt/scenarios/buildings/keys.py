"""Read the keys of a building file, and gather what is wrong with them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from tieopt.reading.files.toml_file import key_problem, read_entry, read_values
from tieopt.reading.headers import Header, match_header
from tieopt.reading.problems import Problem
from tieopt.reading.spec import TableSpec
from tieopt.reading.values.grammar import BadValue
from tieopt.reading.values.names import either, fold, suggest
from tieopt.scenarios.columns import SCENARIOS

MOST_IN_A_ROW = 2000
_EVERY = re.compile(r"(.+?) to (.+?) every (.+)")


class Keys:
    def __init__(self, source: str) -> None:
        self.source = source
        self.problems: list[Problem] = []
        self.face_groups: dict[str, tuple[str, ...]] | None = None  # unknown after a fault in the plan

    def complain(self, place: str, key: str, typed: Any, reason: str, remedy: str) -> None:
        self.problems.append(key_problem(place, key, typed, reason, remedy))

    @contextmanager
    def reading(self, place: str, key: str, typed: Any) -> Iterator[None]:
        """A BadValue ends the block, and becomes a problem of this key."""
        try:
            yield
        except BadValue as fault:
            self.complain(place, key, typed, fault.reason, fault.remedy)

    def values(self, place: str, spec: TableSpec, entries: dict[str, Any]) -> dict[str, Any]:
        """Of one of the building's own tables, without its blanks."""
        own = {}
        for key, typed in entries.items():
            if not match_header(key, spec) and match_header(key, SCENARIOS):
                self.complain(place, key, typed, "it does not belong in this table", "Move it under [wall].")
            else:
                own[key] = typed
        named = {h.column.name for key in own if own[key] != "" and (h := match_header(key, spec))}
        earlier = len(self.problems)
        values = {k: v for k, v in read_values(own, spec, place, self.problems).items() if v is not None}
        for column in spec.columns:
            unexplained = column.name not in named or len(self.problems) == earlier
            if column.required and column.name not in values and unexplained:
                self.problems.append(Problem(place, f"{column.name} is missing", f"Add it: {column.help.lower()}."))
        return values

    def take(self, place: str, entries: dict[str, Any], spec: TableSpec, name: str) -> tuple[str, Any, Header] | None:
        """Removes the key that gives a column whose value is a list or a table. With no unit, it has the column's."""
        column = spec.by_name[name]
        found = [(key, header) for key in entries if (header := match_header(key, spec)) and header.column is column]
        for key, _ in found[1:]:
            self.complain(place, key, entries.pop(key), f"it gives {column.stem} again", "Keep one of the two.")
        for key, header in found[:1]:
            return key, entries.pop(key), Header(column, header.unit or column.unit)
        return None

    def storeys(self, place: str, key: str, typed: Any, count: int) -> frozenset[int]:
        if fold(str(typed)) in ("all", "every floor", "every storey"):
            return frozenset(range(1, count + 1))
        numbers: set[int] = set()
        for piece in _pieces(typed):
            found = re.fullmatch(r"(\d{1,4}|top)(?:\s*(?:-|–|to)\s*(\d{1,4}|top))?", piece)
            ends = [count if end == "top" else int(end) for end in found.groups() if end] if found else [0]
            if not 1 <= ends[0] <= ends[-1] <= count:
                remedy = 'The ground floor is 1. Give 2, "2-4", "2-top", [2, 4] or "every floor".'
                remedy += ' To have them chosen, give "choose".' * (key == "shelf_angles")
                self.complain(place, key, typed, f"not storeys from 1 to {count}", remedy)
                break
            numbers.update(range(ends[0], ends[-1] + 1))
        return frozenset(numbers)

    def faces(self, place: str, typed: Any, key: str = "faces") -> frozenset[str]:
        names, groups = _pieces(typed), self.face_groups or {}
        if groups and (unknown := [name for name in names if name not in groups]):
            known = [name.upper() if len(name) < 3 else name for name in groups]
            remedy = f"{suggest(unknown[0], known)} Use {either(known)}.".strip()
            self.complain(place, key, typed, "not a face", remedy)
        return frozenset(face for name in names for face in groups.get(name, ()))

    def by_face(self, place: str, key: str, typed: Any, header: Header) -> dict[str, list[float]]:
        """Of a table such as { A = [3, 12], C = "2 to 38 every 4" }, in the column's unit."""
        if not isinstance(typed, dict) or not typed:
            self.complain(place, key, typed, "it does not say which faces", f"Write it as in {key} = {{ front = 3 }}.")
            return {}
        found: dict[str, list[float]] = {}
        for name, listed in typed.items():
            with self.reading(place, f"{key}.{name}", listed):
                numbers = [
                    x for one in (listed if isinstance(listed, list) else [listed]) for x in _series(one, header)
                ]
                for face in sorted(self.faces(place, name, key)):
                    found.setdefault(face, []).extend(numbers)
        return found


def length_of(typed: Any, header: Header) -> float:
    """Raises BadValue."""
    if (value := read_entry(typed, header)) is None:
        raise BadValue("a length is blank", "Fill it in.")
    return float(value)


def _series(typed: Any, header: Header) -> list[float]:
    if not (found := isinstance(typed, str) and _EVERY.fullmatch(" ".join(typed.lower().split()))):
        return [length_of(typed, header)]
    first, last, step = (length_of(piece, header) for piece in found.groups())
    if step <= 0 or not 0 <= (last - first) / step < MOST_IN_A_ROW:
        raise BadValue("it is not a row from left to right", 'Write it as in "2 to 38 every 4".')
    return [first + number * step for number in range(int((last - first) / step + 1e-6) + 1)]


def _pieces(typed: Any) -> list[str]:
    """The items of a list, or of text such as "front and back"."""
    joined = ",".join(map(str, typed)) if isinstance(typed, list) else str(typed)
    return [piece.strip() for piece in re.split(r",|\band\b", joined.lower())]
