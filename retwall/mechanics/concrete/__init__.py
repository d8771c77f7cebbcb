"""Reinforced and plain concrete, with a module for each edition of the codes."""

from retwall.mechanics.concrete.aashto_lrfd import AashtoLrfd
from retwall.mechanics.concrete.aci_318_08 import Aci318
from retwall.mechanics.concrete.aci_318_19 import Aci31819
from retwall.mechanics.concrete.code import ConcreteCode

# by the basis's `concrete` setting; ACI 318-14 has the rules of 318-08 for these members
CODES: dict[str, ConcreteCode] = {
    "aci-318-08": Aci318("ACI 318-08"),
    "aci-318-14": Aci318("ACI 318-14"),
    "aci-318-19": Aci31819("ACI 318-19"),
    "aashto-lrfd": AashtoLrfd("AASHTO LRFD"),
}
