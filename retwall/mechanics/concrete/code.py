"""A reinforced concrete section, and what every edition of the codes must answer about it."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from retwall.calc.formula import ONE, constant, formula, given, least
from retwall.calc.functions import IN, KSI, PSI, ROOT_PSI, sqrt
from retwall.calc.kinds import AnyArea, AnyForce, AnyInertia, AnyMoment, AnyWidth, Length, Ratio, Size, Stress
from retwall.mechanics import flexure
from retwall.mechanics.flexure import STEEL_MODULUS, StressBlock, Ultimate

INTENSITY, CRUSHING = constant(0.85), constant(0.003)
TOP_BAR = given(Ratio, 1.3, "psi_t", "Factor for over 12 in of concrete cast below the bars", "ACI 318")
_ROOT_LIMIT = given(Stress, 10_000 * PSI, "f'_c,max", "Greatest strength under a root", "ACI 318")


class ConcreteSection(NamedTuple):
    """Per length of wall or one whole member, as `b` and `area` are."""

    b: AnyWidth
    h: Size
    d: Size
    area: AnyArea
    fc: Stress
    fy: Stress
    db: Size
    spacing: Size
    footing: bool = False  # a toe, heel or key
    span: Length | None = None  # of a toe or heel

    @property
    def fc_root(self) -> Stress:
        return under_root(self.fc)


class Bending(NamedTuple):
    block: StressBlock
    yielding: Ratio
    ultimate: Ultimate
    capacity: AnyMoment


def under_root(fc: Stress) -> Stress:
    """The strength as it may enter a square root."""
    return fc if fc <= _ROOT_LIMIT else least(Stress, "f'_c", "Strength for shear and bond", (fc, _ROOT_LIMIT))


def is_grade_60(fy: float) -> bool:
    """Grade 60 or stronger. 420 MPa steel is Grade 60."""
    return fy >= 59.9 * KSI


@formula(Ratio, "beta_1")
def block_factor(fc: Stress) -> float:
    """Stress block factor."""
    if fc <= 4000 * PSI:
        return 0.85
    return max(0.85 - 0.05 * (fc - 4000 * PSI) / (1000 * PSI), 0.65)


@formula(Stress, "E_c", "ACI 318")
def elastic_modulus(fc: Stress) -> float:
    """Modulus of concrete."""
    return 57000 * ROOT_PSI * sqrt(fc)


@formula(Stress, "f_r", "ACI 318")
def rupture_modulus(fc: Stress) -> float:
    """Modulus of rupture."""
    return 7.5 * ROOT_PSI * sqrt(fc)


@formula(Size, "c_b")
def confinement(h: Size, d: Size, s: Size) -> float:
    """Cover or half spacing, to bar center."""
    return min(h - d, d, s / 2)


@formula(Size, "l_d")
def at_least_12(l: Size) -> float:
    """Development length."""
    return max(l, 12 * IN)


@formula(Size, "l_s")
def class_b_lap(l_d: Size) -> float:
    """Class B lap length."""
    return max(1.3 * l_d, 12 * IN)


@formula(Size, "l_dh")
def least_hook(l: Size, d_b: Size) -> float:
    """Development length of a standard hook."""
    return max(l, 8 * d_b, 6 * IN)


@formula(Size, "l")
def excess_steel_credit(l: Size, A_req: AnyArea, A_s: AnyArea) -> float:
    """Length with the credit for excess steel."""
    return l * min(A_req / A_s, 1)


@formula(AnyForce, "phi V_n")
def shear_friction(phi: Ratio, A_s: AnyArea, f_y: Stress, fc: Stress, b: AnyWidth, d: Size) -> float:
    """Shear friction across a joint that is not roughened."""
    return phi * min(0.6 * A_s * min(f_y, 60 * KSI), min(0.2 * fc, 800 * PSI) * b * d)


@formula(AnyForce, "P_max")
def axial_limit(b: AnyWidth, h: Size, fc: Stress) -> float:
    """Axial load below which bending alone is checked."""
    return 0.10 * fc * b * h


@formula(AnyArea, "A_s,min")
def gross_steel(rho: Ratio, b: AnyWidth, h: Size) -> float:
    """Least steel."""
    return rho * b * h


class ConcreteCode(ABC):
    compression_factor = constant(0.65)
    shear_factor = constant(0.75)
    allows_plain = True
    checks_cracks = False
    shear_grows_with_steel = False
    shear_follows_load = False  # the strength depends on the moment and shear
    credits_hooks = True  # excess steel may shorten a hook

    def __init__(self, name: str) -> None:
        self.name = name

    def tension_limit(self, yielding: Ratio) -> Ratio:
        """The strain from which a section is tension-controlled."""
        return _TENSION_LIMIT

    def bending(self, section: ConcreteSection) -> Bending:
        block = StressBlock(section.fc, INTENSITY, block_factor(section.fc), CRUSHING)
        yielding = flexure.yield_strain(section.fy, STEEL_MODULUS)
        ultimate = flexure.ultimate(block, section.b, section.d, section.area, section.fy, yielding)
        phi = flexure.strain_factor(self.compression_factor, ultimate.strain, yielding, self.tension_limit(yielding))
        return Bending(block, yielding, ultimate, flexure.design_moment(phi, ultimate.moment))

    def size_factor(self, section: ConcreteSection) -> Ratio | None:
        return None

    @abstractmethod
    def shear(self, section: ConcreteSection, bending: Bending, Mu: AnyMoment, Vu: AnyForce) -> AnyForce:
        """The design shear strength without stirrups."""

    @abstractmethod
    def min_steel(self, section: ConcreteSection, Mu: AnyMoment, required: AnyArea | None) -> AnyArea: ...

    @abstractmethod
    def max_steel(self, section: ConcreteSection, bending: Bending) -> AnyArea | None: ...

    @abstractmethod
    def max_spacing(self, h: Size) -> Size: ...

    @abstractmethod
    def development(self, section: ConcreteSection, casting: Ratio = ONE) -> Size:
        """The length of a straight bar, before the 12 in floor."""

    @abstractmethod
    def hook(self, db: Size, spacing: Size, fy: Stress, fc: Stress) -> Size:
        """The length of a hooked bar, before its floors."""

    @abstractmethod
    def horizontal_steel(self, section: ConcreteSection, db: Size, height: Length) -> AnyArea:
        """The least temperature steel of a stem, both faces together."""

    def effective_inertia(self, Ig: AnyInertia, Icr: AnyInertia, Mcr: AnyMoment, M: AnyMoment) -> AnyInertia:
        return flexure.branson_inertia(Ig, Icr, Mcr, M)


_TENSION_LIMIT = constant(0.005)
