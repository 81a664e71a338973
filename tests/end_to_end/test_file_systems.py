"""File systems that fail, files that others hold, and what a database keeps when it grows."""

import fcntl
import os
import shutil
import struct
from pathlib import Path

import h5py
import numpy as np
import pytest

from harness import POINT, ROOT, call, command, curves, gluonscan

GROWN = [*POINT[:-1], "1"]
AS_ROOT = os.geteuid() == 0


@pytest.fixture(scope="module")
def faulty(tmp_path_factory):
    library = tmp_path_factory.mktemp("faulty") / "faulty.so"
    call(
        [
            "cc",
            "-shared",
            "-fPIC",
            Path(__file__).with_name("faulty_file_system.c"),
            "-o",
            library,
            "-ldl",
        ]
    )
    return lambda **fault: os.environ | {"LD_PRELOAD": str(library)} | fault


@pytest.fixture(scope="module")
def one_point(tmp_path_factory):
    path = tmp_path_factory.mktemp("point") / "point.h5"
    gluonscan("run", *POINT, "-o", path)
    return path


@pytest.fixture
def database(one_point, in_temporary_folder):
    return Path(shutil.copy(one_point, "out.h5"))


def without_privileges(*words, code=0):
    """Root too must then obey a file's mode."""
    limits = ["setpriv", "--bounding-set=-all", "--inh-caps=-all"] if AS_ROOT else []
    return call([*limits, *command(words)], code)


@pytest.mark.parametrize("ranks", [None, 2])
def test_nfs_without_locks_gets_a_warning_and_the_same_values(faulty, ranks):
    nfs = faulty(FAULT="locks")
    for count in (2, 3):
        done = gluonscan("run", *curves(count), "-o", "out.h5", ranks=ranks, env=nfs)
        assert "has no locks" in done.stderr
    assert gluonscan("export", "out.h5", env=nfs).stdout == gluonscan("eval", *curves(3)).stdout
    assert os.listdir() == ["out.h5"]


def test_a_file_that_another_program_has_locked_is_read_and_grown(database):
    asks_for_locks = os.environ | {"HDF5_USE_FILE_LOCKING": "TRUE"}
    with database.open() as held:
        fcntl.flock(held, fcntl.LOCK_EX)  # as h5py does for writing
        assert "1 of 1 points" in gluonscan("info", database, env=asks_for_locks).stdout
        assert "2 of 2 points" in gluonscan("run", *GROWN, "-o", database).stderr


def test_a_file_that_is_marked_as_open_is_in_use_and_not_damaged():
    with h5py.File("out.h5", "w", libver="latest") as file:
        file.flush()
        message = gluonscan("run", *POINT, "-o", "out.h5", code=1).stderr
    assert "in use by another program" in message
    assert "overwrite" not in message


@pytest.mark.parametrize("start", [0, 1, 8000])
def test_a_failed_read_is_no_damage(faulty, database, start):
    disk = faulty(FAULT="reads", FAULT_FROM=str(start))
    for words in (["info"], ["run", *POINT, "-o"]):
        message = gluonscan(*words, database, env=disk, code=1).stderr
        assert message == "gluonscan: error: can't read out.h5: Input/output error\n"


def test_a_file_without_permission_is_no_damage(database):
    database.chmod(0o200)
    for words, code in [(["info"], 2), (["run", *POINT, "-o"], 1)]:
        message = without_privileges(*words, database, code=code).stderr
        assert message.endswith("out.h5: Permission denied\n")


def test_a_lock_file_left_by_a_colleague_does_not_stop_a_run(database):
    lock = Path("out.h5.lock")
    lock.touch(0o444)
    with lock.open() as held:
        fcntl.flock(held, fcntl.LOCK_EX)
        assert "another job" in without_privileges("run", *POINT, "-o", database, code=1).stderr
    assert "resuming" in without_privileges("run", *POINT, "-o", database).stderr
    lock.touch(0o000)
    assert "out.h5.lock" in without_privileges("run", *POINT, "-o", database, code=1).stderr


