"""Lines and lettering gathered for the SVG template. Sizes are in millimetres, with y downward."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

XY = Sequence[float]
INK, GREY, PALE, RED, BLUE = "#111111", "#777777", "#c4c4c4", "#b3261e", "#1f3550"


class Pen(NamedTuple):
    colour: str = INK
    width: float = 0.25
    dash: str = ""
    fill: str = "none"


class Label(NamedTuple):
    x: float
    y: float
    text: str
    size: float
    anchor: str
    colour: str
    angle: float
    bold: bool


THIN, FAINT = Pen(width=0.15), Pen(PALE, 0.12)
HOLLOW, SOLID = Pen(width=0.2, fill="#ffffff"), Pen(width=0.1, fill=INK)


class Canvas:
    """All strokes of one pen become one path, which a PDF engine draws much faster than many."""

    def __init__(self, width: float, height: float, title: str) -> None:
        self.width, self.height, self.title = width, height, title
        self.paths: dict[Pen, list[str]] = {}
        self.labels: list[Label] = []

    def line(self, points: Iterable[XY], pen: Pen = THIN, closed: bool = False) -> None:
        path = "M" + "L".join(f"{point[0]:.2f} {point[1]:.2f}" for point in points)
        self.paths.setdefault(pen, []).append(path + ("Z" if closed else ""))

    def circle(self, x: float, y: float, radius: float, pen: Pen = HOLLOW) -> None:
        arc = f"a{radius:.2f} {radius:.2f} 0 1 0"
        self.paths.setdefault(pen, []).append(
            f"M{x - radius:.2f} {y:.2f}{arc} {2 * radius:.2f} 0{arc} {-2 * radius:.2f} 0Z"
        )

    def box(self, x: float, y: float, width: float, height: float, pen: Pen = THIN) -> None:
        self.line([(x, y), (x + width, y), (x + width, y + height), (x, y + height)], pen, closed=True)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float = 2.3,
        anchor: str = "middle",
        colour: str = INK,
        angle: float = 0,
        bold: bool = False,
        room: float = 0,
    ) -> None:
        """Centred on y. With `room`, the text shrinks a little to fit that width, and is then cut short."""
        if room:
            size = max(min(size, room / (0.64 * max(len(text), 1))), 0.72 * size)
            fits = int(room / (0.64 * size) + 1e-6)
            text = text if len(text) <= fits else text[: fits - 1] + "…" if fits > 3 else ""
        if text:
            self.labels.append(
                Label(round(x, 2), round(y, 2), text, round(size, 2), anchor, colour, round(angle, 1), bold)
            )
