"""Runs the cases, and compares what comes out with what is expected."""

import math
from functools import cache
from typing import NamedTuple

from sidesway.checks.verification import (
    aisc_analysis,
    charts,
    classical,
    core_wall,
    hellesland,
    liu_xu,
    ozmen_girgin,
    remainder_frame,
    strength,
)
from sidesway.checks.verification.cases import Benchmark, Tolerance, Value

_SUITES = (charts, classical, liu_xu, ozmen_girgin, remainder_frame, core_wall, hellesland, aisc_analysis, strength)
BENCHMARKS: tuple[Benchmark, ...] = tuple(benchmark for suite in _SUITES for benchmark in suite.BENCHMARKS)


class Comparison(NamedTuple):
    case: str
    value: Value

    @property
    def difference(self) -> float:
        """In the terms of the tolerance: absolute or relative."""
        expected = float(self.value.expected)
        return (self.value.computed - expected) / (abs(expected) if self.value.tolerance.relative else 1)

    @property
    def agrees(self) -> bool:
        return abs(self.difference) <= self.value.tolerance.size + 1e-12

    @property
    def passed(self) -> bool:
        """A value that is openly listed as not reproducible is no miss."""
        return self.agrees or bool(self.value.reason)


def compare(benchmark: Benchmark) -> list[Comparison]:
    try:
        return [Comparison(benchmark.title, value) for value in benchmark.run()]
    except Exception as error:
        return [Comparison(benchmark.title, Value(f"The case failed to run: {error!r}", "0", math.nan, Tolerance(0)))]


@cache
def quick_verification() -> list[Comparison]:
    """The values that a package's software statement counts."""
    return [
        found
        for benchmark in BENCHMARKS
        if not benchmark.slow
        for found in compare(benchmark)
        if not found.value.reason
    ]
