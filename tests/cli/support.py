"""What the command-line tests share. TRIDINV_BUILD names the build folder."""
import csv
import io
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("TRIDINV_BUILD", ROOT / "build")).resolve()
PROGRAM = BUILD / "tridinv"
SANITIZED = bool(os.environ.get("TRIDINV_SANITIZE"))


def tridinv(*args, status=0, **options):
    """Run the program, check its exit status, and return the finished process."""
    options.setdefault("text", True)
    options.setdefault("timeout", 600)
    done = subprocess.run([PROGRAM, *map(str, args)], capture_output=True, **options)
    assert done.returncode == status, done.stderr
    return done


def rows(text):
    """The rows of a CSV text, as dictionaries."""
    return list(csv.DictReader(io.StringIO(text)))


def write_suite(folder, text, name="suite.ini"):
    path = folder / name
    path.write_text(text)
    return path


def trials(folder):
    """The bytes of a run's trials.csv."""
    return (folder / "trials.csv").read_bytes()
