"""Panel mixed logit in vectorised NumPy: analytic derivatives, BFGS from the scores' outer product, and both errors."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from harness import SHORT_TRIES, Array, Measure, Setting, timed
from scipy.special import ndtri

DRAWS = 600
FIRST_HALTON_POINT = 100


@dataclass(frozen=True)
class Panel:
    # Choices × rivals × terms, each less the chosen alternative's. The first `random` terms are normal.
    differences: Array
    # Choices × rivals: 0 where the rival is on offer, and far below where it is not.
    barred: Array
    person: Array
    random: int


def panel_of(x: Array, available: Array, chosen: Array, ids: Array, random: int) -> Panel:
    rivals = np.arange(x.shape[1]) != chosen[:, None]
    shape = (len(x), x.shape[1] - 1)
    differences = (x - x[np.arange(len(x)), chosen][:, None])[rivals].reshape(*shape, -1)
    return Panel(differences, np.where(available[rivals].reshape(shape), 0.0, -1e3), pd.factorize(ids)[0], random)


def halton(persons: int, dimensions: int) -> Array:
    """Persons × dimensions × draws of standard normals."""
    size = FIRST_HALTON_POINT + persons * DRAWS
    sequences = []
    for base in (2, 3, 5, 7, 11, 13)[:dimensions]:
        points, place = np.zeros(1), 1 / base
        while len(points) < size:
            points = (points + place * np.arange(base)[:, None]).ravel()
            place /= base
        sequences.append(ndtri(points[FIRST_HALTON_POINT:size]).reshape(persons, DRAWS))
    return np.stack(sequences, axis=1)


class Likelihood:
    def __init__(self, panel: Panel, draws: Array) -> None:
        self.panel = panel
        self.starts = np.flatnonzero(np.diff(panel.person, prepend=-1))
        self.draws = draws[panel.person]
        self.random_terms = np.ascontiguousarray(panel.differences[:, :, : panel.random])

    def __call__(self, point: Array) -> tuple[float, Array]:
        """The log-likelihood, and persons × parameters of scores."""
        value, scores, _, _ = self.evaluate(point)
        return value, scores

    def evaluate(self, point: Array) -> tuple[float, Array, Array, Array]:
        """Also the posterior of each person's draws, and each rival's probability times that."""
        panel = self.panel
        means, spreads = point[: -panel.random], point[-panel.random :]
        chances = (self.random_terms * spreads) @ self.draws
        chances += (panel.differences @ means + panel.barred)[:, :, None]
        np.exp(np.minimum(chances, 600, out=chances), out=chances)
        totals = 1 + chances.sum(axis=1)
        logs = -np.add.reduceat(np.log(totals), self.starts)
        peaks = logs.max(axis=1, keepdims=True)
        posterior = np.exp(logs - peaks)
        sums = posterior.sum(axis=1, keepdims=True)
        posterior /= sums
        chances *= (posterior[panel.person] / totals)[:, None]
        by_mean = np.einsum("no,nok->nk", chances.sum(axis=2), panel.differences)
        by_spread = np.einsum("nok,nok->nk", chances @ self.draws.transpose(0, 2, 1), self.random_terms)
        scores = -np.add.reduceat(np.hstack([by_mean, by_spread]), self.starts)
        return float((peaks + np.log(sums / logs.shape[1])).sum()), scores, posterior, chances

    def information(self, point: Array) -> Array:
        """Minus the Hessian. Each parameter multiplies one term by 1 or by one dimension of the draws."""
        panel = self.panel
        _, scores, posterior, chances = self.evaluate(point)
        terms = panel.differences.shape[2]
        x = np.concatenate([panel.differences, self.random_terms], axis=2)
        factor_of = np.r_[np.zeros(terms, int), 1 + np.arange(panel.random)]
        factors = np.concatenate([np.ones_like(self.draws[:, :1]), self.draws], axis=1)
        moments = np.stack([(chances * own[:, None]) @ factors.transpose(0, 2, 1) for own in factors.swapaxes(0, 1)], 2)
        squares = np.einsum("noab,noa,nob->ab", moments[:, :, factor_of][..., factor_of], x, x)
        # Parameters × choices × draws: the mean over the rivals, times the root of the posterior.
        means = np.empty((len(point), *self.draws[:, 0].shape))
        np.matmul(panel.differences.transpose(0, 2, 1), chances, out=means[:terms].swapaxes(0, 1))
        means[:terms] /= np.sqrt(posterior + 1e-300)[panel.person]
        np.multiply(means[: panel.random], self.draws.swapaxes(0, 1), out=means[terms:])
        by_choice = means.reshape(len(point), -1)
        by_person = np.add.reduceat(means, self.starts, axis=1).reshape(len(point), -1)
        return squares - by_choice @ by_choice.T - by_person @ by_person.T + scores.T @ scores


def maximise(likelihood: Likelihood, point: Array, free: slice) -> tuple[Array, float, Array]:
    value, scores = likelihood(point)
    inverse = np.linalg.inv(scores[:, free].T @ scores[:, free])
    while (gradient := scores[:, free].sum(axis=0)) @ (step := inverse @ gradient) > 1e-4:
        while True:
            trial = point.copy()
            trial[free] += step
            trial_value, trial_scores = likelihood(trial)
            if trial_value >= value + 1e-4 * gradient @ step:
                break
            step /= 2
        change = gradient - trial_scores[:, free].sum(axis=0)
        if (along := step @ change) > 0:
            turn = np.eye(len(step)) - np.outer(step, change) / along
            inverse = turn @ inverse @ turn.T + np.outer(step, step) / along
        point, value, scores = trial, trial_value, trial_scores
    return point, value, scores


def estimate(panel: Panel) -> float:
    """From the multinomial logit, with the spreads that Wayfold starts from."""
    terms, persons = panel.differences.shape[2], panel.person.max() + 1
    multinomial = Likelihood(panel, np.zeros((persons, panel.random, 1)))
    point = maximise(multinomial, np.zeros(terms + panel.random), slice(terms))[0]
    sizes = np.sqrt((multinomial.random_terms**2).mean(axis=(0, 1)) / 3)
    point[terms:] = np.maximum(np.abs(point[: panel.random]) / 2, 0.4 / sizes)
    likelihood = Likelihood(panel, halton(persons, panel.random))
    point, value, scores = maximise(likelihood, point, slice(None))
    classical = np.linalg.inv(likelihood.information(point))
    assert (np.diag(classical @ scores.T @ scores @ classical) > 0).all()
    return value


def swissmetro(setting: Setting) -> Measure:
    rows = pd.read_csv(setting.reference / "data/choice/swissmetro.csv").query("PURPOSE in (1, 3) and CHOICE != 0")
    pays, asked = (rows.GA == 0).to_numpy(), (rows.SP != 0).to_numpy()
    x = np.zeros((len(rows), 3, 4))
    x[:, :, 0] = rows[["TRAIN_TT", "SM_TT", "CAR_TT"]] / 100
    x[:, :, 1] = np.column_stack([rows.TRAIN_CO * pays, rows.SM_CO * pays, rows.CAR_CO]) / 100
    x[:, 0, 2] = x[:, 2, 3] = 1
    available = np.column_stack([rows.TRAIN_AV * asked, rows.SM_AV, rows.CAR_AV * asked]) != 0
    panel = panel_of(x, available, rows.CHOICE.to_numpy() - 1, rows.ID.to_numpy(), 1)
    return timed(lambda: estimate(panel), SHORT_TRIES)


def electricity(setting: Setting) -> Measure:
    rows = pd.read_csv(setting.reference / "data/choice/electricity_long.csv")
    x = rows[["pf", "cl", "loc", "wk", "tod", "seas"]].to_numpy(float).reshape(-1, 4, 6)
    chosen = rows.choice.to_numpy().reshape(-1, 4).argmax(axis=1)
    panel = panel_of(x, np.ones(x.shape[:2], bool), chosen, rows.id.to_numpy()[::4], 6)
    return timed(lambda: estimate(panel), SHORT_TRIES)
