"""The installed program and library, used away from the checkout."""
import os
import re
import shutil
import subprocess
import sys

import pytest

from marks import in_ci
from support import BUILD, ROOT, SANITIZED, rows

pytestmark = pytest.mark.skipif(SANITIZED, reason="a sanitized library needs sanitized callers")
INVERSE = "1 -1 -1 2\n"


def call(*args, **options):
    done = subprocess.run(list(map(str, args)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Installed, and then moved."""
    home = tmp_path_factory.mktemp("install")
    call("cmake", "--install", BUILD, "--prefix", home / "first")
    return (home / "first").rename(home / "moved")


def build_consumer(folder, *options, **how):
    call("cmake", "-S", ROOT / "tests/consumer", "-B", folder, *options, **how)
    call("cmake", "--build", folder, "--parallel", 2)
    for program in "with_shared", "with_static":
        assert call(folder / program) == INVERSE
        assert "blas" not in call("ldd", folder / program)
    assert "libtridinv" not in call("ldd", folder / "with_static")


def test_the_program_runs_a_suite_and_a_report(prefix, tmp_path):
    program = prefix / "bin/tridinv"
    call(program, "run", "zero-blocks", "--method", "gepp", "--out", "by-name", cwd=tmp_path)
    call(program, "run", prefix / "share/tridinv/suites/zero-blocks.ini", "--dry-run")
    call(program, "report", "by-name", cwd=tmp_path)
    assert "gepp" in (tmp_path / "by-name/report.html").read_text()
    assert 'SS "tridinv compare MATRIX"' in (prefix / "share/man/man1/tridinv.1").read_text()


@in_ci
def test_a_method_of_ones_own_is_simulated(prefix, tmp_path):
    examples = prefix / "share/doc/tridinv/examples/plugin"
    shown = call(prefix / "bin/tridinv", "compare", "lesp:n=3", "--precision", "binary16", "--csv",
                 "--plugin", examples / "elimination.py", "--plugin", examples / "shooting.c",
                 "--method", "elimination,shooting", cwd=tmp_path,
                 env={**os.environ, "TRIDINV_PYTHON": sys.executable})
    assert [row["status"] for row in rows(shown)] == ["ok", "ok"]


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_no_link_of_the_docs_is_dead(prefix):
    links = [(page, link) for page in (prefix / "share/doc/tridinv").rglob("*.md")
             for link in re.findall(r"\]\(([^)\s]+)\)", page.read_text()) if "://" not in link]
    dead = []
    for page, link in links:
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        if not target.exists() or anchor and anchor not in anchors_of(target):
            dead.append(f"{page.name}: {link}")
    assert len(links) > 50 and dead == []


def test_only_tridinv_names_are_exported(prefix):
    for library, which in ("libtridinv.so", "--dynamic"), ("libtridinv.a", "--extern-only"):
        listing = call("nm", which, "--defined-only", next(prefix.rglob(library)))
        names = [line.split()[2] for line in listing.splitlines() if " " in line]
        assert "tridinv_invert" in names and all(name.startswith("tridinv_") for name in names)


@in_ci
def test_find_package(prefix, tmp_path):
    build_consumer(tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")


@pytest.mark.parametrize("static", [False, True])
def test_pkg_config(prefix, tmp_path, static):
    package = next(prefix.rglob("tridinv.pc"))
    flags = call("pkg-config", "--cflags", "--libs", *["--static"] * static, package).split()
    flags = [flag if flag != "-ltridinv" or not static else "-l:libtridinv.a" for flag in flags]
    call(os.environ.get("CC", "cc"), ROOT / "tests/consumer/main.c", *flags, "-o", tmp_path / "a")
    assert call(tmp_path / "a", env={}) == INVERSE


@in_ci
def test_fetch_content_needs_no_lapack(tmp_path):
    source = tmp_path / "source"
    for name in "lib", "cmake", "include":
        shutil.copytree(ROOT / name, source / name)
    shutil.copy(ROOT / "CMakeLists.txt", source)
    git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    call(*git, "init", "--initial-branch=main")
    call(*git, "add", ".")
    call(*git, "commit", "--no-gpg-sign", "-m", "The library's sources")

    only_gmp = tmp_path / "pkgconfig"
    only_gmp.mkdir()
    shutil.copy(call("pkg-config", "--variable=pcfiledir", "gmp").strip() + "/gmp.pc", only_gmp)
    build_consumer(tmp_path / "build", f"-DFETCH_FROM={source.as_uri()}",
                   env={**os.environ, "PKG_CONFIG_LIBDIR": str(only_gmp), "PKG_CONFIG_PATH": ""})


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="needs dpkg-dev")
@in_ci
def test_the_debian_package(tmp_path):
    call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    package = next(tmp_path.glob("tridinv_*.deb"))
    depends = call("dpkg-deb", "--field", package, "Depends")
    assert "libmpfr" in depends and "python3-matplotlib" in depends
    call("dpkg-deb", "--extract", package, tmp_path / "root")
    call(tmp_path / "root/usr/bin/tridinv", "heatmap", "lesp", "-o", tmp_path / "a.svg")
    assert (tmp_path / "root/usr/include/tridinv.h").exists()


def test_what_was_built_for_the_first_release_still_runs():
    call(BUILD / "tests/release_program")
    inverse = call(BUILD / "tridinv", "invert", "toeplitz:n=2,sub=3,diag=2,super=1", "--method",
                   "cramer", "--plugin", BUILD / "tests/release_plugin.so")
    assert inverse.split()[-4:] == ["2", "-3", "-1", "2"]


@pytest.mark.parametrize("options, status", [([], 3), (["--if-possible"], 0)])
def test_a_user_without_root_is_told_what_is_missing(tmp_path, options, status):
    fakes = {"id": "echo 1000", "dpkg-query": "exit 1", "apt-get": "exit 99",
             "sudo": 'echo sudo "$1" >>"$0.log"; exit 1'}
    for name, script in fakes.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    done = subprocess.run([ROOT / "scripts/install-deps", *options], capture_output=True, text=True,
                          env={"PATH": f"{tmp_path}:{os.environ['PATH']}"})
    assert done.returncode == status and "libmpfr-dev" in done.stderr
    if options:
        assert (tmp_path / "sudo.log").read_text() == "sudo -n\n", "no password is asked for"
