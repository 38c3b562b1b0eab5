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
FAULTS = {**os.environ, "LD_PRELOAD": str(BUILD / "tests/libfaults.so")}
NO_LOCKS = {**FAULTS, "NO_LOCKS": "1"}
LOCAL_LOCKS = {**FAULTS, "LOCAL_LOCKS": "1"}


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
    tridinv("run", suite, "--out", tmp_path / "free", "--threads", 1,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "2"})
    limited(resource.RLIMIT_AS, 900000, "run", suite, "--out", tmp_path / "tight", "--threads", 16)
    assert trials(tmp_path / "tight") == trials(tmp_path / "free")


@contextlib.contextmanager
def endless_run(folder, env):
    suite = write_suite(folder, "[random]\nseed = 1..20000\nn = 100", "endless.ini")
    with subprocess.Popen([PROGRAM, "run", suite, "--out", folder, "--threads", "1"], env=env,
                          stderr=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until_it_writes(process, folder):
    while not (folder / "trials.csv.partial").exists():
        assert process.poll() is None
        time.sleep(0.002)


def suspend(process):
    process.send_signal(signal.SIGSTOP)
    os.waitpid(process.pid, os.WUNTRACED)


def short_run(folder, env, status):
    suite = write_suite(folder, "[lesp]")
    return tridinv("run", suite, "--out", folder, "--force", env=env, status=status).stderr


def leave_a_dead_lease(path):
    path.write_text("999999999 on node17")
    os.utime(path, (time.time() - 70,) * 2)


@unsanitized
@pytest.mark.parametrize("env", [NO_LOCKS, LOCAL_LOCKS], ids=["no-locks", "local-locks"])
@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_without_shared_locks_there_is_still_one_writer(tmp_path, env, ending):
    with endless_run(tmp_path, env) as process:
        wait_until_it_writes(process, tmp_path)
        assert f"process {process.pid} on {socket.gethostname()}" in short_run(tmp_path, env, 2)
        process.send_signal(ending)
        process.wait()
    assert (tmp_path / ".lock.owner").exists() == (ending == signal.SIGKILL)
    short_run(tmp_path, env, 0)
    assert not (tmp_path / ".lock.owner").exists()


def test_another_hosts_lease_holds_until_it_runs_out(tmp_path):
    (tmp_path / ".lock.owner").write_text("999999999 on node17")
    assert "node17" in short_run(tmp_path, None, 2)
    leave_a_dead_lease(tmp_path / ".lock.owner")
    leave_a_dead_lease(tmp_path / ".lock.owner.next")  # of a process killed as it took over
    short_run(tmp_path, None, 0)
    assert not list(tmp_path.glob(".lock.owner*"))


@unsanitized
@pytest.mark.parametrize("looks", [1, 2])
def test_of_two_that_find_a_lease_dead_only_one_takes_it(tmp_path, looks):
    """The first is suspended when it has read the lease once, or twice."""
    lease = tmp_path / ".lock.owner"
    leave_a_dead_lease(lease)
    with endless_run(tmp_path, {**NO_LOCKS, "STOP_AT_LEASE": str(looks)}) as first:
        os.waitpid(first.pid, os.WUNTRACED)
        assert "node17" in lease.read_text()
        with endless_run(tmp_path, NO_LOCKS) as second:
            while second.poll() is None and not (tmp_path / "trials.csv.partial").exists():
                time.sleep(0.002)
            first.send_signal(signal.SIGCONT)
            winner, loser = (second, first) if second.poll() is None else (first, second)
            assert loser.wait(timeout=20) == 2 and "another tridinv" in loser.stderr.read()
            wait_until_it_writes(winner, tmp_path)
            assert lease.read_text().startswith(f"{winner.pid} on ")


@unsanitized
def test_a_writer_that_slept_through_its_lease_stops(tmp_path):
    with endless_run(tmp_path, LOCAL_LOCKS) as sleeper:
        wait_until_it_writes(sleeper, tmp_path)
        suspend(sleeper)
        (tmp_path / "heir").write_text("999999999 on node17")
        (tmp_path / "heir").replace(tmp_path / ".lock.owner")
        sleeper.send_signal(signal.SIGCONT)
        assert sleeper.wait(timeout=20) == 2 and "has taken" in sleeper.stderr.read()
    assert "node17" in (tmp_path / ".lock.owner").read_text()


def submit(folder, *arguments, **environment):
    """The words of each call of sbatch."""
    sbatch = folder / "sbatch"
    sbatch.write_text('#!/bin/sh\necho "$SBATCH_ARRAY_INX" "$@" >>"$0.log"\necho 41\n')
    sbatch.chmod(0o755)
    subprocess.run([ROOT / "scripts/slurm-submit", *arguments], check=True, capture_output=True,
                   env={"PATH": f"{folder}:{os.environ['PATH']}", "TRIDINV": str(PROGRAM),
                        **environment})
    return [line.split() for line in (folder / "sbatch.log").read_text().splitlines()]


def test_a_requeued_task_is_forced_only_until_it_has_begun(tmp_path):
    shard = tmp_path / "out/shards/0"
    tridinv("run", write_suite(tmp_path, "[lesp]", "earlier.ini"), "--out", shard)
    suite = write_suite(tmp_path, "[dorr]")
    array, _ = submit(tmp_path, suite, tmp_path / "out", "1", "--", "--force")
    os.utime(shard / "manifest.json", (time.time() - 20,) * 2)
    os.utime(tmp_path / "out/logs/submitted", (time.time() - 10,) * 2)

    def task(restarts):
        slurm = {"SLURM_ARRAY_TASK_ID": "0", "SLURM_RESTART_COUNT": str(restarts)}
        return subprocess.run(array[array.index("--task") - 1:], env={**os.environ, **slurm},
                              check=True, capture_output=True, text=True).stderr

    assert "earlier" not in task(restarts=1) and b"dorr" in trials(shard)
    assert "finished earlier" in task(restarts=2)
    assert "earlier" not in task(restarts=0)


@pytest.mark.parametrize("options, environment, array", [
    ([], {}, "0-3"),
    (["--array=0-3%2"], {}, "0-3%2"),
    (["--array", "%2"], {}, "0-3%2"),
    (["-a", "1%3"], {}, "0-3%3"),
    (["-a0-3"], {}, "0-3"),
    ([], {"SBATCH_ARRAY_INX": "0-3%2"}, "0-3%2"),
])
def test_only_the_shards_are_an_array(tmp_path, options, environment, array):
    shards, merge = submit(tmp_path, "quick", tmp_path, "4", *options, "--time=5", "--", "--force",
                           **environment)
    common = ["--parsable", "--requeue", "--open-mode=append", "--time=5"]
    assert shards[:6] == [*common, "--job-name=tridinv", f"--array={array}"]
    assert merge[:6] == [*common, "--job-name=tridinv-merge", "--dependency=afterany:41"]
    assert shards[-1] == merge[-1] == "--force"
