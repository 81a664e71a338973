"""gluonscan-plot draws two axes as a map, and k with phi as the transverse plane."""

import numpy as np
import pytest
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

import gluonscan
import made_up
from harness import gluonscan as program
from made_up import figure_of


def value_at(mesh, x, y):
    """That of the cell whose centre is nearest."""
    corners = mesh.get_coordinates()
    centres = (corners[1:, 1:] + corners[:-1, :-1]) / 2
    return mesh.get_array().flat[np.argmin(np.hypot(centres[..., 0] - x, centres[..., 1] - y))]


@pytest.fixture
def product():
    """The axis b falls, and c gives the panels."""
    a, b, c = np.arange(1.0, 6), np.geomspace(1000, 1, 4), np.array([1.0, 2])
    values = a[:, None, None] * b[:, None] * c
    numbers = {"full": values, "full_error": 0, "ho": 2 * values, "ho_error": 0}
    made_up.write("product.h5", {"a": a, "b": b, "c": c}, numbers)
    return "product.h5"


def test_any_two_axes_are_a_map(product):
    *panels, _bar = figure_of(product, "--y", "b").axes
    assert len(panels) == 4
    assert (panels[0].get_xscale(), panels[0].get_yscale()) == ("linear", "log")
    (mesh,) = panels[3].collections
    assert isinstance(mesh.norm, LogNorm)
    assert np.allclose(mesh.get_array(), 4 * np.outer([1, 10, 100, 1000], range(1, 6)))
    panel, _bar = figure_of(product, "--x", "c", "--y", "a", "--select=b=10", "--ratio=full").axes
    assert np.array_equal(panel.collections[0].get_array(), np.full((5, 2), 2))


def test_plot_draws_one_map_on_given_axes(product):
    data, ax = gluonscan.open(product), Figure().add_subplot()
    with pytest.raises(gluonscan.InputError, match="holds one map"):
        gluonscan.plot(data, ax, y="b")
    gluonscan.plot(data, ax, x="b", y="c", select={"a": 3}, methods="full", ylim=(1, 2))
    assert np.allclose(ax.collections[0].get_array(), np.outer([3, 6], [1, 10, 100, 1000]))
    assert ax.get_ylim() == (1, 2)


def test_a_map_refuses_what_it_cannot_show(product):
    for flags, cause in [
        (["--x", "a", "--y", "a"], "another axis than a"),
        (["--y", "d"], "no axis 'd'"),
        (["--y", "a", "--data", "points.csv"], "can't be drawn on a map"),
    ]:
        with pytest.raises(gluonscan.InputError, match=cause):
            figure_of(product, *flags)


def test_a_pattern_is_drawn_in_the_plane_and_its_legs_have_no_value():
    keys = {"n0": 1, "mu": 0.6, "L": 4, "omega": 3, "theta": 0.4, "observable": "antenna_kt"}
    flags = [f"--{key}={value}" for key, value in keys.items()]
    done = program(
        "run", *flags, "--k=lin(0.4, 2.4, 6)", "--phi=lin(0, 3, 7)", "-o", "p.h5", code=3
    )
    assert "singular on a leg" in done.stdout + done.stderr
    pattern = gluonscan.open("p.h5")["full"].squeeze()
    assert int(pattern.isnull().sum()) == 1
    alone = gluonscan.evaluate(**keys, k=1.6, phi=2)["full"].item()
    assert pattern.sel(k=1.6, phi=2, method="nearest").item() == pytest.approx(alone, rel=2e-4)

    panel, _bar = figure_of("p.h5").axes
    upper, lower = panel.collections
    assert upper.norm(0) == 0.5  # White, between the values of the two signs.
    assert np.allclose(panel.lines[0].get_xdata(), [0, 1.2])
    assert value_at(upper, 1.2, 0) is np.ma.masked
    for mesh, side in [(upper, 1), (lower, -1)]:
        shown = value_at(mesh, 1.6 * np.cos(2), side * 1.6 * np.sin(2))
        assert shown == pytest.approx(alone, rel=2e-4)
    assert not figure_of("p.h5", "--x", "k", "--no-errors").axes[0].collections
