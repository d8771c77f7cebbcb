import pytest
from pytest import approx
from support import q

from retwall.calc.kinds import Length, Ratio, WholeForce
from retwall.mechanics.elastic import ElasticPush
from retwall.mechanics.pushes import Source
from retwall.model.loads import Name, PointLoad


@pytest.mark.parametrize("nu", [0, 0.3, 0.49, 0.5])
@pytest.mark.parametrize(("x", "h"), [(0.2, 6), (1, 0.05), (1, 3), (20, 2)])
def test_a_point_loads_thrust_and_moment_are_the_sums_of_its_pressure(x, h, nu):
    distance, top = q(Length, f"{x} m"), q(Length, f"{h} m")
    load = PointLoad(Name("p", "live"), distance, top, q(WholeForce, "50 kN"), q(Ratio, nu))
    push, step = ElasticPush(Source("Load", "p", "LL.thrust"), load, distance, q(Ratio, 2)), h / 20_000
    strips = [(y, push.at(y) * step) for y in ((index + 0.5) * step for index in range(20_000))]
    assert push.sums(0) == approx((sum(P for _, P in strips), sum(P * y for y, P in strips)), rel=1e-4, abs=1e-9)
