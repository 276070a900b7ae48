import json

import pytest
from building import outside

import sidesway
from sidesway.checks.verification.runner import BENCHMARKS, Comparison


@pytest.mark.parametrize("benchmark", BENCHMARKS, ids=lambda benchmark: benchmark.title)
def test_verification_case(benchmark):
    comparisons = [Comparison(benchmark.title, value) for value in benchmark.run()]
    assert any(comparison.agrees for comparison in comparisons)
    assert [comparison.value for comparison in comparisons if not comparison.passed] == []


def test_reference_workbooks():
    for name, expected in json.loads(outside("cases", "expected.json").read_text()).items():
        results = sidesway.check(outside("cases", f"{name}.xlsx"))
        assert results.analyses["critical_factor"][0] == pytest.approx(expected["critical_factor"], rel=5e-4), name
        by_mark = results.methods.set_index("mark")
        for mark, k in expected.get("k_aisc_chart", {}).items():
            assert by_mark.at[mark, "aisc-chart"] == pytest.approx(k, rel=1e-3), (name, mark)
        # These two rows are one length here, so their K is relative to another length than the rows' own.
        for mark in expected["k_system"].keys() - ({"C1-5", "C2-5"} if "francisco" in name else set()):
            assert by_mark.at[mark, "system"] == pytest.approx(expected["k_system"][mark], rel=5e-4), (name, mark)