def acl_that_lets_read(user):
    """Linux's form: a version, then a tag, permissions and an ID for each entry."""
    entries = [(0x01, 6, -1), (0x02, 4, user), (0x04, 6, -1), (0x10, 6, -1), (0x20, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


def test_growing_keeps_the_group_the_mode_and_the_acl(database):
    group = 4321 if AS_ROOT else os.getgroups()[-1]
    os.chown(database, -1, group)
    try:
        os.setxattr(database, "system.posix_acl_access", acl_that_lets_read(1234))
    except OSError:
        pytest.skip("this file system has no ACLs")
    assert "warning" not in gluonscan("run", *GROWN, "-o", database).stderr
    assert (database.stat().st_gid, database.stat().st_mode & 0o777) == (group, 0o660)
    assert os.getxattr(database, "system.posix_acl_access") == acl_that_lets_read(1234)
    if AS_ROOT:
        done = without_privileges("run", *POINT[:-1], "3", "-o", database)
        assert "out.h5 can't keep its group 4321" in done.stderr


@pytest.mark.parametrize("merges", [False, True])
def test_growing_keeps_what_the_user_added(database, merges):
    with h5py.File(database, "r+") as file:
        file.attrs.update(note="für Pb–Pb", runs=[1, 2], tags=["a", "bc"], none=h5py.Empty("f"))
        file["full"].attrs["checked"] = True
        file.create_dataset("mine/data", data=np.arange(9), compression="gzip").attrs["unit"] = "fm"
        file["mine/itself"] = file["mine"]
        file["mine/soft"] = h5py.SoftLink("/full")
        file["mine/far"] = h5py.ExternalLink("other.h5", "/full")
    words = ["run", *GROWN]
    if merges:
        gluonscan(*words, "-o", "more.h5")
        words = ["merge", "more.h5"]
    assert "warning" not in gluonscan(*words, "-o", database).stderr
    with h5py.File(database) as file:
        assert file.attrs["note"] == "für Pb–Pb"
        assert (list(file.attrs["runs"]), list(file.attrs["tags"])) == ([1, 2], ["a", "bc"])
        assert file.attrs["none"] == h5py.Empty("f")
        assert file["full"].attrs["checked"]
        assert file["mine/itself/data"][...].tolist() == list(range(9))
        assert file["mine/data"].attrs["unit"] == "fm"
        assert file["mine/soft"].size == 2
        assert file.get("mine/far", getlink=True).filename == "other.h5"
    gluonscan(*words, "-o", database, "--overwrite")
    with h5py.File(database) as file:
        assert "note" not in file.attrs


def test_what_cannot_be_kept_is_named_and_stays_in_the_old_file(database):
    with h5py.File(database, "r+") as file:
        file.create_dataset("ratio", data=[0.5]).dims[0].attach_scale(file["kappa"])
        file["glv"] = [1.0]
        file.attrs["best"] = file["full"].ref
        file["full"].attrs["long_name"] = "mine"
    before = database.read_bytes()
    message = gluonscan("run", *GROWN, "--method", "glv", "-o", database, code=0).stderr
    for name in ["/ratio", "/glv", "best of /", "long_name of /full", "out.h5.old"]:
        assert name in message
    assert Path("out.h5.old").read_bytes() == before


@pytest.mark.parametrize(("integer", "code"), [("int", 0), ("long", 1)])
def test_cmake_refuses_a_lapack_with_wide_integers(integer, code):
    Path("lapack.c").write_text(
        f"typedef {integer} I;\n"
        "void ilaver_(I* a, I* b, I* c) { *a = *b = *c = 3; }\n"
        "double ddot_(I* n, double* x, I* i, double* y, I* j) { return *n > 0 ? *x * *y : 0; }\n"
    )
    call(["cc", "-shared", "-fPIC", "lapack.c", "-o", "liblapack.so"])
    Path("CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.18)\nproject(probe C)\n"
        f'include("{ROOT}/cmake/LapackIntegers.cmake")\n'
    )
    done = call(["cmake", "-B", "build", f"-DLAPACK_LIBRARIES={os.getcwd()}/liblapack.so"], code)
    assert ("32-bit integers" in done.stderr) == (code == 1)
