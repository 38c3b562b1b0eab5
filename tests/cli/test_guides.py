"""The commands of the guides, run in order in an empty folder.

A fenced block whose first line is a comment with a file's name is that file. A block of `sh` is
run, and each line of a block of `text` must have been printed by then."""
import os
import re
import subprocess

import pytest

from marks import in_ci
from support import BUILD, ROOT, SANITIZED

PAGES = ["judge", "experiment", "paper", "conjecture", "library", "assess", "search"]


@in_ci
@pytest.mark.skipif(SANITIZED, reason="the example in C links the library without sanitizers")
@pytest.mark.parametrize("page", PAGES)
def test_a_guide_does_what_it_says(page, tmp_path):
    environment = {**os.environ, "PATH": f"{BUILD}{os.pathsep}{os.environ['PATH']}",
                   "CPATH": ROOT / "include", "LIBRARY_PATH": BUILD, "LD_LIBRARY_PATH": BUILD}
    text = (ROOT / "docs" / f"{page}.md").read_text()
    printed = []
    for language, block in re.findall(r"^```(\w*)\n(.*?)^```$", text, re.M | re.S):
        named = re.match(r"(?:#|/\*) (\w+\.\w+)(?: \*/)?\n", block)
        if named:
            (tmp_path / named[1]).write_text(block)
        elif language == "sh":
            done = subprocess.run(["sh", "-ec", block], cwd=tmp_path, env=environment, text=True,
                                  capture_output=True, timeout=900)
            assert done.returncode == 0, block + done.stderr
            printed += done.stdout.splitlines()
        elif language == "text":
            assert set(block.splitlines()) <= set(printed)
    assert printed
