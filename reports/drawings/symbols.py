"""Supports, hinges and springs, as they are drawn on an elevation."""

import math

from sidesway.model.frames import FREE, HELD, NominalBase
from sidesway.reports.drawings.canvas import HOLLOW, SOLID, THIN, XY, Canvas, Pen

COLUMN, BEAM, BRACE, WALL = Pen(width=0.5), Pen(width=0.35), Pen(width=0.22), Pen("#8a8a8a", 1.6)
PENS = (COLUMN, WALL, BEAM, BRACE)


def connection(canvas: Canvas, at: XY, towards: XY, stiffness: float) -> None:
    """An open circle for a pin and a filled one for a semi-rigid end; nothing for a rigid one."""
    length = math.dist(at, towards)
    if stiffness != HELD and length:
        step = min(1.3 / length, 0.25)
        x, y = at[0] + step * (towards[0] - at[0]), at[1] + step * (towards[1] - at[1])
        canvas.circle(x, y, min(0.6, length / 8), HOLLOW if stiffness == FREE else SOLID)


def support(canvas: Canvas, at: XY, horizontal: float, vertical: float, rotation: float | NominalBase) -> None:
    x, y = at
    if vertical == FREE:
        side = [(x, y), (x + 2.2, y - 1.2), (x + 2.2, y + 1.2)]
        spring = [(x + 0.6 * step, y + (0, 0, 1, -1, 1, -1, 0)[step]) for step in range(7)]
        if horizontal != FREE:
            canvas.line(
                side if horizontal == HELD else spring, HOLLOW if horizontal == HELD else THIN, horizontal == HELD
            )
        if rotation != FREE:
            canvas.box(x - 0.8, y - 0.8, 1.6, 1.6, SOLID)
        return
    if rotation != HELD:
        canvas.line(
            [(x, y), (x - 1.4, y + 2.2), (x + 1.4, y + 2.2)], HOLLOW if rotation == FREE else SOLID, closed=True
        )
        y += 2.2 + (0.7 if horizontal != HELD else 0)
    canvas.line([(x - 2.4, y), (x + 2.4, y)], BEAM)
    for step in range(5):
        canvas.line([(x - 1.8 + step, y), (x - 2.6 + step, y + 1)])
