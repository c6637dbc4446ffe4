"""The likelihood of decision field theory for four alternatives. Wayfold's pass also gives the gradient."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
from harness import SHORT_TRIES, Array, Measure, Setting, timed
from logits import newton
from london_trips import ATTRIBUTE_OF_TERM, Trips, design
from scipy.special import expit, ndtr
from threadpoolctl import threadpool_limits

NODES, WEIGHTS = np.polynomial.legendre.leggauss(12)


def plackett_path(h: Array, k: Array, correlation: Array) -> tuple[Array, Array]:
    """Nodes × cases: correlations from 0 up, and the bivariate density at each times its weight."""
    angle = np.arcsin(correlation)
    rho = np.sin((1 + NODES[:, None]) / 2 * angle)
    return rho, WEIGHTS[:, None] * angle / (4 * np.pi) * np.exp((rho * h * k - (h * h + k * k) / 2) / (1 - rho * rho))


def trivariate(limits: Array, covariance: Array) -> Array:
    spread = np.sqrt(np.einsum("nii->ni", covariance))
    h = (limits / spread).T
    r = (covariance / spread[:, :, None] / spread[:, None, :]).transpose(1, 2, 0)
    total = ndtr(h[0]) * (ndtr(h[1]) * ndtr(h[2]) + plackett_path(h[1], h[2], r[1, 2])[1].sum(0))
    for j, k in ((1, 2), (2, 1)):
        rho, density = plackett_path(h[0], h[j], r[0, j])
        other = rho * r[0, k] / r[0, j]
        on_first, on_j = (other - rho * r[j, k]) / (1 - rho * rho), (r[j, k] - rho * other) / (1 - rho * rho)
        rest = (h[k] - on_first * h[0] - on_j * h[j]) / np.sqrt(1 - on_first * other - on_j * r[j, k])
        total += (density * ndtr(rest)).sum(0)
    return total


def growth(x: Array, steps: float) -> Array:
    return np.divide(np.expm1(steps * np.log(x)), x - 1, out=np.full_like(x, steps), where=x != 1)


def log_likelihood(x: Array, contrasts: Array, point: Array) -> float:
    steps, sensitivity, memory = 1 + np.exp(point[-3]), np.exp(point[-2]), expit(point[-1]) / 4
    parts = (x @ (point[:-3, None] * (ATTRIBUTE_OF_TERM[:, None] == np.arange(-1, 4)))).transpose(1, 0, 2)
    initial, m = parts[:, :, :1], parts[:, :, 1:]
    contrasted = (4 * m - m.sum(1, keepdims=True)) / 3
    drift = contrasted.mean(2, keepdims=True)
    step = (contrasted - drift) @ (contrasted - drift).transpose(0, 2, 1) / 4 + np.eye(4)
    distances = np.square(m[:, :, None] - m[:, None]).sum(3)
    values, q = np.linalg.eigh(np.eye(4) - memory * np.exp(-sensitivity * distances))
    turn, values = q.transpose(0, 2, 1), values[:, :, None]
    mean = growth(values, steps) * (turn @ drift) + values**steps * (turn @ initial)
    covariance = growth(values * values.transpose(0, 2, 1), steps) * (turn @ step @ q)
    against = contrasts @ q
    return float(np.log(trivariate((against @ mean)[:, :, 0], against @ covariance @ against.transpose(0, 2, 1))).sum())


def dft(setting: Setting) -> Measure:
    trips = Trips(setting)
    rows = trips.band(3, 8)
    x, chosen = design(trips.inputs[rows]), trips.chosen[rows]
    point = np.append(newton(x, chosen, trips.households[rows]).point, [1, -1, 0])
    contrasts = np.array([np.eye(4)[i] - np.delete(np.eye(4), i, 0) for i in range(4)])[chosen]

    def of_part(part: Array) -> float:
        return log_likelihood(x[:, part], contrasts[part], point)

    parts = np.array_split(np.arange(len(chosen)), 8 * setting.threads)
    with threadpool_limits(1), ThreadPoolExecutor(setting.threads) as pool:
        return timed(lambda: sum(pool.map(of_part, parts)), SHORT_TRIES)
