"""Headers that were probably meant as one of ours. Carried as extras, they would let a default apply."""

import re
from collections.abc import Collection, Sequence
from difflib import SequenceMatcher
from functools import cache, lru_cache

from tieopt.reading.spec import Column, TableSpec
from tieopt.reading.values.grammar import BadValue
from tieopt.reading.values.names import LONGEST_NAME_COMPARED, either, fold
from tieopt.reading.values.units import LIKELY_UNITS, convertible, quantity_of

OWN_PREFIX = "my"


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


# Ordinary headers that are one letter from one of ours.
_ORDINARY = _set("kind node mode done none core fill bill band mean lead hole rule marker prime")
_REMARKS = _set("note notes comment comments remark remarks source ref reference description by url date")
FILLERS = _set("type category class level id name kind edition material pattern building wall is has product")
_MEASURES = _set("height width thickness spacing depth length corrosion deflection resistance strength method")
_SAME_WORDS = {
    "horizontal": "h", "horiz": "h", "vertical": "v", "vert": "v", "bldg": "building", "ht": "height",
    "thk": "thickness", "story": "storey", "labor": "labour", "minimum": "min", "maximum": "max",
    "exposure": "terrain", "brick": "veneer", "dia": "diameter", "earthquake": "seismic",
}  # fmt: skip


class NearMiss(BadValue):
    def __init__(self, reason: str, remedy: str, meant: Sequence[Column] = ()) -> None:
        super().__init__(reason, remedy)
        self.of_added_columns = bool(meant) and all(column.added for column in meant)


def near_miss(header: str, spec: TableSpec, present: Collection[str]) -> NearMiss | None:
    """The fault, if a header that is not ours is close to one that is."""
    all_words = _words(header[:LONGEST_NAME_COMPARED])
    if not all_words or all_words[0] == OWN_PREFIX or " ".join(all_words) in _ORDINARY:
        return None
    words, unit = _without_unit(all_words)
    way_out = f"If the column is your own, start its header with {OWN_PREFIX}_."
    for trap in spec.traps:
        if words in _listed(trap.headers) and not set(trap.unless) & set(present):
            return NearMiss(trap.reason, f"{trap.remedy} {way_out}")
    named, alike = [], []
    for column in spec.columns:
        stem = _words(column.stem)
        if column.unit and words == stem and unit and not convertible(unit, column.unit):
            units = either((column.unit, *LIKELY_UNITS.get(column.unit, ())))
            remedy = f"Use {column.name}, or give {units}. {way_out}"
            return NearMiss(f"{column.stem} is {quantity_of(column.unit)}", remedy, [column])
        if column.name not in present and words in _listed(spec.other_names.get(column.name, "")):
            named.append(column)
        elif (
            _is_typo("".join(words), "".join(stem), bool(unit and column.unit))
            or _is_typo("".join(all_words), column.name.replace("_", ""), False)
            or (column.name not in present and _is_rewording(_mended(words, stem), unit, stem, column))
        ):
            alike.append(column)
    if not (meant := named or _bounded_alike(words, alike)):
        return None
    meant.sort(key=lambda column: -SequenceMatcher(None, "_".join(all_words), column.name).ratio())
    meaning = f" ({meant[0].help})" * (len(meant) == 1)
    remedy = f"Did you mean {either(column.name for column in meant[:3])}?{meaning} {way_out}"
    return NearMiss("not a column that tieopt reads, but close to one", remedy, meant)


def _bounded_alike(words: tuple[str, ...], columns: list[Column]) -> list[Column]:
    """A limit is not the value that it limits, and a least value is never a greatest."""
    for bound in ("min", "max"):
        if bound in words:
            same = [column for column in columns if column.name.startswith(bound)]
            return same or [column for column in columns if bound == "max" and not column.name.startswith("min")]
    return columns


@lru_cache(maxsize=4096)
def _words(header: str) -> tuple[str, ...]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", header)
    return tuple(_SAME_WORDS.get(word, word) for word in fold(spaced).split() if word != "of")


@cache
def _listed(names: str) -> frozenset[tuple[str, ...]]:
    return frozenset(map(_words, filter(None, names.split(", "))))


def _mended(words: tuple[str, ...], stem: tuple[str, ...]) -> tuple[str, ...]:
    """The words of a longer header, with ours in place of those that are a slip away from them."""
    if len(words) < 2:
        return words
    return tuple(
        next((own for own in stem if word not in _ORDINARY and _is_typo(word, own, False)), word) for word in words
    )


def _without_unit(words: tuple[str, ...]) -> tuple[tuple[str, ...], str]:
    for start in range(max(1, len(words) - 3), len(words)):
        for unit in (" ".join(words[start:]), "/".join(words[start:])):
            if quantity_of(unit) and unit != "h":  # h is horizontal
                return words[:start], unit
    return words, ""


def _is_typo(typed: str, name: str, has_unit: bool) -> bool:
    if typed in (name, name + "s"):
        return True
    slips = 2 if len(name) >= 8 else 1 if len(name) >= 4 or has_unit else 0
    return _within(typed, name, slips)


def _within(first: str, second: str, slips: int) -> bool:
    """Whether so many letters dropped, added, changed or swapped turn one word into the other."""
    if first == second or slips == 0 or abs(len(first) - len(second)) > slips:
        return first == second
    while first and second and first[0] == second[0]:
        first, second = first[1:], second[1:]
    rests = [(first[1:], second), (first, second[1:]), (first[1:], second[1:])]
    if first[:2] == second[1::-1]:
        rests.append((first[2:], second[2:]))
    return any(_within(a, b, slips - 1) for a, b in rests)


def _is_rewording(words: tuple[str, ...], unit: str, stem: tuple[str, ...], column: Column) -> bool:
    """Our words in another order, with some added, or with some left out or cut short."""
    typed, ours = set(words), set(stem)
    if typed & (_REMARKS - ours):
        return False
    fits = bool(unit and column.unit and convertible(unit, column.unit))
    if ours <= typed:
        if column.kind in ("number", "integer", "money"):
            return fits or not unit or words[: len(stem)] == stem
        return typed - ours <= FILLERS and column.name not in ("id", "name", "source")
    if all(any(word == own or (len(word) > 3 and own.startswith(word)) for own in ours) for word in typed):
        return fits or (not unit and (len(typed) > 1 or typed <= _MEASURES))
    return False
