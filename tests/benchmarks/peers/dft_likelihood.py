"""The likelihood of decision field theory for four alternatives, in PyTorch, which gives its exact gradient."""

import numpy as np
import torch
from london_trips import ATTRIBUTE_OF_TERM
from torch import Tensor
from torch.special import ndtr

NODES, WEIGHTS = (torch.from_numpy(part)[:, None] for part in np.polynomial.legendre.leggauss(12))
TERMS = len(ATTRIBUTE_OF_TERM)
PART_OF_TERM = torch.from_numpy(ATTRIBUTE_OF_TERM[:, None] == np.arange(-1, 4)).double()
IDENTITY = torch.eye(4, dtype=torch.float64)
# The gradient of eigh() divides by the gaps between eigenvalues, so these keep them apart.
NUDGES = torch.diag(1e-8 * torch.arange(4, dtype=torch.float64))


def plackett_path(h: Tensor, k: Tensor, correlation: Tensor) -> tuple[Tensor, Tensor]:
    """Nodes × cases: correlations from 0 up, and the bivariate density at each times its weight."""
    end = correlation / (1 + (1 - correlation * correlation).sqrt())
    t = (1 + NODES) / 2 * end
    stretch = 2 / (1 + t * t)
    rho = t * stretch
    return rho, WEIGHTS * (end / (4 * np.pi)) * stretch * ((rho * (h * k) - (h * h + k * k) / 2) / (1 - rho * rho)).exp()


def trivariate(limits: Tensor, covariance: Tensor) -> Tensor:
    spread = covariance.diagonal(dim1=1, dim2=2).sqrt()
    h = (limits / spread).T.contiguous().unbind()
    r = (covariance / spread[:, :, None] / spread[:, None, :]).flatten(1).T.contiguous().unbind()
    between = r[5]
    total = ndtr(h[0]) * (ndtr(h[1]) * ndtr(h[2]) + plackett_path(h[1], h[2], between)[1].sum(0))
    for j, k in ((1, 2), (2, 1)):
        rho, density = plackett_path(h[0], h[j], r[j])
        other = rho * (r[k] / r[j])
        free = 1 - rho * rho
        on_first, on_j = (other - rho * between) / free, (between - rho * other) / free
        rest = (h[k] - on_first * h[0] - on_j * h[j]) / (1 - on_first * other - on_j * between).sqrt()
        total = total + (density * ndtr(rest)).sum(0)
    return total


def growth(x: Tensor, steps: Tensor) -> Tensor:
    gap = x - 1
    is_near = gap.abs() * steps < 1e-6
    return torch.where(is_near, steps + steps * (steps - 1) / 2 * gap, (steps * x.log()).expm1() / gap.masked_fill(is_near, 1))


def log_likelihood(x: Tensor, contrasts: Tensor, point: Tensor) -> Tensor:
    """`x` is cases × alternatives × terms. `point` has one row, or one for each case, which gives the cases' scores.

    After the terms it holds τ and, with memory, ln φ1 and the logit of 4 φ2.
    """
    process = point[:, TERMS:, None, None].unbind(1)
    steps = 1 + process[0].exp()
    parts = x @ (point[:, :TERMS, None] * PART_OF_TERM).squeeze(0)
    initial, m = parts[:, :, :1], parts[:, :, 1:]
    contrasted = (4 * m - m.sum(1, keepdim=True)) / 3
    drift = contrasted.mean(2, keepdim=True)
    centred = contrasted - drift
    step = centred @ centred.mT / 4 + IDENTITY
    if len(process) == 1:
        mean, covariance, against = steps * drift + initial, steps * step, contrasts
    else:
        closeness = (-process[1].exp() * (m[:, :, None] - m[:, None]).square().sum(3)).exp()
        spectrum, q = torch.linalg.eigh(closeness + NUDGES)
        values = 1 - process[2].sigmoid() / 4 * spectrum[:, :, None]
        mean = growth(values, steps) * (q.mT @ drift) + values**steps * (q.mT @ initial)
        covariance = growth(values * values.mT, steps) * (q.mT @ step @ q)
        against = contrasts @ q
    return trivariate((against @ mean)[:, :, 0], against @ covariance @ against.mT).log().sum()
