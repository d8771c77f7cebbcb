"""Checks as verdicts under their working, and as rows of a table."""

from collections.abc import Mapping, Sequence
from math import isfinite

from retwall.calc.kinds import Value
from retwall.calc.numbers import digits
from retwall.calc.tree import Binary, Number, Symbol
from retwall.calc.units import System
from retwall.render.maths.layout import Maths, Side
from retwall.render.maths.symbols import unit_text, with_unit
from retwall.render.phrases import in_feet_and_inches, ratio_text
from retwall.render.report.blocks import Cell, Column, Grid, Row, Verdict
from retwall.render.report.wording import cited, sentence, without_keys
from retwall.render.report.working import Ledger, is_named
from retwall.results.checks import Check, Trial

_MOST_RUNS = 3  # listed under a check, short of full detail


def utilization(check: Check) -> Cell:
    if check.status == "not_checked":
        return Cell("not checked", tone="quiet")
    bar = round(100 * min(check.severity, 1))
    word = "FAIL" if check.status == "fail" else "OK"
    return Cell(ratio_text(check.utilization).replace("-", "–"), note=word, tone=check.status, bar=bar)


def _figures(a: float | None, b: float | None, apart: bool, count: int = 4) -> tuple[str, str]:
    """Two numbers, with the digits to tell them `apart`: a failure must not print as a tie."""
    while apart and a is not None and b is not None and count < 10 and digits(a, count) == digits(b, count):
        count += 1
    first, second = ("–" if each is None or not isfinite(each) else digits(each, count) for each in (a, b))
    return first, second


def _sides(check: Check, demand: Value | None, capacity: Value | None, system: System) -> tuple[str, str]:
    a, b = (None if side is None else check.kind(side).number(system) for side in (demand, capacity))
    return _figures(a, b, check.status == "fail" and a != b)


def _margin(check: Check) -> tuple[str, str] | None:
    """The factor of safety and the one required, where the basis asks for one."""
    if check.required is None or check.required == 1 or check.factor is None:
        return None
    return _figures(check.factor, check.required, check.status == "fail", 3)


def _lines(check: Check, ledger: Ledger) -> list[Maths]:
    system, demand, capacity = ledger.system, check.demand, check.capacity
    if demand is None or capacity is None or check.utilization is None:
        return [ledger.stated(side) for side in (demand, capacity) if side is not None and isfinite(side)]
    unit, (asked, given) = check.kind.units[system], _sides(check, demand, capacity, system)
    passes = check.status == "pass"
    left, right = (Symbol(ledger.names.of(side)) if is_named(side) else None for side in (demand, capacity))
    if margin := _margin(check):
        numeric = Side(Binary("/", Number(given), Number(asked)), "numeric")
        symbolic = [Side(Binary("/", right, left))] if left and right else []
        limit = Side(Number(margin[1]), sign=">=" if passes else "<")
        return [Maths((Side(Symbol("FS")), *symbolic, numeric, Side(Number(margin[0]), "result"), limit))]
    sides = [Side(left)] if left else []
    sides.append(Side(Number(asked, unit)))
    limits = [*([Side(right)] if right else []), Side(Number(given, unit))]
    return [Maths((*sides, limits[0]._replace(sign="<=" if passes else ">"), *limits[1:]))]


def _used(check: Check, trial: Trial) -> str:
    return ratio_text(trial.ratio * (check.required or 1)) if isfinite(trial.ratio) else "fails"


def verdict(check: Check, anchor: str, ledger: Ledger, cases: Mapping[str, str], with_runs: bool) -> Verdict:
    remarks = [sentence(check.reason)] if check.reason else []
    if check.status == "fail" and check.remedy:
        remarks.append(f"To cure it: {sentence(check.remedy)[0].lower()}{sentence(check.remedy)[1:]}")
    others = sorted((trial for trial in check.trials if trial.run != check.run), key=lambda trial: -trial.ratio)
    if others and with_runs:
        listed = "; ".join(f"{trial.run} ({_used(check, trial)})" for trial in others[:_MOST_RUNS])
        more = f"; {len(others) - _MOST_RUNS} more, none higher" if len(others) > _MOST_RUNS else ""
        remarks.append(f"Also run: {listed}{more}.")
    case = ": ".join(filter(None, (case_title(check.case, cases), check.run)))
    lines, about = _lines(check, ledger), [(check.id, check.case)]
    return Verdict(anchor, check.title, case, lines, utilization(check), cited(check.reference), remarks, about=about)


def case_title(case: str | None, cases: Mapping[str, str]) -> str:
    return cases.get(case, case.replace("_", " ").capitalize()) if case else ""


def runs_grid(check: Check, system: System) -> Grid:
    unit = unit_text(check.kind.units[system])
    columns = [Column("Run", share=1), Column("Demand", unit, "right"), Column("Capacity", unit, "right")]
    rows = []
    for trial in check.trials:
        sides = (Cell(with_unit(text, "")) for text in _sides(check, trial.demand, trial.capacity, system))
        name = Cell(trial.run, note=trial.why, tone="strong" if trial.run == check.run else "")
        rows.append(Row([name, *sides, Cell(_used(check, trial))]))
    return Grid(f"{check.title}: every run", [*columns, Column("Utilization", align="right")], rows)


def check_cells(check: Check, system: System, cases: Mapping[str, str], note: str = "", link: str = "") -> list[Cell]:
    asked, given = _sides(check, check.demand, check.capacity, system)
    margin = _margin(check)
    return [
        Cell(
            in_feet_and_inches(check.title), note="; ".join(filter(None, (note, without_keys(check.reason)))), link=link
        ),
        Cell(case_title(check.case, cases)),
        Cell(with_unit(asked, "")),
        Cell(with_unit(given, "")),
        Cell(unit_text(check.kind.units[system]), tone="quiet"),
        Cell(f"{margin[0]} {'≥' if check.status == 'pass' else '<'} {margin[1]}" if margin else ""),
        utilization(check),
    ]


def checks_grid(title: str, rows: Sequence[Row], note: str = "") -> Grid:
    margins = any(row.cells[5].text for row in rows)
    columns = [Column("Check", share=1), Column("Case"), Column("Demand", align="right")]
    columns += [Column("Capacity", align="right"), Column(""), Column("Safety factor" * margins, align="right")]
    return Grid(title, [*columns, Column("Utilization", align="right")], rows, note)


def by_case_grid(
    title: str, listed: Sequence[Check], anchors: Mapping[str, str], system: System, cases: Mapping[str, str]
) -> Grid:
    """A row for each check and a column for each case."""
    names = list(dict.fromkeys(check.case for check in listed))
    rows = []
    for id, anchor in anchors.items():
        found = {check.case: check for check in listed if check.id == id}
        first = next(iter(found.values()))
        cells = (_in_case(found[name], system) if name in found else Cell() for name in names)
        rows.append(
            Row(
                [Cell(first.title, note=unit_text(first.kind.units[system])), *cells],
                anchor,
                about=[(id, case) for case in found],
            )
        )
    columns = [Column("Check", share=4), *(Column(case_title(name, cases) or "No case", share=3) for name in names)]
    return Grid(title, columns, rows, "Utilization, then demand / capacity. A check that is worked above has no entry.")


def _in_case(check: Check, system: System) -> Cell:
    figures = "\N{NO-BREAK SPACE}/\N{NO-BREAK SPACE}".join(_sides(check, check.demand, check.capacity, system))
    used = utilization(check)
    return Cell(used.text + " FAIL" * (check.status == "fail"), note=check.reason or figures, tone=used.tone)
