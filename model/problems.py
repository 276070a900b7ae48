"""Where a value came from, and the error that refuses an input."""

from collections.abc import Iterable
from typing import NamedTuple


class Cell(NamedTuple):
    """A place in a file. Rows and columns count from 1; 0 means the whole sheet or row."""

    file: str
    sheet: str = ""
    row: int = 0
    column: int = 0

    @property
    def address(self) -> str:
        letters, number = "", self.column
        while number:
            number, place = divmod(number - 1, 26)
            letters = chr(ord("A") + place) + letters
        if not self.row:
            return self.sheet
        if not letters:
            return f"{self.sheet} row {self.row}".strip()
        return f"{self.sheet}!{letters}{self.row}" if self.sheet else f"{letters}{self.row}"

    def __str__(self) -> str:
        return ", ".join(part for part in (self.file, self.address) if part)


NOWHERE = Cell("")


class Problem(NamedTuple):
    cell: Cell
    text: str

    def __str__(self) -> str:
        return f"{self.cell}: {self.text}" if str(self.cell) else self.text


class SideswayError(Exception):
    """Anything that Sidesway reports to its user in words."""


class InputError(SideswayError):
    """An input was refused. `problems` holds everything that was found wrong with it."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class OutputError(SideswayError):
    """An output could not be written. Any earlier file of that name is untouched."""


def refusal(cell: Cell, text: str) -> InputError:
    return InputError([Problem(cell, text)])
