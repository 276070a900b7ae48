import pytest
from building import save
from hypothesis import HealthCheck, settings

import sidesway

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=25, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def check(tmp_path):
    """Saves sheets as a workbook, and checks it."""
    return lambda sheets, **options: sidesway.check(save(sheets, tmp_path / "frame.xlsx"), **options)


@pytest.fixture
def refused(check):
    """The message with which sheets are refused."""

    def message(sheets, **options):
        with pytest.raises(sidesway.InputError) as error:
            check(sheets, **options)
        return str(error.value)

    return message
