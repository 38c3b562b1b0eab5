"""The library as other programs meet it: its symbols, its header and the examples."""
import math
import os
import re
import shutil
import subprocess

import pytest

from support import BUILD, ROOT, SANITIZED

SHARED, STATIC = BUILD / "libtridinv.so", BUILD / "libtridinv.a"
plain_build = pytest.mark.skipif(SANITIZED, reason="a sanitized library needs a sanitized caller")


def output(*command, **environment):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, timeout=120,
                          env={**os.environ, **environment}).stdout


def symbols(*arguments):
    return {line.split()[0] for line in output("nm", "-P", *arguments).splitlines()
            if not line.endswith(":") and line}


def test_the_shared_library_exports_the_header_and_no_more():
    header = (ROOT / "include/tridinv.h").read_text()
    declared = set(re.findall(r"^TRIDINV_API [^(]*\b(tridinv_\w+)\(", header, re.MULTILINE))
    assert "tridinv_invert" in declared
    assert symbols("-D", "--defined-only", SHARED) == declared


@plain_build
def test_the_static_library_keeps_to_its_prefix():
    names = symbols("-g", "--defined-only", STATIC)
    assert names and all(name.startswith("tridinv_") for name in names)


@plain_build
def test_the_library_needs_little_and_never_prints_or_exits():
    dynamic = output("readelf", "-d", SHARED)
    assert "[libtridinv.so.0]" in dynamic
    needed = set(re.findall(r"NEEDED.*\[lib(\w+)", dynamic))
    assert needed <= {"c", "m", "gmp", "gomp", "omp", "pthread"}
    assert not [name for name in symbols("-u", STATIC) if re.search("print|puts|exit|abort", name)]


def test_the_environment_chooses_the_kernel_and_no_bits():
    program = BUILD / "tests/library_digest"
    default, *digests = output(program, TRIDINV_KERNEL="no-such-kernel").splitlines()
    kernels = ["portable", "avx2", "avx512"]
    for kernel in kernels[:kernels.index(default.split()[1])]:
        assert output(program, TRIDINV_KERNEL=kernel).splitlines() == [f"kernel {kernel}", *digests]


def test_the_callers_flags_survive_an_fma_in_software():
    for kernel in ["portable", "auto"]:
        output(BUILD / "tests/library_flags", TRIDINV_KERNEL=kernel,
               GLIBC_TUNABLES="glibc.cpu.hwcaps=-FMA,-FMA4,-AVX2")


@plain_build
@pytest.mark.skipif(not shutil.which("c++"), reason="no C++ compiler")
def test_the_header_serves_cpp(tmp_path):
    output("c++", "-std=c++11", "-Wall", "-Wextra", "-pedantic", "-Werror", f"-I{ROOT}/include",
           ROOT / "tests/library/caller.cpp", SHARED, "-o", tmp_path / "caller")
    output(tmp_path / "caller", LD_LIBRARY_PATH=str(BUILD))


def test_the_c_examples():
    printed = output(BUILD / "tests/example_invert").split()
    assert list(map(float, printed)) == [-1.25, 1, -0.25, 0.5, 0, 0, -0.25, 0, 0.25]

    n = 10**6
    found = dict(line.split() for line in output(BUILD / "tests/example_factored").splitlines())
    assert {name: float(value) for name, value in found.items()} == pytest.approx(
        {"corner": 1 / (n + 1), "cond": n * (n + 2) / 2, "sign": 1, "log_det": math.log(n + 1)},
        rel=5e-16, abs=0)
