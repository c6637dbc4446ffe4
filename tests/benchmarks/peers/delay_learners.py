"""The learners and the weighted ensembles of norwich-paper.toml."""

from functools import partial

import numpy as np
import pandas as pd
import xgboost
from harness import TEST, TRAIN, VALIDATION, Array, Measure, Setting, side_by_side, timed
from sklearn import ensemble, linear_model, neighbors, neural_network, tree
from sklearn.base import RegressorMixin, clone
from sklearn.metrics import r2_score
from train_legs import read_legs

# The slowest first.
LEARNERS: list[RegressorMixin] = [
    ensemble.RandomForestRegressor(),
    neural_network.MLPRegressor((64, 64), alpha=0, learning_rate_init=0.003, max_iter=500, early_stopping=True),
    ensemble.GradientBoostingRegressor(),
    neighbors.KNeighborsRegressor(),
    xgboost.XGBRegressor(n_estimators=3000, learning_rate=0.1, tree_method="hist", early_stopping_rounds=10, n_jobs=1),
    tree.DecisionTreeRegressor(),
    linear_model.SGDRegressor(),
    linear_model.LinearRegression(),
    linear_model.BayesianRidge(),
    linear_model.Lasso(),
    linear_model.Ridge(),
    linear_model.ElasticNet(),
]


class Legs:
    def __init__(self, setting: Setting) -> None:
        legs = read_legs(setting)
        self.x: Array = legs.drop(columns=["target", "rid"]).to_numpy(float)
        self.y: Array = legs.target.to_numpy()
        splits = pd.DataFrame(setting.load("norwich_samples")).drop_duplicates(0).set_index(0)
        self.splits: Array = splits.reindex(legs.rid.astype(float)).to_numpy().T


def predictions(learner: RegressorMixin, legs: Legs, split: Array) -> Array:
    fitted, held = split == TRAIN, split == VALIDATION
    x = (legs.x - legs.x[fitted].mean(0)) / legs.x[fitted].std(0)
    stopping = (
        {"eval_set": [(x[held], legs.y[held])], "verbose": False} if isinstance(learner, xgboost.XGBRegressor) else {}
    )
    return clone(learner).fit(x[fitted], legs.y[fitted], **stopping).predict(x)


def weighted_ensembles(members: Array, y: Array, held: Array) -> list[Array]:
    """Members join by accuracy, low correlation or few shared failures. The size with the best R² is kept."""
    accuracy = np.array([r2_score(y[held], member[held]) for member in members])
    weights = np.maximum(accuracy, 0)
    failed = (np.abs(members[:, held] - y[held]) > 1).astype(float)
    ensembles = []
    for likeness in (-np.tile(accuracy, (len(members), 1)), np.corrcoef(members[:, held]), failed @ failed.T):
        order = [int(accuracy.argmax())]
        while len(order) < len(members):
            order.append(min(set(range(len(members))) - set(order), key=likeness[order].mean(0).__getitem__))
        blends = np.cumsum(weights[order, None] * members[order], 0) / np.cumsum(weights[order])[:, None]
        ensembles.append(max(blends, key=lambda blend: r2_score(y[held], blend[held])))
    return ensembles


def forest(setting: Setting) -> Measure:
    legs = Legs(setting)
    fitted, test = legs.splits[0] == TRAIN, legs.splits[0] == TEST
    learner = ensemble.RandomForestRegressor(n_jobs=setting.threads, random_state=1)
    return timed(lambda: r2_score(legs.y[test], learner.fit(legs.x[fitted], legs.y[fitted]).predict(legs.x)[test]))


def norwich(setting: Setting) -> Measure:
    def whole() -> float:
        legs = Legs(setting)
        jobs = [partial(predictions, learner, legs, split) for learner in LEARNERS for split in legs.splits]
        fits = np.reshape(side_by_side(jobs, setting.threads), (len(LEARNERS), len(legs.splits), -1))
        ensembles = [weighted_ensembles(fits[:, k], legs.y, split == VALIDATION) for k, split in enumerate(legs.splits)]
        pd.DataFrame(np.vstack([fits[:, 0], fits[:, 0].mean(0), *ensembles[0]]).T).to_csv(
            setting.folder / "predictions.csv"
        )
        return float(
            np.mean([r2_score(legs.y[s == TEST], own[0][s == TEST]) for own, s in zip(ensembles, legs.splits)])
        )

    return timed(whole)
