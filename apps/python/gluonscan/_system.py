"""Finds the nuclei, the energy, the hadron and the class that a file's prose names."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from gluonscan._csv import RANGE
from gluonscan._selection import plain
from gluonscan._series import Span, System

_Fact = TypeVar("_Fact")

_PAIR = (
    r"(?<![A-Za-z])(?:(?i:(p|d|he|pb|au|xe|cu)[-+–_ ]{0,2}(pb|au|xe|cu))"
    r"|(O|U|Ne|Ru|Zr)[-+– ]?\3)(?![A-Za-z])"
)
_ROOT_S = r"(?i:sqrt|√)[ (_]*[sS](?![a-z])[ _)]*(?:NN|/NUCLEON)?"
_ENERGY = re.compile(
    rf"(?:{_PAIR}|{_ROOT_S})(?:[ ,:=_)]|collisions|at)*"
    r"(?P<number>\d+(?:\.\d+)?)(?![\d.]*[-–%\d])[ ~]*(?P<unit>(?i:[GT]eV))?"
)
#: GeV. A smaller number without a unit is in TeV, or is no energy.
_LEAST_BARE_ENERGY = 100
_HADRONS = {
    "charged": r"(?i:charged(?![- ](?:pion|kaon|(?:particle[- ])?jet))|h(?:\+-|±|pm))",
    "pi0": r"(?i:pi0|π0|π⁰|neutral pions?)",
    "D0": r"(?<!non-prompt )(?<!nonprompt )(?i:d0|d⁰)",
    "non-prompt D0": r"(?i:non-?prompt d[0⁰])",
    "B": r"B(?:\+-?|±|pm|[- ]mesons?)|(?i:bplus)",
}
#: What no scan computes. These count only where a text names none of the above.
_OTHER_PROBES = {"jet": r"(?i:jets|jet R_?AA)", "J/psi": r"(?i:J/(?:psi|ψ))"}
_ELEMENTS = {"lead": "Pb", "gold": "Au", "xenon": "Xe", "oxygen": "O"}


def _with_symbols(text: str) -> str:
    """Such as Xe+Xe for xenon-xenon or 129Xe+129Xe."""
    for name, symbol in _ELEMENTS.items():
        text = re.sub(rf"(?i)\b{name}[-+– ]+(?:on[- ])?{name}\b", f"{symbol}+{symbol}", text)
    return re.sub(r"(?<![\d.])(\d{1,3})([A-Z][a-z]?)[-+– ]*\1\2(?![A-Za-z])", r"\2+\2", text)


def _nuclei(text: str) -> set[str]:
    found = set()
    for one, other, both in re.findall(_PAIR, text):
        one, other = (n.title() if len(n) > 1 else n.lower() for n in (one, other))
        found.add(both or (one if one == other else f"{one}+{other}"))
    return found


def _energies(text: str) -> set[float]:
    text = re.sub(r"keyword cmenergies:(.*)", lambda m: f" {m[1]}".replace(" ", " sqrt s "), text)
    found = set()
    for energy in _ENERGY.finditer(text):
        number, unit = float(energy["number"]), (energy["unit"] or "").lower()
        if unit or number >= _LEAST_BARE_ENERGY:
            found.add(round(1000 * number, 6) if unit == "tev" else number)
    return found - {round(energy, -3) for energy in found if energy % 1000}  # 5 TeV for 5.02


def _hadrons(text: str) -> set[str]:
    def named(part: str, forms: Mapping[str, str] = _HADRONS) -> set[str]:
        return {
            name
            for name, form in forms.items()
            if re.search(rf"(?<![A-Za-z\d])(?:{form})(?![A-Za-z\d])", part)
        }

    products = re.findall(r"--> *(\S.{0,40}?) X\b", text)  # as in "PB PB --> PI0 X"
    made = {name for one in products for name in named(one) or [one]}
    return made or named(text) or named(text, _OTHER_PROBES)


def _first_said(find: Callable[[str], set[_Fact]], texts: Sequence[str]) -> _Fact | None:
    """The first text that says anything decides. If it names several, it leaves the fact open."""
    found = next(filter(None, map(find, texts)), set())
    return found.pop() if len(found) == 1 else None


def _without_latex(text: str) -> str:
    return re.sub(r"\\(?:math)?(?:rm|text|it)(?![a-z])|\\[,;! ]|[$\\{}^]", "", text)


def system_of(settings: Mapping[str, str], comments: str, file_name: str) -> System:
    """From the qualifiers of a series, or else the file's comments, or else its name."""
    lines, stated = [], {}
    for title, text in settings.items():
        name, _, unit = title.replace("(GeV", "[GeV").replace("(TeV", "[TeV").partition("[")
        lines.append(f"{name} {text} {unit.rstrip('])')}")
        stated[plain(name)] = text
    texts = [
        _with_symbols(_without_latex(text)) for text in ("\n".join(lines), comments, file_name)
    ]
    nucleus, hadron = stated.get("nucleus"), stated.get("hadron")
    return System(
        _first_said(_nuclei, [nucleus] if nucleus else texts) or nucleus,
        _first_said(_energies, texts),
        _first_said(_hadrons, [hadron] if hadron else texts) or hadron,
    )


def described_centrality(comments: str) -> Span | None:
    """As in "centrality: 0-5" or "the 0-5 % most central collisions", if there is just one."""
    text = _without_latex(comments)
    span = rf"(?<![\d.]){RANGE.pattern}"
    forms = [rf"(?i:centrality)(?: class| bin)?[ :=]*{span}", rf"{span} (?:most )?central"]
    if not any(re.search(form, text) for form in forms):
        return None
    ends = {
        (float(low), float(high))
        for form in [*forms, rf"{span}(?<=%)"]
        for low, high in re.findall(form, text)
    }
    low, high = ends.pop()
    return Span((low + high) / 2, low, high) if not ends and 0 <= low < high <= 100 else None
