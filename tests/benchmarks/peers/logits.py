"""Multinomial and nested logit, with classical errors and errors clustered by household."""

from dataclasses import dataclass

import numpy as np
import scipy.optimize
import scipy.sparse
from harness import SHORT_TRIES, Array, Measure, Setting, softmax, timed
from london_trips import Trips, design


@dataclass(frozen=True)
class Estimates:
    point: Array
    errors: Array
    robust_errors: Array


def with_errors(point: Array, information: Array, scores: Array, households: Array) -> Estimates:
    inverse = np.linalg.inv(information)
    members = scipy.sparse.csr_matrix((np.ones(len(households)), (households, np.arange(len(households)))))
    return Estimates(point, np.sqrt(np.diag(inverse)), np.linalg.norm(members @ scores @ inverse, axis=0))


def newton(x: Array, chosen: Array, households: Array) -> Estimates:
    flat = x.reshape(-1, x.shape[2])
    of_chosen = x[chosen, np.arange(len(chosen))]
    point = np.zeros(x.shape[2])
    for _ in range(100):
        p = softmax((flat @ point).reshape(x.shape[:2]), axis=0)
        mean = np.einsum("jn,jnk->nk", p, x)
        weighted = flat * np.sqrt(p).reshape(-1, 1)
        information = weighted.T @ weighted - mean.T @ mean
        scores = of_chosen - mean
        gradient = scores.sum(0)
        step = np.linalg.solve(information, gradient)
        if gradient @ step < 1e-13 * len(chosen):
            return with_errors(point, information, scores, households)
        point += step
    raise RuntimeError("Newton's method did not converge.")


def nested_levels(v: Array, scale: float) -> tuple[Array, Array, Array]:
    """The last two alternatives form the nest. Returns P(j | nest), the log-sum, and P(walk, cycle, nest)."""
    log_sum = np.logaddexp(v[2] / scale, v[3] / scale)
    return np.exp(v[2:] / scale - log_sum), log_sum, softmax(np.stack([v[0], v[1], scale * log_sum]), axis=0)


def nested_probabilities(x: Array, point: Array) -> Array:
    within, _, upper = nested_levels(x @ point[:-1], point[-1])
    return np.concatenate([upper[:2], within * upper[2]]).T


def bfgs(x: Array, chosen: Array, households: Array) -> Estimates:
    spread = x.std(axis=(0, 1))
    flat = (x / spread).reshape(-1, x.shape[2])
    is_chosen = np.arange(4)[:, None] == chosen
    inside = chosen >= 2

    def derivatives(point: Array) -> tuple[float, Array, Array]:
        scale = point[-1]
        v = (flat @ point[:-1]).reshape(4, -1)
        within, log_sum, upper = nested_levels(v, scale)
        p = np.concatenate([upper[:2], within * upper[2]])
        by_utility = is_chosen - p
        by_utility[2:] += (1 / scale - 1) * (is_chosen[2:] - inside * within)
        mean = (within * v[2:]).sum(0)
        entropy = log_sum - mean / scale
        by_scale = inside * (entropy + (mean - (is_chosen * v).sum(0)) / scale**2) - upper[2] * entropy
        return np.log((is_chosen * p).sum(0)).sum(), by_utility, by_scale

    def loss(point: Array) -> tuple[float, Array]:
        value, by_utility, by_scale = derivatives(point)
        return -value / len(chosen), -np.append(by_utility.ravel() @ flat, by_scale.sum()) / len(chosen)

    start = np.append(newton(x, chosen, households).point * spread, 1)
    point = scipy.optimize.minimize(loss, start, jac=True, method="BFGS", options={"gtol": 1e-7}).x
    information = np.array([loss(point + h)[1] - loss(point - h)[1] for h in 1e-5 * np.eye(len(point))]) / 2e-5
    _, by_utility, by_scale = derivatives(point)
    scores = np.column_stack([np.einsum("jn,jnk->nk", by_utility, flat.reshape(x.shape)), by_scale])
    scaled = with_errors(point, information * len(chosen), scores, households)
    units = np.append(spread, 1)
    return Estimates(scaled.point / units, scaled.errors / units, scaled.robust_errors / units)


def logit_probabilities(trips: Trips) -> Array:
    rows = trips.band(3, 8)
    point = newton(design(trips.inputs[rows]), trips.chosen[rows], trips.households[rows]).point
    return softmax(design(trips.inputs) @ point, axis=0).T


def logit(setting: Setting) -> Measure:
    trips = Trips(setting)
    rows = trips.band(3, 8)
    inputs, chosen, households = trips.inputs[rows], trips.chosen[rows], trips.households[rows]
    seconds, _ = timed(lambda: newton(design(inputs), chosen, households).point[0], SHORT_TRIES)
    return seconds, trips.test_score(logit_probabilities(trips))


def nested(setting: Setting) -> Measure:
    trips = Trips(setting)
    rows = trips.band(3, 8)
    inputs, chosen, households = trips.inputs[rows], trips.chosen[rows], trips.households[rows]
    points: list[Array] = []

    def fit() -> float:
        points.append(bfgs(design(inputs), chosen, households).point)
        return 0

    return timed(fit, 2)[0], trips.test_score(nested_probabilities(design(trips.inputs), points[0]))
