"""The MLP, XGBoost and the distance gate of lpmc-paper.toml."""

from functools import partial

import numpy as np
import pandas as pd
import torch
import xgboost
from harness import TRAIN, VALIDATION, Array, Measure, Setting, side_by_side, timed
from logits import logit_probabilities
from london_trips import Trips
from torch import Tensor, nn
from torch_training import train


def standardised(values: Array, rows: Array) -> Tensor:
    return torch.from_numpy(((values - values[rows].mean(0)) / values[rows].std(0)).astype(np.float32))


def fitted_and_held(trips: Trips, first: int, last: int) -> tuple[Array, Array]:
    band = trips.band(first, last)
    return band & (trips.sample == TRAIN), band & (trips.sample == VALIDATION)


def fit_mlp(trips: Trips, seed: int) -> Array:
    torch.set_num_threads(1)
    torch.manual_seed(seed)
    fitted, held = fitted_and_held(trips, 3, 8)
    x, y = standardised(trips.inputs, fitted), torch.from_numpy(trips.chosen)
    network = nn.Sequential(nn.Linear(x.shape[1], 30), nn.Tanh(), nn.Linear(30, 30), nn.Tanh(), nn.Linear(30, 4))

    def loss(inputs: Tensor, chosen: Tensor) -> Tensor:
        return nn.functional.cross_entropy(network(inputs), chosen)

    train(network, loss, [x[fitted], y[fitted]], [x[held], y[held]], torch.optim.Adam(network.parameters(), 1e-3), 250)
    with torch.no_grad():
        return network(x).softmax(1).numpy()


def fit_trees(trips: Trips, seed: int) -> Array:
    fitted, held = (
        xgboost.DMatrix(trips.inputs[rows], trips.chosen[rows], nthread=1) for rows in fitted_and_held(trips, 3, 8)
    )
    settings = {"objective": "multi:softprob", "num_class": 4, "tree_method": "hist", "eta": 0.1, "max_depth": 4}
    settings |= {
        "subsample": 0.8,
        "colsample_bytree": 0.8,
        "alpha": 10,
        "max_delta_step": 1,
        "nthread": 1,
        "seed": seed,
    }
    booster = xgboost.train(
        settings, fitted, 3000, evals=[(held, "held")], early_stopping_rounds=10, verbose_eval=False
    )
    return booster.inplace_predict(trips.inputs, iteration_range=(0, booster.best_iteration + 1))


def fit_gate(trips: Trips, members: Array, seed: int) -> tuple[float, Array]:
    """The loss, and every trip's weights. `members` is trips × alternatives × members."""
    torch.set_num_threads(1)
    torch.manual_seed(seed)
    fitted, held = fitted_and_held(trips, 2, 9)
    x = standardised(np.column_stack([trips.distance, np.log(trips.distance), trips.distance**2]), fitted)
    likelihoods = torch.from_numpy(members[np.arange(len(members)), trips.chosen].astype(np.float32))
    first, last = nn.Linear(3, 10), nn.Linear(10, members.shape[2])
    network = nn.Sequential(first, nn.Tanh(), last, nn.Softmax(1))

    def loss(inputs: Tensor, of_members: Tensor) -> Tensor:
        return -(network(inputs) * of_members).sum(1).log().mean()

    groups = [{"params": [first.weight, last.weight], "weight_decay": 4e-5}, {"params": [first.bias, last.bias]}]
    train(
        network,
        loss,
        [x[fitted], likelihoods[fitted]],
        [x[held], likelihoods[held]],
        torch.optim.Adam(groups, 0.01),
        250,
    )
    with torch.no_grad():
        return loss(x[fitted | held], likelihoods[fitted | held]).item(), network(x).numpy()


def gated(trips: Trips, members: list[Array], repeats: int, threads: int) -> Array:
    stacked = np.stack(members, 2)
    gates = side_by_side([partial(fit_gate, trips, stacked, seed) for seed in range(repeats)], threads)
    kept = sorted(gates, key=lambda gate: gate[0])[: repeats // 5]
    return np.einsum("njm,nm->nj", stacked, np.mean([weights for _, weights in kept], 0))


def mlp_probabilities(trips: Trips, repeats: int, threads: int) -> Array:
    return np.mean(side_by_side([partial(fit_mlp, trips, seed) for seed in range(repeats)], threads), 0)


def tree_probabilities(trips: Trips, repeats: int, threads: int) -> Array:
    return np.mean(side_by_side([partial(fit_trees, trips, seed) for seed in range(repeats)], threads), 0)


def networks(setting: Setting) -> Measure:
    trips, threads = Trips(setting), setting.threads
    return timed(
        lambda: trips.test_score(
            gated(trips, [logit_probabilities(trips), mlp_probabilities(trips, 20, threads)], 20, threads)
        )
    )


def boosting(setting: Setting) -> Measure:
    trips = Trips(setting)
    return timed(lambda: trips.test_score(tree_probabilities(trips, 6, setting.threads)))


def lpmc(setting: Setting) -> Measure:
    def whole() -> float:
        trips, threads = Trips(setting), setting.threads
        members = [
            logit_probabilities(trips),
            mlp_probabilities(trips, 100, threads),
            tree_probabilities(trips, 100, threads),
        ]
        gate = gated(trips, members, 100, threads)
        pd.DataFrame(np.hstack([*members, np.mean(members, 0), gate])).to_csv(setting.folder / "predictions.csv")
        return trips.test_score(gate)

    return timed(whole)
