"""The HTML page, and the files of its figures. Every string that comes in is escaped."""
import base64
import html
import io
import os
import re
import warnings
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Iterable, Iterator, Sequence, Union
from urllib.parse import quote

from . import output
from .folder import Problem

if TYPE_CHECKING:  # matplotlib is slow to load
    from matplotlib.figure import Figure

# Without dates, equal results give equal files.
METADATA = {"svg": {"Date": None, "Creator": output.CREATOR},
            "pdf": {"CreationDate": None, "Creator": output.CREATOR},
            "png": {"Software": output.CREATOR}}

# How every page has begun, in all releases. The program too knows a page by its title.
OPENING = ('<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">\n'
           '<meta name="viewport" content="width=device-width, initial-scale=1">\n<title>tridinv: ')
GENERATOR = '<meta name="generator" content="tridinv">'


def render(figure: "Figure", kind: str) -> bytes:
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # in a file's name
        figure.savefig(buffer, format=kind, metadata=METADATA[kind],
                       bbox_inches="tight" if figure.legends else None)
    figure.set_constrained_layout(False)  # the layout is found, and another format need not wait
    return buffer.getvalue()


@dataclass
class Cell:
    text: str
    style: str = ""  # classes of page.css
    note: str = ""
    link: str = ""  # the name of a sheet
    span: int = 1

    def markup(self, tag: str, right: bool) -> str:
        inner = html.escape(self.text)
        if self.link:
            inner = f'<a href="#{self.link}">{inner}</a>'
        if self.note:
            inner += f" <small>{html.escape(self.note)}</small>"
        classes = f"{self.style} r".strip() if right else self.style
        attributes = f' class="{classes}"' if classes else ""
        if self.span > 1:
            attributes += f' colspan="{self.span}"'
        return f"<{tag}{attributes}>{inner}</{tag}>"


Cells = Sequence[Union[str, Cell]]


def table_row(tag: str, cells: Cells, align: str) -> str:
    made = [cell if isinstance(cell, Cell) else Cell(cell) for cell in cells]
    marked = (cell.markup(tag, side == "r") for cell, side in zip(made, align))
    return f"<tr>{''.join(marked)}</tr>"


class Page:
    """Nothing is written before `write`, and a file in the way is refused before that."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.parts: list[str] = []
        self.sheets: list[str] = []
        self.files: dict[str, bytes] = {}

        earlier = output.contents(folder / "report.html").decode(errors="replace")
        output.check_replaceable(folder / "report.html", earlier.startswith(OPENING))
        figures = folder / "figures"
        if (figures.exists() or figures.is_symlink()) and not figures.is_dir():
            raise Problem(f"{figures} is in the way: the report needs a folder of that name")
        # The first release did not mark its figures, but its page names them.
        self.unmarked = [] if GENERATOR in earlier else re.findall('"figures/([^"]+)"', earlier)

    @contextmanager
    def element(self, tag: str, attributes: str = "") -> Iterator[None]:
        self.parts.append(f"<{tag} {attributes}>" if attributes else f"<{tag}>")
        yield
        self.parts.append(f"</{tag}>")

    @contextmanager
    def section(self, title: str, gist: str = "", unfolded: bool = False) -> Iterator[None]:
        with self.element("details", "open" if unfolded else ""):
            self.parts.append(f"<summary><h2>{html.escape(title)}</h2> "
                              f"<small>{html.escape(gist)}</small></summary>")
            yield

    @contextmanager
    def fold(self, title: str, unfolded: bool = False) -> Iterator[None]:
        with self.element("details", "open" if unfolded else ""):
            self.parts.append(f"<summary>{html.escape(title)}</summary>")
            yield

    @contextmanager
    def sheet(self, title: str) -> Iterator[str]:
        """A part that lies over the page while a link to it is followed. Yields its name."""
        name, below = f"trials-{len(self.sheets)}", self.parts
        self.parts = []
        with self.element("aside", f'id="{name}"'):
            self.parts.append('<a class="close" href="#closed">close</a>')
            self.heading(title)
            yield name
        self.sheets.append("\n".join(self.parts))
        self.parts = below

    def heading(self, title: str, level: int = 3) -> None:
        self.parts.append(f"<h{level}>{html.escape(title)}</h{level}>")

    def paragraph(self, text: str, lead: str = "") -> None:
        bold = f"<b>{html.escape(lead)}</b> " if lead else ""
        self.parts.append(f"<p>{bold}{html.escape(text)}</p>")

    def link(self, path: str, lead: str) -> None:
        path = os.path.relpath(path, self.folder)
        self.parts.append(f'<p>{html.escape(lead)} <a href="{quote(os.fsencode(path))}">'
                          f"{html.escape(path)}</a></p>")

    def definitions(self, terms: dict[str, str]) -> None:
        with self.element("dl"):
            for term, meaning in terms.items():
                self.parts.append(f"<dt>{html.escape(term)}</dt><dd>{html.escape(meaning)}</dd>")

    def code(self, text: str, introduction: str = "") -> None:
        if introduction:
            self.paragraph(introduction)
        self.parts.append(f"<pre>{html.escape(text)}</pre>")

    def table(self, align: str, header: Cells, rows: Iterable[Cells], groups: Cells = ()) -> None:
        """`align` has l or r for each column. `groups` is a row above the header."""
        head = table_row("th", groups, "l" * len(groups)) if groups else ""
        head += table_row("th", header, align)
        body = "\n".join(table_row("td", row, align) for row in rows)
        self.parts.append(f'<div class="scroll"><table><thead>{head}</thead>\n'
                          f"<tbody>{body}</tbody></table></div>")

    def figure(self, name: str, figure: "Figure", caption: str) -> None:
        """Show the figure, and keep it as figures/NAME.svg and .pdf."""
        name = re.sub("[^A-Za-z0-9_]+", "-", name)
        while f"{name}.svg" in self.files:
            name += "-next"
        for kind in "svg", "pdf":
            path = self.folder / "figures" / f"{name}.{kind}"
            marked = output.CREATOR.encode() in output.contents(path)
            output.check_replaceable(path, marked or path.name in self.unmarked)
            self.files[path.name] = render(figure, kind)
        source = base64.b64encode(self.files[f"{name}.svg"]).decode()
        self.parts.append(
            f'<figure><img alt="{html.escape(caption.partition(". ")[0])}" '
            f'src="data:image/svg+xml;base64,{source}">\n<figcaption>{html.escape(caption)} '
            f'<a href="figures/{name}.svg">SVG</a>, <a href="figures/{name}.pdf">PDF</a>'
            "</figcaption></figure>")

    def write(self) -> Path:
        if self.files:
            (self.folder / "figures").mkdir(exist_ok=True)
        for name, contents in self.files.items():
            output.save(self.folder / "figures" / name, contents)
        name = html.escape(self.folder.resolve().name)
        style = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
        document = "\n".join([
            f"{OPENING}{name}</title>{GENERATOR}<style>\n{style}</style></head>",
            f"<body><h1>tridinv: {name}</h1>", *self.parts, *self.sheets, "</body></html>\n"])
        output.save(self.folder / "report.html", document.encode(errors="replace"))
        return self.folder / "report.html"
