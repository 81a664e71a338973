"""The blocks marked sh and python run, in order. One after "`NAME`:" is saved as that file."""

import re
import sys
from pathlib import Path

import pytest

from harness import ROOT, call, gluonscan

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:`([\w.]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_examples_run_and_the_links_lead_somewhere(page):
    Path("scans").symlink_to(ROOT / "scans")
    text = page.read_text()
    for name, language, block in BLOCK.findall(text):
        if name:
            Path(name).write_text(block)
        elif language == "sh":
            call(["bash", "-ec", block])
        elif language == "python":
            call([sys.executable, "-c", block])
    for link in re.findall(r"\]\((?!https?:)([^)#]+)", BLOCK.sub("", text)):
        assert (page.parent / link).exists(), link


def test_every_key_and_option_is_documented():
    manual = "".join(page.read_text() for page in PAGES)
    names = re.findall(r"^  (?:-\w \[ )?--([\w-]+)", gluonscan("--help").stdout, re.MULTILINE)
    assert "kappa" in names
    assert [name for name in names if not re.search(rf"`(--|-\w, --)?{name}\b", manual)] == []
