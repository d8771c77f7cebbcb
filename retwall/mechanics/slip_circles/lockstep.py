"""Searches that run side by side, and share their batches.

A batch costs as much to set up as a hundred surfaces do to solve, and one turn of a refinement has fewer. So a search
is a `Task`: a generator that yields the surfaces that it needs, and is sent their solutions.
"""

from collections import defaultdict
from collections.abc import Generator, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from retwall.mechanics.slip_circles.columns import Columns
from retwall.mechanics.slip_circles.methods import Method, Solution, solve
from retwall.mechanics.slip_circles.model import Array, Setup
from retwall.mechanics.slip_circles.surfaces import Surfaces


class Request(NamedTuple):
    columns: Columns
    setup: Setup
    method: Method
    surfaces: Surfaces
    near: Array | None = None  # as for `solve`


T = TypeVar("T")
Task = Generator[Sequence[Request], Sequence[Solution], T]


def together(tasks: Sequence[Task[T]]) -> Task[list[T]]:
    """Each gives what it would alone."""
    results: dict[int, T] = {}
    asked: dict[int, Sequence[Request]] = {}
    answers: dict[int, Sequence[Solution] | None] = dict.fromkeys(range(len(tasks)))
    while True:
        for number, answer in answers.items():
            try:
                asked[number] = next(tasks[number]) if answer is None else tasks[number].send(answer)
            except StopIteration as end:
                results[number] = end.value
        if not asked:
            return [results[number] for number in range(len(tasks))]
        solutions = iter((yield [request for each in asked.values() for request in each]))
        answers, asked = {number: [next(solutions) for _ in each] for number, each in asked.items()}, {}


def finished(task: Task[T]) -> T:
    try:
        requests = next(task)
        while True:
            requests = task.send(_solutions(requests))
    except StopIteration as end:
        result: T = end.value
        return result


def _solutions(requests: Sequence[Request]) -> list[Solution]:
    alike, solutions = defaultdict[object, list[int]](list), dict[int, Solution]()
    for number, (columns, setup, method, surfaces, near) in enumerate(requests):
        points = surfaces[0].shape[1:]  # of a polyline
        alike[(columns, setup, method, points) if near is None else number].append(number)
    for numbers in alike.values():
        columns, setup, method, surfaces, near = requests[numbers[0]]
        if numbers[1:]:
            fields = zip(*(requests[number].surfaces for number in numbers), strict=True)
            surfaces = type(surfaces)(*(np.concatenate([part.T for part in each], axis=-1).T for each in fields))
        whole, end = solve(columns, surfaces, setup, (), method, near), 0
        for number in numbers:
            start, end = end, end + len(requests[number].surfaces.exit)
            solutions[number] = Solution._make([each[start:end] for each in whole])
    return [solutions[number] for number in range(len(requests))]
