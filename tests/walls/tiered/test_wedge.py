"""The search for the plane of the greatest thrust."""

import random

import pytest

from retwall.walls.tiered import wedge


@pytest.mark.parametrize("seed", range(20))
def test_no_plane_of_a_fine_scan_gives_more_thrust(seed):
    rng = random.Random(seed)
    gamma, phi, H = fill = wedge.Fill(19e3, rng.uniform(20, 40), rng.uniform(1, 8))
    ranges = (0, 1e5), (0, 5e4), (-2, 8), (0.3, 5), (0, 1)
    carried, kh = [wedge.Carried(*(rng.uniform(*r) for r in ranges)) for _ in range(seed % 4)], rng.choice([0, 0.2])

    def thrust(rho):
        x, m = wedge.wedge_width.plain(H, rho), wedge.thrust_per_weight.plain(rho, phi, kh, 0)
        tiers = sum(wedge.tier_thrust.plain(k, q, Ps, a, B, x, m) for q, Ps, a, B, k in carried)
        return wedge.soil_thrust.plain(gamma, H, x, m) + tiers

    flattest = phi - wedge.inertia_angle.plain(kh, 0)
    scanned = max(thrust(flattest + (90 - flattest) * n / 1500) for n in range(1500))
    assert scanned * (1 - 1e-12) <= wedge._critical_plane(fill, carried, None, kh, 0)[1] < scanned * 1.005
