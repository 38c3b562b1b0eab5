"""Every command that writes, against every slip that could cost a user a file."""
import fcntl
import json
import os
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

from support import BUILD, PROGRAM, ROOT, SANITIZED, trials, tridinv

# The commands. Each runs in a folder that holds a.mtx, suite.ini and the shard part/.
WRITE_A_FILE = {
    "generate": "generate a.mtx",
    "invert": "invert a.mtx",
    "diagonal": "diagonal a.mtx",
    "exact": "exact a.mtx",
    "heatmap": "heatmap a.mtx",
    "solve": "solve lesp:n=3 a.mtx",
}
WRITE_A_FOLDER = {
    "run": "run suite.ini",
    "merge": "merge part",
    "search": "search --trials 20 -n 3",
    "assess": "assess -m scaled-minors --trials 1000",
    "bench": "bench --quick --part kernels",
    "conjecture": "conjecture --trials 10000 --max-n 16",
    "paper": "paper",
}
SLOW = {"assess", "conjecture", "paper"}  # these are run to their end only once

each_file_command = pytest.mark.parametrize("name", WRITE_A_FILE)
each_folder_command = pytest.mark.parametrize("name", WRITE_A_FOLDER)
injects_faults = pytest.mark.skipif(SANITIZED, reason="the sanitizers own the allocator")
THOMAS = BUILD / "tests/thomas.so"


def words(name, *more, to=None):
    if name in WRITE_A_FILE:
        return [*WRITE_A_FILE[name].split(), "--output", to or "x.csv", *more]
    return [*WRITE_A_FOLDER[name].split(), "--out", to or "out", *more]


def everything(folder="."):
    """What a user could lose or be left with: all files, and all hidden folders."""
    return {str(path): path.read_bytes() if path.is_file() else None
            for path in Path(folder).rglob("*")
            if path.name != ".lock" and (not path.is_dir() or path.name.startswith("."))}


def refused(args, reason, **options):
    """Results that were computed and then turned away would wait in a hidden folder."""
    before = everything()
    assert reason in tridinv(*args, status=2, **options).stderr
    assert everything() == before


def with_fault(args, **faults):
    def hear_signals():
        for number in signal.SIGINT, signal.SIGHUP:
            signal.signal(number, signal.SIG_DFL)

    done = subprocess.run(
        [PROGRAM, *args], capture_output=True, text=True, preexec_fn=hear_signals, timeout=600,
        env={**os.environ, "LD_PRELOAD": str(BUILD / "tests/libfaults.so"),
             **{key: str(int(value)) for key, value in faults.items()}})
    return done if "fault injected" in done.stderr else None


def listed(folder):
    return list(json.loads(Path(folder, "manifest.json").read_text())["files"])


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    home = tmp_path_factory.mktemp("inputs")
    tridinv("generate", "lesp:n=3", "-o", home / "a.mtx")
    (home / "suite.ini").write_text("[suite]\nmethods = gepp\n[files]\na.mtx\n")
    tridinv("run", "suite.ini", "--out", "part", cwd=home)
    return home


@pytest.fixture(autouse=True)
def in_a_users_folder(inputs, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(inputs, tmp_path / "here"))


@pytest.fixture(scope="module")
def finished(inputs, tmp_path_factory):
    """finished(name) is a folder with that command's results."""
    home = tmp_path_factory.mktemp("finished")

    def results(name):
        if not (home / name).exists():
            tridinv(*words(name, to=home / name), cwd=inputs)
        return home / name
    return results


def test_the_tables_have_every_command_that_writes():
    sections = re.split(r'\.SS "tridinv ', tridinv("--manual-page").stdout.replace("\\", ""))[1:]
    sections = [text for text in sections if not text.startswith("reproduce")]  # it calls the rest
    for option, table in ("--output FILE", WRITE_A_FILE), ("--out DIR", WRITE_A_FOLDER):
        assert {re.match(r"\w+", text)[0] for text in sections if option in text} == set(table)


