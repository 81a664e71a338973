"""./bootstrap wheel runs this where only the wheel and its extra `fit` are installed."""

import re
import sys
import tempfile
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

scan = gluonscan.evaluate(
    observable="raa",
    profile="hydro",
    nucleus="O",
    sqrt_s=5360,
    centrality="0-10",
    hadron="charged",
    pT=[10, 20, 40],
    alpha_s=[0.2, 0.25, 0.3, 0.35, 0.4],
    tolerance=3e-2,
    v_tolerance=1e-2,
    threads=2,
)
assert (scan["status"] == 1).all()
truth = scan["full"].sel(alpha_s=0.3).squeeze()
assert ((truth > 0.5) & (truth < 1)).all()
with tempfile.TemporaryDirectory() as folder:
    rows = [f"0-10,{pT},{truth.sel(pT=pT).item()},0.02\n" for pT in (10, 20, 40)]
    points = Path(folder, "points.csv")
    points.write_text("centrality,pT,RAA,stat\n" + "".join(rows))
    result = gluonscan.fit(scan, points, "alpha_s")
    result.save(folder)
    assert Path(folder, "corner.png").exists()
assert abs(result.best["alpha_s"] - 0.3) < 1e-4 < result.error["alpha_s"] < 0.02
assert result.qhat is not None
print("a class of hydro events gives its own alpha_s back in a fit")
