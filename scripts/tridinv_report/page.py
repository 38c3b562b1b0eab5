"""The HTML page, and the files of its figures. Every string that comes in is escaped."""
import base64
import html
import io
import warnings
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterable, Sequence, Union

from matplotlib.figure import Figure

from .folder import save

STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1a1a1a; background: white;
       max-width: 1100px; margin: 1.5em auto; padding: 0 1em }
h1 { margin-bottom: .2em } h2 { margin-top: 1.8em; border-bottom: 1px solid #ccc }
p, li, figcaption { max-width: 52em } a { color: #0072B2 } nav a { margin-right: 1.2em }
.scroll { overflow-x: auto } table { border-collapse: collapse; font-size: 13px; margin: .6em 0 }
th, td { padding: .18em .7em; border-bottom: 1px solid #e4e4e4; text-align: left;
         white-space: nowrap; vertical-align: top }
th { border-bottom-color: #555 } .r { text-align: right; font-variant-numeric: tabular-nums }
.some { background: #fdeccd } .many { background: #f3b98c } .none { color: #777 }
small { display: inline-block; min-width: 3.4em; color: #444 }
.swatch { display: inline-block; width: .7em; height: .7em; margin-right: .5em; border-radius: 50% }
.code { white-space: normal; word-break: break-all; min-width: 22em; user-select: all }
.code, pre { font: 12px/1.6 ui-monospace, monospace } pre { overflow-x: auto }
figure { margin: 1.5em 0 } img { max-width: 100% } figcaption { font-size: 13px; color: #444 }
"""

# Without dates, equal results give equal files.
METADATA = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


def render(figure: Figure, kind: str) -> bytes:
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # in a file's name
        figure.savefig(buffer, format=kind, metadata=METADATA[kind])
    return buffer.getvalue()


@dataclass
class Cell:
    text: str
    style: str = ""  # classes of STYLE
    note: str = ""
    swatch: str = ""  # a colour

    def markup(self, tag: str, right: bool) -> str:
        classes = " ".join(filter(None, [self.style, "r" * right]))
        swatch = f'<span class="swatch" style="background:{self.swatch}"></span>'
        note = f" <small>{html.escape(self.note)}</small>"
        return (f'<{tag} class="{classes}">' if classes else f"<{tag}>") + (
            f"{swatch * bool(self.swatch)}{html.escape(self.text)}{note * bool(self.note)}</{tag}>")


Cells = Sequence[Union[str, Cell]]


@dataclass
class Page:
    title: str
    parts: list[str] = field(default_factory=list)
    sections: list[str] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)

    def section(self, title: str) -> None:
        self.parts.append(f'<h2 id="s{len(self.sections)}">{html.escape(title)}</h2>')
        self.sections.append(title)

    def heading(self, title: str) -> None:
        self.parts.append(f"<h3>{html.escape(title)}</h3>")

    def paragraph(self, text: str) -> None:
        self.parts.append(f"<p>{html.escape(text)}</p>")

    def bullets(self, items: Iterable[str]) -> None:
        self.parts.append(f"<ul>{''.join(f'<li>{html.escape(item)}</li>' for item in items)}</ul>")

    def folded(self, title: str, text: str) -> None:
        self.parts.append(f"<details><summary>{html.escape(title)}</summary>"
                          f"<pre>{html.escape(text)}</pre></details>")

    def table(self, align: str, header: Cells, rows: Iterable[Cells]) -> None:
        """`align` has l or r for each column."""
        def line(tag: str, cells: Cells) -> str:
            return "<tr>" + "".join((c if isinstance(c, Cell) else Cell(c)).markup(tag, a == "r")
                                    for c, a in zip(cells, align)) + "</tr>"

        body = "\n".join(line("td", row) for row in rows)
        self.parts.append(f'<div class="scroll"><table><thead>{line("th", header)}</thead>\n'
                          f"<tbody>{body}</tbody></table></div>")

    def figure(self, name: str, figure: Figure, caption: str) -> None:
        """Show the figure, and keep it as figures/NAME.svg and .pdf."""
        while f"{name}.svg" in self.files:
            name += "-next"
        for kind in "svg", "pdf":
            self.files[f"{name}.{kind}"] = render(figure, kind)
        source = base64.b64encode(self.files[f"{name}.svg"]).decode()
        self.parts.append(
            f'<figure><img alt="{html.escape(caption.partition(". ")[0])}" '
            f'src="data:image/svg+xml;base64,{source}">\n<figcaption>{html.escape(caption)} '
            f'<a href="figures/{name}.svg">SVG</a>, <a href="figures/{name}.pdf">PDF</a>'
            "</figcaption></figure>")

    def write(self, folder: Path) -> Path:
        (folder / "figures").mkdir(exist_ok=True)
        for name, contents in self.files.items():
            save(folder / "figures" / name, contents)
        title = html.escape(self.title)
        links = "\n".join(f'<a href="#s{k}">{html.escape(name)}</a>'
                          for k, name in enumerate(self.sections))
        document = "\n".join([
            '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{title}</title><style>{STYLE}</style></head>",
            f"<body><h1>{title}</h1><nav>{links}</nav>", *self.parts, "</body></html>\n"])
        save(folder / "report.html", document.encode(errors="replace"))
        return folder / "report.html"
