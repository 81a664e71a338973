"""The names that a column of measurements may have, which docs/analysis.md lists.

A heading gets a role only if all of it is understood. No part of a longer word counts.
"""

import enum
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from gluonscan._csv import PER_CENT, RANGE
from gluonscan._selection import folded


class Role(enum.Enum):
    """The values are the words in which the command reports them."""

    AXIS = "axis"
    MEAN = "mean"
    VALUE = "value"
    SYSTEM = "system"
    STATISTICAL = "statistical error"
    ERROR = "error"
    SYSTEMATIC = "systematic error"
    ALL_SYSTEMATIC = "total systematic error"
    TOTAL = "total error"
    NORMALISATION = "error of the normalisation"
    UNKNOWN = "unknown"

    @property
    def is_error(self) -> bool:
        return "error" in self.value


@dataclass(frozen=True)
class Names:
    """What a file is searched for."""

    #: With their units.
    axes: Mapping[str, str]
    #: With their spellings, in lower-case letters and digits.
    quantities: Mapping[str, Sequence[str]]
    #: The quantity of a file that names none.
    usual: str


#: What experiments measure. It is known even where a database lacks it, and so isn't mistaken.
MEASURED = Names(
    {"pT": "GeV", "centrality": "%"},
    {
        "raa": ["raa", "nuclearmodificationfactor"],
        "v2": ["v2"],
        "v3": ["v3"],
        "v4": ["v4"],
        "multiplicity": ["dnchdeta", "dndeta"],
    },
    "raa",
)

_AXES = {"centrality": ["cent", "centralityclass", "centralitybin", "centralitypercentile"]}
_ANY_VALUE = ("value", "y")
_SYSTEM = ("nucleus", "system", "hadron", "sqrts", "sqrtsnn")
_MEAN = ("mean", "avg", "average")
#: They may stand beside the name of a quantity.
_DETAILS = (
    *("charged", "ch", "hadrons", "pions", "prompt", "pi0", "d0", "b", "sp", "ep", "mean"),
    *("data", "measured", "exp", "alice", "atlas", "cms", "phenix", "star"),
)
_SIDES = {
    **dict.fromkeys(["plus", "up", "upper", "high", "hi", "max"], 1),
    **dict.fromkeys(["minus", "down", "lower", "low", "lo", "min"], -1),
}
_ERROR = {"err", "error", "errors", "unc", "uncert", "uncertainty", "uncertainties", "sigma", "dy"}
#: They add nothing to the name of an error.
_FILLERS = {"abs", "absolute", "bar", "exp", "std", "standard"}
_STATISTICAL = {"stat", "stats", "statistical"}
_SYSTEMATIC = {"sys", "syst", "systematic", "systematics"}
_TOTAL = {"tot", "total"}
_UNCORRELATED = {"uncorr", "uncor", "uncorrelated", "typea"}
_CORRELATED = {"corr", "correlated"}
_NORMALISATION = {"norm", "normalisation", "normalization", "global"}
#: Alone in a heading, these may be the quantities themselves and not their errors.
_OF_NORMALISATION = {"lumi", "luminosity", "taa", "ncoll", "typec"}
_ERROR_WORDS = _ERROR | _STATISTICAL | _SYSTEMATIC | _TOTAL | _UNCORRELATED | _NORMALISATION
#: A share of the value, but of 1 or of 100?
_RELATIVE = {"rel", "relative", "frac", "fraction", "fractional"}

_FONT = re.compile(r"\\(?:math)?(?:rm|text|it|bf)(?![a-zA-Z])|\\(?:left|right|[,;! ])|\$")
_UNIT = re.compile(r"\[([^][]*)\]|\(((?:[a-z]?eV|fm|pct|%)[^()]*)\)|/\s*([MGT]eV(?:/c)?)\b", re.I)
_PER_CENT = re.compile(r"(?<![\d\s\\])\s*\\?%|(?<![a-z])(?:in )?(?:pct|per ?cent)(?![a-z])", re.I)
_CLASS = re.compile(rf"[\[(]?(?<![\w.])({RANGE.pattern})(?<=%){PER_CENT}?[\])]?")
#: Such as {4}, (pT) or ^{D0}. Neither the subscript of v_{2} nor a power is one.
_ARGUMENT = re.compile(
    r"\\\{.*?\\\}|(?<=[\w}])(?<!_)\{[^{}]*\}|\([^()]*\)|\^(?:\{[^-\d].*\}|[a-zA-Z])"
)
_SCALE = re.compile(r"(?:(?<![a-z])x|×|\*|times)\s*\d|10\s*\^|(?<![\d.])1e", re.IGNORECASE)


@dataclass(frozen=True)
class Heading:
    title: str
    role: Role = Role.UNKNOWN
    #: The axis, or the quantity of a value or an error. It is empty if the heading names none.
    subject: str = ""
    unit: str = ""
    #: +1 for an upper edge or error, -1 for a lower one.
    side: int = 0
    #: The same for the two sides of an error.
    words: tuple[str, ...] = ()
    #: As in "RAA 0-5%".
    centrality: str = ""

    @property
    def may_be_error(self) -> bool:
        return not self.subject and bool(_ERROR_WORDS.intersection(self.words))


def bare(text: str) -> str:
    """Without the marks of LaTeX: "v2{4}" for "$v_{2}\\{4\\}$"."""
    text = re.sub(r"(?<!\\)[{}]|[_^]", "", _FONT.sub("", text)) if "$" in text else text
    return text.replace("\\", "")


