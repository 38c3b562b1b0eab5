"""Forging result folders, for the tests of verify."""
import csv
import hashlib
import io
import json
from contextlib import contextmanager

from support import rows


@contextmanager
def manifest_of(folder):
    """The manifest, which is written back afterwards."""
    manifest = json.loads((folder / "manifest.json").read_text())
    yield manifest
    (folder / "manifest.json").write_text(json.dumps(manifest))


def forge_file(folder, name, contents):
    """Replaces a file and its digest, so that only computing it again can tell."""
    (folder / name).write_bytes(contents)
    with manifest_of(folder) as manifest:
        manifest["files"][name] = hashlib.sha256(contents).hexdigest()


def forge_row(folder, where, changes, name="trials.csv"):
    """Changes cells of the first row whose cells start as in `where`, and returns its line."""
    table = rows((folder / name).read_text())
    index = next(k for k, row in enumerate(table)
                 if all(row[column].startswith(start) for column, start in where.items()))
    table[index].update(changes)
    out = io.StringIO()
    writer = csv.DictWriter(out, table[0])
    writer.writeheader()
    writer.writerows(table)
    forge_file(folder, name, out.getvalue().encode())
    return index + 2
