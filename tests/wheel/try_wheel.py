"""./bootstrap wheel runs this where only the wheel is installed."""

import re
import sys
from pathlib import Path

import cffi

import gluonscan

#: The manylinux policy lets a wheel count on these.
ON_EVERY_LINUX = r"(ld-linux.*|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|z))\.so"


def loaded_libraries():
    return set(re.findall(r"/\S+\.so\S*", Path("/proc/self/maps").read_text()))


cffi.FFI()  # Its libraries are not the wheel's.
before = loaded_libraries()
data = gluonscan.evaluate(
    observable="kt", method=["full", "nested"], n0L=1, x=[1, 2], kappa=2, tolerance=0.01, threads=2
)
assert (data["status"] == 1).all()
assert (abs(data["full"] - data["nested"]) <= data["full_error"] + data["nested_error"]).all()
foreign = [
    path
    for path in loaded_libraries() - before
    if not path.startswith(sys.prefix)
    if "lib-dynload" not in path and not re.match(ON_EVERY_LINUX, Path(path).name)
]
assert not foreign, f"the wheel needs {foreign}"
print(f"gluonscan {data.program_version} computes with the wheel's own libraries")