@each_file_command
def test_no_output_replaces_an_input(name):
    os.link("a.mtx", "hard.csv")
    os.symlink("a.mtx", "soft.csv")
    os.symlink(".", "again")
    for spelling in "a.mtx", "part/../a.mtx", Path.cwd() / "a.mtx", "again/a.mtx", "hard.csv", \
            "soft.csv":
        refused(words(name, to=spelling), "same file as the input a.mtx")
    with open("a.mtx") as matrix:
        piped = ["-" if word == "a.mtx" else word for word in words(name, to="hard.csv")]
        refused(piped, "standard input", stdin=matrix)
    before = everything()
    with open("a.mtx", "a") as matrix:
        assert subprocess.run([PROGRAM, *WRITE_A_FILE[name].split()], stdout=matrix).returncode == 2
    assert everything() == before


@each_file_command
def test_an_input_that_is_named_through_a_link_is_kept_too(name):
    os.symlink("a.mtx", "soft.mtx")
    for output in "a.mtx", "soft.mtx":
        linked = ["soft.mtx" if word == "a.mtx" else word for word in WRITE_A_FILE[name].split()]
        refused([*linked, "--output", output], "same file as the input soft.mtx")


def test_a_plug_in_is_an_input():
    shutil.copy(THOMAS, "mine.so")
    refused(words("invert", "--plugin", "./mine.so", to="mine.so"), "same file as the input")


def test_pictures_and_reports_keep_the_same_rules():
    os.link("a.mtx", "a.svg")
    refused(words("heatmap", to="a.svg"), "same file as the input")
    os.link("a.mtx", "part/report.html")
    refused(["report", "part"], "in the way")


@each_file_command
def test_a_bad_output_is_found_before_the_work(name):
    Path("a.mtx").write_text("the work would fail on this")
    Path("x.csv").write_text("mine")
    Path("x.csv").chmod(0o444)
    refused(words(name), "x.csv is write-protected")
    refused(words(name, to="nowhere/x.csv"), "cannot write nowhere/x.csv")
    refused(words(name, to="part"), "cannot write part")


@each_file_command
def test_an_earlier_output_is_replaced_through_its_link(name):
    os.symlink("part/target.csv", "x.csv")
    for _ in "made", "replaced":
        tridinv(*words(name))
        assert Path("x.csv").is_symlink() and "0" in Path("part/target.csv").read_text()
        Path("part/target.csv").write_text("old")


def test_standard_output_by_another_name_is_appended_to():
    Path("log").write_text("mine\n")
    with open("log", "a") as log:
        subprocess.run([PROGRAM, *words("invert", to="/dev/stdout")], stdout=log, check=True)
    assert Path("log").read_text().startswith("mine\n%%MatrixMarket")


@injects_faults
@each_file_command
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_an_interrupt_leaves_the_old_file_and_no_other(name, ending):
    Path("x.csv").write_text("old")
    before = everything()
    assert with_fault(words(name), KILL_AT_COMMIT=1, KILL_WITH=ending).returncode == -ending
    assert everything() == before


@each_folder_command
def test_a_file_in_the_way_is_found_before_the_work(name, finished):
    one_of_each = {os.path.dirname(file) or file: file for file in listed(finished(name))}
    for file in {*one_of_each, *one_of_each.values(), "manifest.json", "unfinished.json"}:
        Path("out", file).parent.mkdir(parents=True)
        Path("out", file).write_text('{"mine": true}')
        refused(words(name, "--force"), "in the way")
        shutil.rmtree("out")


@each_folder_command
def test_protected_and_edited_results_stay(name, finished):
    shutil.copytree(finished(name), "out")
    file = Path("out", listed("out")[0])
    file.write_text("edited")
    refused(words(name), "has changed")
    file.chmod(0o444)
    refused(words(name, "--force"), "write-protected")


@pytest.mark.parametrize("command", [
    "run pattern.ini", "run out/summary.csv", "run plug-in.ini",
    "run suite.ini --plugin out/sampled.mtx", "search --plugin out/sampled.mtx",
    "bench --quick --plugin out/sampled.mtx"])
def test_force_does_not_remove_an_input(command, finished):
    shutil.copytree(finished("search"), "out")
    shutil.copy(THOMAS, "out/sampled.mtx")
    Path("out/summary.csv").write_text("[lesp]")
    Path("pattern.ini").write_text("[files]\nout/w*.mtx")
    Path("plug-in.ini").write_text("[suite]\nplugins = out/sampled.mtx\n[lesp]")
    refused([*command.split(), "--out", "out", "--force"], "same file as the input")


