"""Sphinx's settings for `./bootstrap docs`. The pages stay where GitHub shows them.

The site's folder is the checkout. The README is its first page, and its table of pages gives the
order of the others. Doxygen reads the public headers, and autodoc the Python package.
"""

import re
import subprocess
from importlib.metadata import version as installed_version
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
HEADERS = ROOT / "build/site-headers"
MATHJAX = Path("/usr/share/javascript/mathjax")
API_PAGES = ["apps/manual/site/python", "apps/manual/site/cpp", "apps/manual/site/c"]
DOXYGEN = f"""
INPUT = "{ROOT}/lib/api/gluonscan" "{ROOT}/lib/errors/error.hpp"
EXCLUDE = "{ROOT}/lib/api/gluonscan/error.hpp" "{ROOT}/lib/api/gluonscan/gluonscan.f90"
OUTPUT_DIRECTORY = "{HEADERS}"
GENERATE_XML = YES
GENERATE_HTML = NO
GENERATE_LATEX = NO
QUIET = YES
WARN_IF_UNDOCUMENTED = NO
MACRO_EXPANSION = YES
EXPAND_ONLY_PREDEF = YES
PREDEFINED = GLUONSCAN_API=
"""

project = "gluonscan"
release = installed_version("gluonscan")
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "breathe"]
root_doc = "README"
include_patterns = ["*.md", "docs/*.md", "tests/reference/README.md", "apps/manual/site/*.rst"]
myst_fence_as_directive = ["math"]
myst_heading_anchors = 3
default_role = "code"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
autoclass_content = "both"
breathe_projects = {project: str(HEADERS / "xml")}
breathe_default_project = project
html_theme = "furo"
html_title = f"gluonscan {release}"
html_show_copyright = False
if MATHJAX.exists():  # The site then shows its formulas without a connection.
    html_static_path = [str(MATHJAX)]
    mathjax_path = "MathJax.js?config=TeX-AMS_SVG"


def add_contents(_app: Any, name: str, source: list[str]) -> None:
    if name == root_doc:
        table = source[0][source[0].index("| page |") :]
        pages = dict.fromkeys(re.findall(r"\]\(([\w/]+)\.md\)", table))
        entries = "\n".join([*pages, *API_PAGES])
        source[0] += f"\n```{{toctree}}\n:hidden:\n\n{entries}\n```\n"


def add_index(app: Any, _error: Any) -> None:
    first = Path(app.outdir, f"{root_doc}.html")
    if first.exists():
        first.with_name("index.html").write_bytes(first.read_bytes())


def setup(app: Any) -> None:
    subprocess.run(["doxygen", "-"], input=DOXYGEN, text=True, check=True)
    app.connect("source-read", add_contents)
    app.connect("build-finished", add_index)
