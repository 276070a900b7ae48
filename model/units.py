"""Units as engineers write them, each reduced to a factor on newtons and metres."""

import math
import re
import unicodedata
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

INCH = 0.0254
FOOT = 12 * INCH
POUND = 4.4482216152605
KIP = 1000 * POUND
KSI = KIP / INCH**2
MPA = 1e6
KILOGRAM = 9.80665


class Quantity(Enum):
    """Powers of force and length, and two units to suggest in a message."""

    LENGTH = (0, 1, "m", "ft")
    AREA = (0, 2, "cm2", "in2")
    INERTIA = (0, 4, "cm4", "in4")
    WARPING = (0, 6, "cm6", "in6")
    FORCE = (1, 0, "kN", "kip")
    STRESS = (1, -2, "MPa", "ksi")
    FORCE_PER_LENGTH = (1, -1, "kN/m", "kip/ft")
    MOMENT = (1, 1, "kNm/rad", "kip-ft/rad")

    @property
    def powers(self) -> tuple[int, int]:
        return self.value[0], self.value[1]

    @property
    def examples(self) -> tuple[str, str]:
        return self.value[2], self.value[3]


class Unit(NamedTuple):
    factor: float
    powers: tuple[int, int]
    us: bool


_LENGTH, _FORCE, _STRESS, _LINE, _ANGLE = (0, 1), (1, 0), (1, -2), (1, -1), (0, 0)
_NAMES = {
    name: Unit(factor, powers, us)
    for names, factor, powers, us in (
        ("m metre metres meter meters", 1.0, _LENGTH, False),
        ("dm", 0.1, _LENGTH, False),
        ("cm", 0.01, _LENGTH, False),
        ("mm", 0.001, _LENGTH, False),
        ('in inch inches "', INCH, _LENGTH, True),
        ("ft foot feet '", FOOT, _LENGTH, True),
        ("n", 1.0, _FORCE, False),
        ("dan", 10.0, _FORCE, False),
        ("kn", 1e3, _FORCE, False),
        ("mn", 1e6, _FORCE, False),
        ("kg kgf", KILOGRAM, _FORCE, False),
        ("t tf tonf tonne tonnes", 1e3 * KILOGRAM, _FORCE, False),
        ("lb lbs lbf", POUND, _FORCE, True),
        ("k kip kips", KIP, _FORCE, True),
        ("pa", 1.0, _STRESS, False),
        ("kpa", 1e3, _STRESS, False),
        ("mpa", MPA, _STRESS, False),
        ("gpa", 1e9, _STRESS, False),
        ("psi", KSI / 1e3, _STRESS, True),
        ("ksi", KSI, _STRESS, True),
        ("psf", POUND / FOOT**2, _STRESS, True),
        ("ksf", KIP / FOOT**2, _STRESS, True),
        ("plf", POUND / FOOT, _LINE, True),
        ("klf", KIP / FOOT, _LINE, True),
        ("rad radian", 1.0, _ANGLE, False),
        ("mrad", 1e-3, _ANGLE, False),
        ("deg °", math.pi / 180, _ANGLE, False),
    )
    for name in names.split()
}
_NAME = "|".join(re.escape(name) for name in sorted(_NAMES, key=len, reverse=True))
_PRODUCT = re.compile(rf"({_NAME})\^?([1-6])?(?:[-.*· ]*({_NAME})\^?([1-6])?)??\.?")
_POWER_OF_TEN = re.compile(r"[x×*]? ?(?:10 ?\^ ?|1e\+?)(-?\d{1,2}) ?[x×*·]? ?")
_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+")


@lru_cache(maxsize=1024)
def find_unit(text: str) -> Unit | None:
    """The unit that `text` spells, such as "kN/m", "cm⁴" or "10^6 mm4"; None if there is none."""
    text = _SUPERSCRIPTS.sub(lambda match: "^" + match[0], text)
    text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("**", "^").strip().lower()
    text = re.sub(r"^sq\.? ?([a-z]+)\.?$", r"\g<1>2", text.replace(".^", "^"))
    factor, force, length, us = 1.0, 0, 0, False
    if scale := _POWER_OF_TEN.match(text):
        factor, text = 10.0 ** int(scale[1]), text[scale.end() :]
    for position, part in enumerate(text.split("/", 2)):
        product = _PRODUCT.fullmatch(part.strip())
        if not product:
            return None
        for name, digit in (product.group(1, 2), product.group(3, 4)):
            if name:
                unit, power = _NAMES[name], int(digit or 1) * (-1 if position else 1)
                factor *= unit.factor**power
                force += unit.powers[0] * power
                length += unit.powers[1] * power
                us |= unit.us
    return Unit(factor, (force, length), us)
