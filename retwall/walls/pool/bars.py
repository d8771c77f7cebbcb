"""The bars of a pool's shell, down to the floor's edge and a lap into the floor."""

from itertools import accumulate, pairwise
from math import dist, pi

from retwall.calc.kinds import Size
from retwall.calc.numbers import as_placed, built_length
from retwall.model.ground import interpolate
from retwall.model.rules import Rules
from retwall.parts.analysis import Analysis
from retwall.parts.bars.checked import Checked
from retwall.parts.bars.shapes import called, continuous, level, listed, noted, placed, spread
from retwall.parts.stem.geometry import horizontal_bars
from retwall.parts.stem.splices import END_COVER
from retwall.results.bars import Bar, Rebar
from retwall.results.drawing import Dimension
from retwall.walls.pool.section import floor_run, shell_line
from retwall.walls.pool.wall import Pool


def rebar(wall: Pool, analysis: Analysis, rules: Rules) -> Rebar:
    shell, R, checked = wall.shell, wall.radius, Checked(analysis.chapters, rules)
    t, d, db = shell.thickness, shell.d, shell.bars.diameter
    lap = as_placed(checked.size("shell.lap_length") or 48 * db, shell.bars.size)
    top = shell.height - min(END_COVER, shell.height / 4)
    edge, run = -t - R, min(lap, floor_run(wall))
    curve = [point for point in shell_line(wall, d) if point[1] < top]
    line = [(d - t if top >= R else curve[0][0], top), *curve, (edge - run, -d)]
    bar = placed("Shell, lapped into the floor", ("Shell",), shell.bars, shell.fy, line, min(d, t - d) - db / 2)
    legs = [top - R, pi / 2 * (R + d + db / 2), lap] if top > R > 0 else [*bar.legs[:-1], bar.legs[-1] + lap - run]
    dimensions = [level("cover", -t, d - t - db / 2, top)]
    dimensions += [Dimension((edge - lap, -d), (edge, -d), "below", Size, "lap")] if run == lap else []
    bar = bar._replace(legs=legs, lap=float(lap), dimensions=dimensions)
    bar = noted(bar, f"to a radius of {built_length(R + d, rules.units, small=True)}" if R else "")
    bar = noted(bar, "" if run == lap else "it runs on beyond the floor that is drawn")
    return listed([called(bar, (d - t, (top + min(R, top)) / 2), "", "left"), *_horizontals(wall, checked)])


def _horizontals(wall: Pool, checked: Checked) -> list[Bar]:
    """Beside the main bars, toward the middle of the shell. A second layer mirrors the first."""
    shell, t = wall.shell, wall.shell.thickness
    if (stated := horizontal_bars(shell)) is None:
        return []
    bars, layers = stated
    depth = shell.d + (shell.bars.diameter + bars.diameter) / 2 * (1 if shell.d < t / 2 else -1)
    middle = shell_line(wall, t / 2)
    count, shares = spread(0, 1, bars.spacing / sum(dist(*ends) for ends in pairwise(middle)))
    dots = []
    for line in (shell_line(wall, each) for each in (depth, t - depth)[: int(layers)]):
        runs = [0.0, *accumulate(dist(*ends) for ends in pairwise(line))]
        xs, ys = (list(zip(runs, each, strict=True)) for each in zip(*line, strict=True))
        dots += [(interpolate(xs, share * runs[-1]), interpolate(ys, share * runs[-1])) for share in shares]
    inset = min(depth, t - depth)
    lap = checked.lap_in_concrete(
        bars, bars.spacing, max(shell.height, t), inset, shell.material.strength, shell.grade(bars)
    )
    bar = continuous(
        "Shell, horizontal", "Shell", bars, shell.grade(bars), count * int(layers), dots, inset - bars.diameter / 2, lap
    )
    return [called(bar, dots[len(shares) // 8], " horizontal", "left")]
