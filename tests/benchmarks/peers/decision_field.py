"""A whole fit of decision field theory, with Wayfold's starts, its BFGS within bounds, and its errors."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import torch
from dft_likelihood import TERMS, log_likelihood
from harness import Array, Measure, Setting, timed
from logits import newton
from london_trips import ATTRIBUTE_OF_TERM, Trips, design

CONTRASTS = np.array([np.eye(4)[i] - np.delete(np.eye(4), i, 0) for i in range(4)])
GUESSES = ((0, 0, -1), (2, -2, 0), (3.5, -1, -3))
BOUNDS = np.array([np.inf] * TERMS + [7, 40, 10])


class Cases:
    def __init__(self, x: Array, chosen: Array, threads: int) -> None:
        self.count = len(chosen)
        self.pool = ThreadPoolExecutor(threads)
        parts = np.array_split(np.arange(self.count), threads)
        self.parts = [(torch.from_numpy(x[rows]), torch.from_numpy(CONTRASTS[chosen[rows]])) for rows in parts]

    def scores(self, point: Array, by_case: bool) -> tuple[float, Array]:
        def of_part(part: tuple[torch.Tensor, torch.Tensor]) -> tuple[float, Array]:
            copies = torch.from_numpy(point).repeat(len(part[0]) if by_case else 1, 1).requires_grad_()
            value = log_likelihood(*part, copies)
            return value.item(), torch.autograd.grad(value, copies)[0].numpy()

        values, slopes = zip(*self.pool.map(of_part, self.parts))
        scores = np.concatenate(slopes)
        return sum(values) if np.isfinite(scores).all() else -np.inf, scores

    def at(self, point: Array) -> tuple[float, Array]:
        value, scores = self.scores(point, by_case=False)
        return value, scores.sum(0)


def bounded_step(point: Array, gradient: Array, curvature: Array) -> Array:
    def blocked(direction: Array) -> Array:
        return (np.abs(point) >= BOUNDS[: len(point)]) & (direction * point > 0)

    free = ~blocked(gradient)
    while True:
        step = np.zeros_like(point)
        step[free] = np.linalg.solve(curvature[np.ix_(free, free)], gradient[free])
        if not blocked(step).any():
            return step
        free &= ~blocked(step)


def climb(cases: Cases, point: Array, iterations: int) -> tuple[float, Array]:
    value, scores = cases.scores(point, by_case=True)
    if not np.isfinite(value):
        return -np.inf, point
    gradient, bounds = scores.sum(0), BOUNDS[: len(point)]
    curvature = scores.T @ scores * (1 + 1e-6 * np.eye(len(point))) + np.diag(np.isfinite(bounds))
    for _ in range(iterations):
        step = bounded_step(point, gradient, curvature)
        if gradient @ step < 1e-9 * cases.count:
            break
        for halvings in range(40):
            moved = np.clip(point + step / 2**halvings, -bounds, bounds) - point
            reached, slope = cases.at(point + moved)
            if reached >= value + 1e-4 * max(0, gradient @ moved) - 1e-13 * abs(value):
                break
        else:
            break
        change, expected = gradient - slope, curvature @ moved
        if moved @ change > 1e-12 * np.linalg.norm(moved) * np.linalg.norm(change):
            curvature += np.outer(change, change) / (moved @ change) - np.outer(expected, expected) / (moved @ expected)
        point, value, gradient = point + moved, reached, slope
    return value, point


def best_optimum(cases: Cases, sample: Cases, logit: Array, has_memory: bool) -> tuple[float, Array]:
    starts = []
    for process in GUESSES:
        steps = 1 + np.exp(process[0])
        scalings = logit * 0.78 * np.sqrt(steps) * np.where(ATTRIBUTE_OF_TERM < 0, 1, 3 / steps)
        guess = np.append(scalings, process if has_memory else process[0])
        starts.append(max(guess, climb(sample, guess, 50)[1], key=lambda point: cases.at(point)[0]))
    if has_memory:
        plain = best_optimum(cases, sample, logit, has_memory=False)[1]
        starts.append(np.append(plain, [0, max(-3 - plain[-1], -9)]))
    return max((climb(cases, start, 500) for start in starts), key=lambda optimum: optimum[0])


def robust_errors(cases: Cases, point: Array) -> Array:
    shifts = np.diag(1e-5 * np.maximum(1, np.abs(point)))
    information = np.array([(cases.at(point - h)[1] - cases.at(point + h)[1]) / (2 * h.sum()) for h in shifts])
    return np.linalg.norm(cases.scores(point, by_case=True)[1] @ np.linalg.pinv(information), axis=0)


def dft(setting: Setting) -> Measure:
    torch.set_num_threads(1)
    trips = Trips(setting)
    rows = np.flatnonzero(trips.band(3, 8))[::4]
    chosen = trips.chosen[rows]

    def fit() -> float:
        x = design(trips.inputs[rows])
        x /= x.std(axis=(0, 1))
        logit = newton(x, chosen, trips.households[rows]).point
        by_case = np.ascontiguousarray(x.transpose(1, 0, 2))
        stride = -(-len(rows) // 2000)
        cases = Cases(by_case, chosen, setting.threads)
        sample = Cases(by_case[::stride], chosen[::stride], setting.threads)
        value, point = best_optimum(cases, sample, logit, has_memory=True)
        robust_errors(cases, point)
        return value / len(rows)

    return timed(fit)
