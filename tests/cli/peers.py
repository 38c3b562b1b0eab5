"""Running Octave and R, where they are installed."""
import shutil
import subprocess

import pytest

OCTAVE = ["octave-cli", "--quiet", "--norc", "--no-history"]
R = ["Rscript", "--vanilla"]


def run_peer(program, *args, cwd):
    """Run the program, or skip the test if it is missing."""
    if not shutil.which(program[0]):
        pytest.skip(f"{program[0]} is not installed")
    subprocess.run([*program, *map(str, args)], cwd=cwd, check=True, timeout=300)
