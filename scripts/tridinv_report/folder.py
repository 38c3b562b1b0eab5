"""Folders of results: finding them, checking them, and reading their files."""
import csv
import hashlib
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator

FORMAT = 1
Row = dict[str, str]


class Problem(Exception):
    """A message for the user, with the program's exit status."""

    def __init__(self, message: str, status: int = 2) -> None:
        super().__init__(message)
        self.status = status


@dataclass
class Folder:
    path: Path
    manifest: dict[str, Any]
    legend: dict[str, Any]  # the constants that it was judged by, and what its labels mean

    @property
    def kind(self) -> str:
        return str(self.manifest["kind"])

    @property
    def settings(self) -> dict[str, Any]:
        settings: dict[str, Any] = self.manifest["settings"]
        return settings

    @property
    def summary(self) -> dict[str, Any]:
        summary: dict[str, Any] = self.manifest.get("summary", {})
        return summary

    def has(self, name: str) -> bool:
        return name in self.manifest["files"]

    def records(self, name: str) -> Iterator[tuple[int, Row]]:
        """The rows of a CSV file, each with its line number."""
        path = self.path / name
        with open(path, newline="", encoding="utf-8-sig", errors="replace") as file:
            reader = csv.reader(file, strict=True)
            try:
                header: list[str] = next(reader, [])
                for fields in reader:
                    if len(fields) != len(header):
                        raise csv.Error(f"{len(fields)} columns instead of {len(header)}")
                    yield reader.line_num, dict(zip(header, fields))
            except csv.Error as error:
                raise Problem(f"{path}:{reader.line_num}: damaged: {error}") from error

    def rows(self, name: str) -> list[Row]:
        return [row for _, row in self.records(name)]

    def answer(self, topic: str) -> str:
        """The sentences of a study's answers.csv; empty if its release did not write them."""
        rows = self.rows("answers.csv") if self.has("answers.csv") else []
        return " ".join(row["sentence"] for row in rows if row["topic"] == topic)

    def check_file(self, name: str) -> None:
        digest = hashlib.sha256()
        with open(self.path / name, "rb") as file:
            while block := file.read(1 << 20):
                digest.update(block)
        if digest.hexdigest() == self.manifest["files"][name]:
            return
        if name.endswith(".csv"):
            for _ in self.records(name):  # names the line, if one is broken
                pass
        raise Problem(f"{self.path / name} is damaged or was edited: its SHA-256 is not the one in "
                      "manifest.json")


def open_folder(path: Path, earlier_legend: dict[str, Any]) -> Folder:
    source = path / "manifest.json"
    if not source.exists():
        raise Problem(f"{path} is unfinished; run the command that began it again"
                      if (path / "unfinished.json").exists() else
                      f"{path} holds no results: it has no manifest.json")
    try:
        manifest = json.loads(source.read_text(encoding="utf-8-sig", errors="replace"))
    except json.JSONDecodeError as error:
        raise Problem(f"{source}:{error.lineno}: damaged: {error.msg}") from error
    shape = {"format_version": int, "kind": str, "settings": dict, "environment": dict,
             "files": dict, "legend": dict}
    if not isinstance(manifest, dict) or not all(
            isinstance({"legend": {}, **manifest}.get(key), kind) for key, kind in shape.items()):
        raise Problem(f"{source}: this is not a manifest that tridinv wrote")
    if manifest["format_version"] > FORMAT:
        raise Problem(f"{source}: format {manifest['format_version']} is from a later tridinv; "
                      f"this one reads up to {FORMAT}")
    folder = Folder(path, manifest, {**earlier_legend, **manifest.get("legend", {})})
    for name in manifest["files"]:
        folder.check_file(name)
    return folder


def holds_results(path: Path) -> bool:
    return (path / "manifest.json").exists() or (path / "unfinished.json").exists()


def find_folders(path: Path, only: list[str], earlier_legend: dict[str, Any]) -> list[Folder]:
    """The folder itself, or else the folders of results directly inside it. The program supplies
    `earlier_legend` for those that were written without a legend."""
    inner = [path / name for name in only]
    if not only and not holds_results(path):
        inner = sorted(each for each in path.iterdir()
                       if not each.name.startswith(".") and holds_results(each))
    return [open_folder(each, earlier_legend) for each in inner or [path]]
