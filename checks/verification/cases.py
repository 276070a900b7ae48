"""What a verification case is made of."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sidesway.model.frames import Frame


class Tolerance(NamedTuple):
    size: float
    relative: bool = False


def percent(size: float) -> Tolerance:
    return Tolerance(size / 100, relative=True)


class Value(NamedTuple):
    """`expected` is as its source prints it. With a `reason`, it is known not to be reproducible."""

    quantity: str
    expected: str
    computed: float
    tolerance: Tolerance
    reason: str = ""


class Benchmark(NamedTuple):
    """`frame` is drawn as the sketch, in `units`. A `slow` case is left out of a package's own statement."""

    title: str
    source: str
    description: str
    run: Callable[[], Iterable[Value]]
    frame: Callable[[], Frame] | None = None
    units: str = "SI"
    slow: bool = False


def values(
    name: str,
    expected: str,
    computed: ArrayLike,
    tolerance: float | Tolerance,
    labels: Iterable[object] = (),
    reason: str = "",
) -> Iterator[Value]:
    """One value for each of the space-separated numbers in `expected`; "-" skips a computed one."""
    printed, found = expected.split(), np.ravel(computed).tolist()
    names = [f"{name}, {label}" for label in labels] or (
        [name] if len(printed) == 1 else [f"{name}, {n + 1}" for n in range(len(printed))]
    )
    allowed = tolerance if isinstance(tolerance, Tolerance) else Tolerance(tolerance)
    for quantity, text, number in zip(names, printed, found, strict=True):
        if text != "-":
            yield Value(quantity, text, number, allowed, reason)
