"""Make the pages and pictures in docs/ that come from the program.

Usage: python pages.py [keys] [gallery] [tutorial] [figures]

`./bootstrap pages` runs it, with gluonscan, gluonscan-keys and the Python commands on the path.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from itertools import takewhile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
BLOCK = re.compile(r"(?:`([\w.]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)
GALLERY_HEAD = """\
<!-- ./bootstrap pages makes this page from the scans. Edit those. -->

# Gallery

Each picture is the default plot of one scan. To make it yourself, or to start from it:

```bash
gluonscan run scans/examples/bjorken.ini -o bjorken.h5
gluonscan-plot bjorken.h5 -o bjorken.png
```
"""


def run(*words: str | Path, folder: Path = ROOT) -> None:
    subprocess.run(words, cwd=folder, check=True)


def commands_of(page: Path, folder: Path) -> list[list[str]]:
    """The blocks marked sh and python, in order. One after "`NAME`:" is saved as that file."""
    commands = []
    for name, language, block in BLOCK.findall(page.read_text()):
        if name:
            (folder / name).write_text(block)
        elif language == "sh":
            commands.append(["bash", "-ec", block])
        elif language == "python":
            commands.append([sys.executable, "-c", block])
    return commands


def gallery_scans() -> list[Path]:
    scans = ROOT / "scans"
    found = [sorted((scans / folder).glob("*.ini")) for folder in ("examples", "raa")]
    return [scans / "quickstart.ini", *found[0], *found[1]]


def gallery_text() -> str:
    sections = [GALLERY_HEAD]
    for scan in gallery_scans():
        lines = scan.read_text().splitlines()
        comment = [line[2:] for line in takewhile(lambda line: line.startswith("#"), lines)]
        keys = "\n".join(lines[len(comment) :])
        path = scan.relative_to(ROOT)
        sections.append(
            f"## {scan.stem}\n\n{' '.join(comment)} The scan is [`{path}`](../{path}).\n\n"
            f"![The plot of {scan.name}](gallery/{scan.stem}.png)\n\n```ini\n{keys}\n```\n"
        )
    return "\n".join(sections)


def keys(_scratch: Path) -> None:
    (DOCS / "keys.md").write_bytes(subprocess.check_output(["gluonscan-keys"]))


def gallery(scratch: Path) -> None:
    (DOCS / "gallery").mkdir(exist_ok=True)
    (DOCS / "gallery.md").write_text(gallery_text())
    for scan in gallery_scans():
        database = scratch / f"gallery_{scan.stem}.h5"
        run("gluonscan", "run", "--quiet", scan, "-o", database)
        run("gluonscan-plot", database, "-o", DOCS / f"gallery/{scan.stem}.png", "--dpi", "80")


def tutorial(scratch: Path) -> None:
    for command in commands_of(DOCS / "tutorial.md", scratch):
        run(*command, folder=scratch)
    (DOCS / "tutorial").mkdir(exist_ok=True)
    for picture in scratch.rglob("*.png"):
        shutil.copy(picture, DOCS / "tutorial")


def figures(_scratch: Path) -> None:
    run(sys.executable, "scans/approximations/figure.py", DOCS / "approximations.png")
    run(sys.executable, "scans/pattern/outside.py", DOCS / "pattern.png")


if __name__ == "__main__":
    makers = {maker.__name__: maker for maker in (keys, gallery, tutorial, figures)}
    if not set(sys.argv[1:]) <= makers.keys():
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as temporary:
        for part in sys.argv[1:] or makers:
            makers[part](Path(temporary))
