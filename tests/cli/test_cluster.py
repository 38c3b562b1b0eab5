"""Limits on memory, file systems without locks, and what slurm-submit hands to sbatch."""
import contextlib
import os
import resource
import signal
import socket
import subprocess
import time

import pytest

from support import BUILD, PROGRAM, ROOT, SANITIZED, trials, tridinv, write_suite

unsanitized = pytest.mark.skipif(SANITIZED, reason="the sanitizers own memory and system calls")
NO_LOCKS = {**os.environ, "LD_PRELOAD": str(BUILD / "tests/libfaults.so"), "NO_LOCKS": "1"}


def limited(which, kilobytes, *args, status=0):
    limit = (1024 * kilobytes,) * 2
    return tridinv(*args, status=status, timeout=60,
                   env={**os.environ, "OPENBLAS_NUM_THREADS": "2"},
                   preexec_fn=lambda: resource.setrlimit(which, limit))


@unsanitized
@pytest.mark.parametrize("which, kilobytes", [(resource.RLIMIT_AS, 150000),
                                              (resource.RLIMIT_DATA, 100000)])
def test_with_no_room_for_a_blas_buffer_the_rest_works(which, kilobytes):
    limited(which, kilobytes, "--version")
    limited(which, kilobytes, "compare", "lesp", "--method", "lapack-gtsv,scaled-minors")
    for dense in ["--method", "lapack-getri"], ["--method", "gepp", "--norm", "2"]:
        assert "memory" in limited(which, kilobytes, "compare", "lesp:n=200", *dense,
                                   status=3).stderr


@unsanitized
def test_openblas_starts_no_threads_of_its_own():
    """One thread with a huge stack stands for the many of a large node."""
    subprocess.run(["sh", "-c", 'ulimit -s 200000; ulimit -v 150000; exec "$0" --version', PROGRAM],
                   env={}, check=True, timeout=60, start_new_session=True)


@unsanitized
def test_threads_take_turns_with_the_buffers_that_fit(tmp_path):
    suite = write_suite(tmp_path, "[suite]\nmethods = lapack-getri\n[random]\nn=400\nseed=1..24")
    tridinv("run", suite, "--out", tmp_path / "free", "--threads", 1)
    limited(resource.RLIMIT_AS, 900000, "run", suite, "--out", tmp_path / "tight", "--threads", 16)
    assert trials(tmp_path / "tight") == trials(tmp_path / "free")


@contextlib.contextmanager
def endless_run(folder):
    suite = write_suite(folder, "[random]\nseed = 1..1000000", "endless.ini")
    with subprocess.Popen([PROGRAM, "run", suite, "--out", folder, "--threads", "1"],
                          env=NO_LOCKS) as process:
        try:
            while not (folder / "trials.csv.partial").exists():
                assert process.poll() is None
                time.sleep(0.002)
            yield process
        finally:
            process.kill()


def run_without_locks(folder, status):
    suite = write_suite(folder, "[lesp]")
    return tridinv("run", suite, "--out", folder, "--force", env=NO_LOCKS, status=status).stderr


@unsanitized
@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_without_locks_there_is_still_one_writer(tmp_path, ending):
    with endless_run(tmp_path) as process:
        assert f"process {process.pid} on {socket.gethostname()}" in run_without_locks(tmp_path, 2)
        process.send_signal(ending)
        process.wait()
    assert (tmp_path / ".lock.owner").exists() == (ending == signal.SIGKILL)
    run_without_locks(tmp_path, 0)
    assert not (tmp_path / ".lock.owner").exists()


@unsanitized
def test_another_hosts_lease_holds_until_it_runs_out(tmp_path):
    lease = tmp_path / ".lock.owner"
    lease.write_text("999999999 on node17")
    assert "node17" in run_without_locks(tmp_path, 2)
    os.utime(lease, (time.time() - 70,) * 2)
    run_without_locks(tmp_path, 0)


@pytest.mark.parametrize("options, environment, array", [
    ([], {}, "0-3"),
    (["--array=0-3%2"], {}, "0-3%2"),
    (["--array", "%2"], {}, "0-3%2"),
    (["-a", "1%3"], {}, "0-3%3"),
    (["-a0-3"], {}, "0-3"),
    ([], {"SBATCH_ARRAY_INX": "0-3%2"}, "0-3%2"),
])
def test_only_the_shards_are_an_array(tmp_path, options, environment, array):
    sbatch = tmp_path / "sbatch"
    sbatch.write_text('#!/bin/sh\necho "$SBATCH_ARRAY_INX" "$@" >>"$0.log"\necho 41\n')
    sbatch.chmod(0o755)
    subprocess.run([ROOT / "scripts/slurm-submit", "quick", tmp_path, "4", *options, "--time=5",
                    "--", "--force"], check=True, capture_output=True,
                   env={"PATH": f"{tmp_path}:{os.environ['PATH']}", "TRIDINV": str(PROGRAM),
                        **environment})
    shards, merge = map(str.split, (tmp_path / "sbatch.log").read_text().splitlines())
    common = ["--parsable", "--requeue", "--open-mode=append", "--time=5"]
    assert shards[:6] == [*common, "--job-name=tridinv", f"--array={array}"]
    assert merge[:6] == [*common, "--job-name=tridinv-merge", "--dependency=afterany:41"]
    assert shards[-1] == merge[-1] == "--force"