@injects_faults
@each_folder_command
def test_an_interrupt_leaves_finished_results_whole(name, finished):
    shutil.copytree(finished(name), "out")
    before = everything()
    resumable = name in ("run", "merge")
    moment = {"KILL_AT_CALLOC": 2000} if name in SLOW else {"KILL_AT_COMMIT": 3 if resumable else 2}
    done = with_fault(words(name, *["--force"] * resumable), KILL_WITH=signal.SIGINT, **moment)
    assert done.returncode == -signal.SIGINT
    if resumable:
        assert before.items() <= everything().items()
        assert not list(Path().rglob("*.tridinv-tmp"))
        tridinv(*words(name))
        assert everything().keys() == before.keys()
    else:
        assert everything() == before


@pytest.mark.parametrize("name", sorted(set(WRITE_A_FOLDER) - SLOW))
def test_repeating_succeeds_and_force_removes_only_our_files(name, finished):
    shutil.copytree(finished("paper"), "out")
    Path("out/report.html").write_text("mine")
    Path("out/witnesses/notes.txt").write_text("mine")
    refused(words(name), "--force")
    for options in ["--force"], []:
        tridinv(*words(name, *options))
        expected = [*listed(finished(name)), "manifest.json", "report.html", "witnesses/notes.txt"]
        assert set(everything("out")) == {f"out/{file}" for file in expected}


@injects_faults
@pytest.mark.parametrize("fault, old, new", [("KILL_AT_COMMIT", "search", "run"),
                                             ("FAIL_COMMIT", "run", "search")])
def test_a_replacement_may_stop_at_any_step(fault, old, new, finished):
    step = 1
    while True:
        shutil.copytree(finished(old), "out")
        before = everything("out")
        if not with_fault(words(new, "--force"), **{fault: step}):
            break
        old_is_whole = before.items() <= everything("out").items()
        assert old_is_whole or Path("out/.tridinv-new/manifest.json").exists()
        tridinv(*words(new, *["--force"] * old_is_whole))
        assert set(os.listdir("out")) == set(os.listdir(finished(new)))
        for file in listed("out"):
            assert Path("out", file).read_bytes() == (finished(new) / file).read_bytes()
        shutil.rmtree("out")
        step += 1
    assert step > 10


@injects_faults
def test_work_is_kept_if_a_file_gets_in_its_way_meanwhile(finished):
    with subprocess.Popen([PROGRAM, *words("search")], stderr=subprocess.PIPE, text=True, env={
            **os.environ, "LD_PRELOAD": str(BUILD / "tests/libfaults.so"), "KILL_AT_COMMIT": "1",
            "KILL_WITH": str(int(signal.SIGSTOP))}) as process:
        os.waitpid(process.pid, os.WUNTRACED)
        Path("out/trials.csv").write_text("mine")
        process.send_signal(signal.SIGCONT)
        assert "finished results wait in out/.tridinv-new" in process.stderr.read()
    assert trials(Path("out")) == b"mine"
    assert trials(Path("out/.tridinv-new")) == trials(finished("search"))


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_no_child_of_bench_outlives_it(ending):
    os.mkdir("scratch")
    with subprocess.Popen([PROGRAM, "bench", "--part", "runs", "--out", "out"],
                          stdout=subprocess.PIPE, env={**os.environ, "TMPDIR": "scratch"}) as bench:
        while not any(Path("scratch", run, "trials.csv.partial").exists()
                      for run in os.listdir("scratch")):
            assert bench.poll() is None
            time.sleep(0.002)
        bench.send_signal(ending)
        bench.wait()
        with open("out/.lock") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        bench.stdout.read()  # ends when the child has ended too
    assert not list(Path("scratch").glob("*/manifest.json"))
    assert ending == signal.SIGKILL or not os.listdir("scratch")


def test_a_run_that_the_first_release_left_unfinished_goes_on():
    stored = ROOT / "tests/data/format-1"
    manifest = json.loads((stored / "0/manifest.json").read_text())
    del manifest["summary"]
    os.mkdir("out")
    Path("out/unfinished.json").write_text(json.dumps({**manifest, "files": {"trials.csv": None}}))
    Path("out/trials.csv.partial").write_bytes(trials(stored / "0")[:-10])
    done = tridinv("run", stored / "suite.ini", "--shard", "0/2", "--out", "out")
    assert "finished earlier" in done.stderr
    tridinv("verify", "out")
