"""Kills, full disks and failing allocations lose nothing."""
import os
import random
import resource
import signal
import subprocess
import time

import pytest

from marks import in_ci
from support import BUILD, PROGRAM, SANITIZED, trials, tridinv, write_suite

LONG = "[suite]\nmethods = kw-extended, gepp\n[random]\nn = 8, 40\nseed = 1..6000"
SHORT = """[suite]
methods = kw-extended, lapack-gtsv
norms = 1, 2
[periodic]
n = 3, 4
sub = 0.1:0.2
[files]
a.mtx
"""


def size_of(path):
    try:
        return path.stat().st_size
    except FileNotFoundError:
        return 0


def start(suite, out, threads=2):
    return subprocess.Popen([PROGRAM, "run", suite, "--out", out, "--threads", str(threads)],
                            stderr=subprocess.DEVNULL,
                            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))


def wait_for_bytes(process, out, count):
    while process.poll() is None and size_of(out / "trials.csv.partial") < count:
        time.sleep(0.001)


@pytest.fixture(scope="module")
def long_run(tmp_path_factory):
    home = tmp_path_factory.mktemp("long")
    suite = write_suite(home, LONG)
    tridinv("run", suite, "--out", home)
    return suite, trials(home)


@in_ci
def test_kills_at_random_moments(long_run, tmp_path):
    suite, expected = long_run
    chance = random.Random(1)
    killed = 0
    for target in [0] * 4 + sorted(chance.sample(range(len(expected)), 16)):
        with start(suite, tmp_path, chance.randint(1, 3)) as process:
            wait_for_bytes(process, tmp_path, target)
            time.sleep(chance.uniform(0, 0.01))
            process.send_signal(chance.choice([signal.SIGKILL, signal.SIGINT, signal.SIGTERM]))
        if (tmp_path / "manifest.json").exists():
            break
        killed += 1
        tridinv("verify", tmp_path, status=2)
    assert killed > 4
    assert "finished earlier" in tridinv("run", suite, "--out", tmp_path).stderr
    assert trials(tmp_path) == expected
    assert sorted(os.listdir(tmp_path)) == [".lock", "manifest.json", "trials.csv"]


def test_one_run_at_a_time(long_run, tmp_path):
    endless = write_suite(tmp_path, "[random]\nseed = 1..20000\nn = 100")
    with start(endless, tmp_path, 1) as process:
        wait_for_bytes(process, tmp_path, 1)
        process.send_signal(signal.SIGSTOP)
        try:
            error = tridinv("run", long_run[0], "--out", tmp_path, "--force", status=2).stderr
        finally:
            process.kill()
    assert "another tridinv is writing" in error


@pytest.mark.parametrize("damage", [b"", b"\0" * 4096 + b"1e-16\r\n", b'"random:n=8,se\r\n'])
def test_a_full_disk_and_what_a_power_cut_leaves(long_run, tmp_path, damage):
    suite, expected = long_run
    for room in 100, 1000001, len(expected) - 1:
        error = tridinv("run", suite, "--out", tmp_path, status=3, preexec_fn=lambda: (
            resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))).stderr
        assert "cannot write" in error
        assert not {"manifest.json", "trials.csv"} & set(os.listdir(tmp_path))
    with open(tmp_path / "trials.csv.partial", "ab") as partial:
        partial.write(damage)
    assert "23998 of them finished earlier" in tridinv("run", suite, "--out", tmp_path).stderr
    assert trials(tmp_path) == expected


def run_with_fault(fault, number, *args):
    """Run the program with its call `number` of a kind failing; None if it made no such call."""
    done = subprocess.run([PROGRAM, *map(str, args)], capture_output=True, text=True, env={
        **os.environ, "LD_PRELOAD": str(BUILD / "tests/libfaults.so"), fault: str(number)})
    return done if "fault injected" in done.stderr else None


@pytest.mark.skipif(SANITIZED, reason="the sanitizers own the allocator")
@pytest.mark.parametrize("fault, step", [("FAIL_ALLOCATION", 3 if os.environ.get("CI") else 11),
                                         ("FAIL_COMMIT", 1), ("KILL_AT_COMMIT", 1)])
def test_each_call_may_fail(tmp_path, fault, step):
    tridinv("generate", "lesp:n=3", "-o", tmp_path / "a.mtx")
    suite = write_suite(tmp_path, SHORT)
    tridinv("run", suite, "--out", tmp_path / "clean")
    number = 1
    while done := run_with_fault(fault, number, "run", suite, "--out", tmp_path / str(number),
                                 "--threads", 1):
        out = tmp_path / str(number)
        endings = (-signal.SIGKILL,) if "KILL" in fault else (0, 3)
        if "libgomp: Out of memory" in done.stderr:
            endings = (1,)  # GCC's OpenMP ends the program itself
        assert done.returncode in endings, done.stderr
        if (out / "manifest.json").exists() or done.returncode == 0:
            assert trials(out) == trials(tmp_path / "clean")
        tridinv("run", suite, "--out", out)
        assert trials(out) == trials(tmp_path / "clean")
        assert sorted(os.listdir(out)) == [".lock", "manifest.json", "trials.csv"]
        number += step
    assert number > 7
