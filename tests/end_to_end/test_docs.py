"""The manual's examples run, its links lead somewhere, and its generated pages are current."""

import re
from pathlib import Path

import pytest

import gluonscan as package
import pages
from harness import ROOT, call, gluonscan

PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]


def anchors_of(page):
    """As GitHub makes them."""
    headings = re.findall(r"^#+ (.*)", pages.BLOCK.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_examples_run_and_the_links_lead_somewhere(page):
    Path("scans").symlink_to(ROOT / "scans")
    for command in pages.commands_of(page, Path()):
        call(command)
    prose = pages.BLOCK.sub("", page.read_text())
    for link, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / link if link else page
        assert target.exists(), link
        assert not anchor or anchor in anchors_of(target), f"{link}#{anchor}"
        if link.startswith("tutorial/"):
            assert next(Path().rglob(target.name)).stat().st_size > 3000


def test_every_key_and_option_is_documented():
    manual = "".join(page.read_text() for page in PAGES)
    names = re.findall(r"^  (?:-\w \[ )?--([\w-]+)", gluonscan("--help").stdout, re.MULTILINE)
    assert "kappa" in names
    assert [name for name in names if not re.search(rf"`(--|-\w, --)?{name}\b", manual)] == []


def test_the_generated_pages_are_current():
    advice = "run ./bootstrap pages"
    assert (ROOT / "docs/keys.md").read_text() == call(["gluonscan-keys"]).stdout, advice
    assert (ROOT / "docs/gallery.md").read_text() == pages.gallery_text(), advice


def test_the_changelog_starts_with_this_version():
    version = package.evaluate(observable="kt", n0L=1, x=1, kappa=1).attrs["program_version"]
    assert re.findall(r"^## (\S+)", (ROOT / "CHANGELOG.md").read_text(), re.MULTILINE)[0] == version
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text()
