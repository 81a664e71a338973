import os
import sys
import tempfile
from pathlib import Path

import pytest

from harness import BUILD, QUICKSTART, gluonscan

os.environ.update(
    PATH=os.pathsep.join(
        [str(BUILD / "bin"), str(Path(sys.executable).parent), os.environ["PATH"]]
    ),
    OMPI_ALLOW_RUN_AS_ROOT="1",
    OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1",
    OMPI_MCA_rmaps_base_oversubscribe="1",
    PRTE_MCA_rmaps_default_mapping_policy=":oversubscribe",
    # mpirun would wait a second before it follows a rank's non-zero exit.
    OMPI_MCA_odls_base_sigkill_timeout="0",
    MPLBACKEND="agg",
)
if "GLUONSCAN_BUILD" in os.environ:
    os.environ["GLUONSCAN_LIBRARY"] = str(BUILD.resolve() / "lib/libgluonscan.so.1")


@pytest.fixture(scope="session", autouse=True)
def with_own_folder_for_mpi():
    """Launches of Open MPI that share a folder can remove it under each other.

    Its path is short, as it holds sockets.
    """
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ["TMPDIR"] = folder
        yield


@pytest.fixture(autouse=True)
def in_temporary_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def quickstart(tmp_path_factory):
    path = tmp_path_factory.mktemp("quickstart") / "quickstart.h5"
    gluonscan("run", QUICKSTART, "-o", path, ranks=2)
    return path
