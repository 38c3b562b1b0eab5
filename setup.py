"""Builds libtridinv into the Python package, which calls it through ctypes."""
import re
import tempfile
from glob import glob
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CCompilerError

VERSION = re.findall(r"project\(tridinv VERSION (\S+)", Path("CMakeLists.txt").read_text())[0]

# They come after the user's CFLAGS: the accuracy rests on each operation rounding as written.
FLAGS = ["-std=c11", "-O3", "-g0", "-ffp-contract=off", "-fno-fast-math", "-ftrapping-math",
         "-fno-math-errno", "-fno-lto", "-fopenmp-simd", "-fvisibility=hidden"]


class BuildLibrary(build_ext):  # type: ignore[misc]
    def can_link(self, header: str, call: str, flags: list[str]) -> bool:
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, "probe.c")
            source.write_text(f"#include <{header}>\nint main(void) {{ {call}; return 0; }}\n")
            try:
                objects = self.compiler.compile([str(source)], folder)
                self.compiler.link_shared_object(objects, "probe.so", folder, extra_postargs=flags)
            except CCompilerError:
                return False
        return True

    def build_extension(self, library: Extension) -> None:
        if not self.can_link("gmp.h", "mpz_t z; mpz_init(z)", ["-lgmp"]):
            raise SystemExit("tridinv needs a C compiler and GMP with its header (libgmp-dev, "
                             "gmp-devel or gmp). CPPFLAGS and LDFLAGS can say where it is.")
        if self.can_link("omp.h", "omp_get_max_threads()", ["-fopenmp"]):
            library.extra_compile_args.append("-fopenmp")
            library.extra_link_args.append("-fopenmp")
        super().build_extension(library)


setup(
    version=VERSION,
    package_dir={"": "bindings/python"},
    packages=["tridinv"],
    package_data={"tridinv": ["py.typed"]},
    ext_modules=[Extension(
        "tridinv._libtridinv",
        sources=sorted(glob("lib/*.c")),
        depends=glob("lib/**/*.h", recursive=True) + ["include/tridinv.h"],
        include_dirs=[".", "include"],
        define_macros=[("_GNU_SOURCE", None), ("TRIDINV_VERSION_STRING", f'"{VERSION}"')],
        libraries=["gmp", "m"],
        extra_compile_args=FLAGS,
    )],
    cmdclass={"build_ext": BuildLibrary},
    options={"build": {"build_base": "build-python"}},  # build/ is CMake's
)
