"""The published values that describe an earth pressure."""

from retwall.calc.kinds import Angle, Ratio
from retwall.mechanics import coefficients as K
from retwall.mechanics.active import Coefficient, failure_angle
from retwall.mechanics.earth_pressure import Earth
from retwall.model.rules import Rules
from retwall.results.chapters import Item


def whole_coefficient(k: Coefficient) -> Ratio:
    """Ka along its own direction."""
    if k.whole is not None:
        return k.whole
    return K.along_slope(k.horizontal, k.slope) if k.slope else k.horizontal


def coefficient_values(earth: Earth, rules: Rules) -> list[Item]:
    """The coefficients in use: the top layer's under `pressure.`, and each layer's if there are several."""
    case, items = rules.unfactored(), list[Item]()
    layered = len(earth.coefficients) > 1
    for number, k in enumerate(earth.coefficients, 1):
        named = {"k0": k.horizontal} if k.method == "at_rest" else {"ka": whole_coefficient(k), "ka_h": k.horizontal}
        prefixes = ["pressure"] * (number == 1) + [f"layer.{number}"] * layered
        items += (
            rules.publish(f"{prefix}.{name}", value, case) for prefix in prefixes for name, value in named.items()
        )
    top = earth.coefficients[0]
    if top.wedge:
        items.append(rules.publish("pressure.failure_angle", failure_angle(top), case, Angle))
    return items
