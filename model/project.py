"""The settings of a job."""

from dataclasses import dataclass
from enum import StrEnum


class Code(StrEnum):
    AISC_22_LRFD = "AISC 360-22 LRFD"
    AISC_22_ASD = "AISC 360-22 ASD"
    AISC_16_LRFD = "AISC 360-16 LRFD"
    AISC_16_ASD = "AISC 360-16 ASD"
    EUROCODE = "EN 1993-1-1"

    @property
    def is_aisc(self) -> bool:
        return self is not Code.EUROCODE

    @property
    def is_asd(self) -> bool:
        return self.endswith("ASD")

    @property
    def load_level(self) -> float:
        """AISC's alpha, which brings ASD loads to strength level."""
        return 1.6 if self.is_asd else 1.0

    @property
    def chart(self) -> str:
        """The id of the method that gives this code's K."""
        return "aisc-chart" if self.is_aisc else "ec3-annex-e"


class Annex(StrEnum):
    RECOMMENDED = "recommended"
    UK = "UK"
    GERMANY = "Germany"


@dataclass(frozen=True, slots=True)
class Logo:
    media_type: str
    content: bytes


@dataclass(frozen=True, slots=True)
class Project:
    code: Code
    name: str = ""
    job_number: str = ""
    client: str = ""
    prepared_by: str = ""
    checked_by: str = ""
    approved_by: str = ""
    revision: str = ""
    date: str = ""
    logo: Logo | None = None
    paper: str = "A4"
    units: str = "SI"
    annex: Annex = Annex.RECOMMENDED
    gamma_m1: float | None = None
    tolerance: float = 0.05
    axial_deformation: bool = True
    system_reference: bool = False
    direct_analysis: bool = False
    inelastic: bool = False
    k_other_axis: float | None = None
