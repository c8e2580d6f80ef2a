"""Our own sentences, for readers who have neither the input files nor the prices."""

import re

from tieopt.codes import PROFILES
from tieopt.reporting.project.zone_inputs import input_label
from tieopt.reporting.schema import RESULT_COLUMNS
from tieopt.scenarios.columns import SCENARIOS

_CODES = "|".join(sorted(map(re.escape, PROFILES), key=len, reverse=True))
_NAME = re.compile(rf"\b(?:[a-z][a-z0-9]*(?:_[a-z0-9]+)+|{_CODES})\b")
_FOR_THE_USER = re.compile(rf"(?i){_NAME.pattern}|--|\[|\b(?:pin|pinned|pins|freed|columns?|run|blank)\b")
_MONEY = re.compile(r"(?i)\b(?:pric|cost|cheap)")
_ASIDES = re.compile(r",? (?:and their price is an allowance|(?:or|and) costed)| give its axial loads or")
_SENTENCES = re.compile(r"(?<!\bNo\.)(?<=\.) (?=[A-Z]|[a-z0-9]+_)")
_ADVICE = re.compile(r": |, (?:and|or) (?=give|set)")


def plain(text: str) -> str:
    """It keeps each fact, and drops advice on what to type, and all about money. It may come to nothing."""
    kept = []
    for sentence in _SENTENCES.split(_ASIDES.sub("", text)):
        fact, *advice = _ADVICE.split(sentence, maxsplit=1)
        if advice and (_FOR_THE_USER.search(advice[0]) or re.search(r"\bgive\b|\bset \w+ to\b", advice[0])):
            sentence = f"{fact}."
        is_advice = re.match(r"(Give|Set|If|To|For)\b", sentence) and _FOR_THE_USER.search(sentence)
        sentence = _NAME.sub(_in_words, sentence).replace("blank", "not given").replace("given the ", "given ")
        if not (is_advice or _MONEY.search(sentence) or _FOR_THE_USER.search(sentence)):
            kept.append(sentence[:1].upper() + sentence[1:])
    return " ".join(kept)


def _in_words(found: re.Match[str]) -> str:
    name = found[0]
    if name in PROFILES:
        return PROFILES[name].load_standard
    if name in SCENARIOS.by_name:
        return f"the {input_label(SCENARIOS.by_name[name]).removesuffix(' (pinned)')}"
    return re.sub(r"_(kn|mm)$", "", name).replace("_", " ") if name in RESULT_COLUMNS else name