def _words(text: str, known: set[str]) -> list[str]:
    """Two known words may be joined, as in "staterr"."""
    text = re.sub(r"(?<![a-z])(t(?=[_{ ]*aa)|n(?=[_{ ]*coll)|type)[_{ -]*", r"\1", folded(text))
    words = []
    for word in re.findall(r"[^\W_]+", text):
        cuts = [i for i in range(len(word)) if word[:i] in known and word[i:] in known | {*"123"}]
        words += [word] if word in known or not cuts else [word[: cuts[-1]], word[cuts[-1] :]]
    return words


def _named(words: Sequence[str], spellings: Mapping[str, str]) -> tuple[str | None, list[str]]:
    """What the first words name, or else the last, and the words that are left."""
    for count in range(len(words), 0, -1):
        for name, rest in [(words[:count], words[count:]), (words[-count:], words[:-count])]:
            if "".join(name) in spellings:
                return spellings["".join(name)], list(rest)
    return None, list(words)


def _kind_of_error(words: set[str]) -> Role:
    """Of a column that is known to be an error."""
    if words & _STATISTICAL:
        return Role.STATISTICAL
    if words & (_NORMALISATION | _OF_NORMALISATION):
        return Role.NORMALISATION
    kinds = {word for word in words - _ERROR - _FILLERS if not word.isdecimal()}
    if kinds & _TOTAL and kinds <= _TOTAL | _SYSTEMATIC:
        return Role.ALL_SYSTEMATIC if kinds & _SYSTEMATIC else Role.TOTAL
    is_plain = not kinds or (kinds & _UNCORRELATED and not kinds & _SYSTEMATIC)
    return Role.ERROR if is_plain else Role.SYSTEMATIC


def _is_error(words: Sequence[str]) -> bool:
    """Only a systematic error may have a label of the author's, as in "sys_tracking"."""
    if not _ERROR_WORDS.intersection(words) or (_RELATIVE | set(_SIDES)).intersection(words):
        return False
    known = _ERROR_WORDS | _FILLERS | _CORRELATED | _OF_NORMALISATION
    return words[0] in _SYSTEMATIC or all(word in known or word.isdecimal() for word in words)


def heading(title: str, names: Names, is_hepdata: bool = False) -> Heading:
    """In a file of HEPData's, whatever ends in + or - is an error."""
    axes = {
        spelling: axis
        for axis in names.axes
        for spelling in ["".join(_words(axis, set())), *_AXES.get(axis, [])]
    }
    values = dict.fromkeys(_ANY_VALUE, "")
    values |= {spelling: name for name, own in names.quantities.items() for spelling in own}
    known = {*axes, *values, *_SIDES, *_MEAN, *_ERROR_WORDS, *_FILLERS}
    if len(title) > 200:  # It is no name, and would take long to search.
        return Heading(title)

    text = re.sub(r"(D|pi)\^(0|\{0\})", r"\g<1>0", _FONT.sub("", title)).replace("+/-", "±").strip()
    sign = {"+": 1, "-": -1}.get(_UNIT.sub("", text).strip()[-1:], 0)
    own_class = None if sign else _CLASS.search(text)
    text = text.replace(own_class[0], " ") if own_class else text
    unit = next(("".join(parts) for parts in _UNIT.findall(text)), "")
    text, marks = _PER_CENT.subn(" ", _UNIT.sub(" ", text))
    text = re.sub(r"<(.*)>|\\langle(.*)\\rangle|⟨(.*)⟩", r"mean \1\2\3", text)
    words = _words(text, known)
    side = sign or (_SIDES[words.pop()] if len(words) > 1 and words[-1] in _SIDES else 0)
    found = Heading(title, unit=unit or ("%" if marks else ""), side=side, words=tuple(words))

    axis, rest = _named(words, axes)
    if axis and not rest:
        return replace(found, role=Role.AXIS, subject=axis)
    if is_hepdata and sign:
        return replace(found, role=_kind_of_error(set(words)))
    if axis and not side and len(rest) == 1 and rest[0] in _MEAN:
        return replace(found, role=Role.MEAN, subject=axis)
    if "".join(words) in _SYSTEM:
        return replace(found, role=Role.SYSTEM)
    quantity, label = _named(words, values)
    label = [word for word in label if quantity is None or word not in _DETAILS]
    if _is_error(label) and not axis and "/" not in text:
        return replace(found, role=_kind_of_error(set(label)), subject=quantity or "")
    if label and "/" not in (short := _ARGUMENT.sub(" ", text)):
        quantity, label = _named([w for w in _words(short, known) if w not in _DETAILS], values)
    is_qualified = found.may_be_error or _SCALE.search(text) or "ratio" in words
    if quantity is not None and not label and not side and not is_qualified:
        centrality = own_class[1] if own_class else ""
        return replace(found, role=Role.VALUE, subject=quantity, centrality=centrality)
    return replace(found, subject=axis or "")


def mentioned(text: str, names: Names) -> set[str]:
    """The quantities that prose names, as v2, V_2 or $v_{2}$, but not as a record's version."""
    text = re.sub(r"\\|ins\d+-v\d+", "", _FONT.sub("", folded(text)))
    return {
        name
        for name, spellings in names.quantities.items()
        for spelling in spellings
        if re.search(rf"(?<![a-z\d.]){'[_{}/ ]*'.join(spelling)}(?![a-z\d])", text)
    }
