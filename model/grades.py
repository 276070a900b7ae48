"""Steel grades by name."""

import re
from dataclasses import dataclass

from sidesway.model.units import KSI, MPA


@dataclass(frozen=True, slots=True)
class Grade:
    """`strength` is the nominal yield stress. A European grade's falls with thickness."""

    name: str
    strength: float
    european: bool = False
    round_strength: float | None = None


# Yield stress in ksi, and that of round tubes where it is lower.
_ASTM: dict[str, tuple[float, float | None]] = {
    "A7": (33, None),
    "A36": (36, None),
    "A53B": (35, None),
    "A53": (35, None),
    "A992": (50, None),
    "A588": (50, None),
    "A1085": (50, None),
    "A500B": (46, 42),
    "A500C": (50, 46),
    **{f"A529{fy}": (fy, None) for fy in (50, 55)},
    **{f"A572{fy}": (fy, None) for fy in (42, 50, 55, 60, 65)},
    **{f"A913{fy}": (fy, None) for fy in (50, 60, 65, 70)},
    **{f"A709{fy}": (fy, None) for fy in (36, 50)},
}
_EUROPEAN = re.compile(r"S(235|275|355|420|450|460)(JR|J0|JO|J2|K2|NL?|ML?|QL?1?)?[HW]?(\+(N|M|AR))?")


def find_grade(name: str) -> Grade | None:
    text = re.sub(r"ASTM|GRADE|GR|FY|[\s.,_-]", "", name.upper())
    if match := _EUROPEAN.fullmatch(text):
        return Grade(name, int(match[1]) * MPA, european=True)
    text = "A992" if text == "A99250" else text
    if text in _ASTM:
        flat, round_ = _ASTM[text]
        return Grade(name, flat * KSI, round_strength=round_ * KSI if round_ else None)
    return None
