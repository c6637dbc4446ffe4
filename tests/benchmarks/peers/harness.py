"""Timing, and fits side by side."""

import multiprocessing
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import numpy as np
import numpy.typing as npt
from threadpoolctl import threadpool_limits

Array: TypeAlias = npt.NDArray[Any]
Measure = tuple[float, float]
Outcome = TypeVar("Outcome")
TRAIN, VALIDATION, TEST = 0, 1, 2
SHORT_TRIES = 5


@dataclass(frozen=True)
class Setting:
    reference: Path
    threads: int
    folder: Path

    def load(self, name: str) -> Array:
        return np.load(self.folder / f"{name}.npy")


def timed(work: Callable[[], float], tries: int = 1) -> Measure:
    """The least seconds of `tries`, and the score that `work` returns."""
    measures = []
    for _ in range(tries):
        started = time.perf_counter()
        score = float(work())
        measures.append((time.perf_counter() - started, score))
    return min(measures)


_jobs: list[Callable[[], Any]] = []


def _run(index: int) -> Any:
    with threadpool_limits(1):
        return _jobs[index]()


def side_by_side(jobs: Sequence[Callable[[], Outcome]], threads: int) -> list[Outcome]:
    """In forked processes of one thread each, which share the data and need no imports."""
    _jobs[:] = jobs
    with multiprocessing.get_context("fork").Pool(threads) as pool:
        return pool.map(_run, range(len(jobs)), chunksize=1)


def softmax(utilities: Array, axis: int = -1) -> Array:
    odds = np.exp(utilities - utilities.max(axis, keepdims=True))
    return odds / odds.sum(axis, keepdims=True)
