"""The libraries that only a fit needs."""

import importlib.util

_PACKAGES = ("scipy", "emcee", "corner")


def require() -> None:
    if missing := [name for name in _PACKAGES if importlib.util.find_spec(name) is None]:
        raise ImportError(
            f"a fit needs {', '.join(missing)}, which the extra 'fit' of gluonscan installs: "
            f"run pip install {' '.join(missing)}"
        )
