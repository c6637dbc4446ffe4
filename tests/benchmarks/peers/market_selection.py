"""The three forward selections of cars.toml, with warm starts."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from harness import SHORT_TRIES, Array, Measure, Setting, side_by_side, softmax, timed

NUMBERS = ["price", "horsepower", "fuel", "width", "height", "weight"]


class Market:
    def __init__(self, setting: Setting) -> None:
        cars = pd.read_csv(setting.reference / "data/cars/verboven_cars1.csv").query(
            "country == 'Germany' and year >= 1996"
        )
        x = pd.concat(
            [cars[[*NUMBERS, "domestic"]], cars[NUMBERS] ** 2, pd.get_dummies(cars[["brand", "segment"]])], axis=1
        ).to_numpy(float)
        years = cars.year.to_numpy()
        spread = x[years <= 1997].std(0)
        x = x[:, spread > 0] / spread[spread > 0]
        self.x = {year: x[years == year] - x[years == year].mean(0) for year in range(1996, 2000)}
        self.sales = {year: cars.qu[years == year].to_numpy() for year in self.x}
        self.brands = {year: pd.factorize(cars.brand[years == year])[0] for year in self.x}
        self.luxury = (cars.segment[years == 1998] == "luxury").to_numpy()
        self.gram = self.x[1996].T @ self.x[1996] + self.x[1997].T @ self.x[1997]

    def fit(self, terms: list[int], start: Array) -> Array:
        periods = [(self.x[year][:, terms], self.sales[year], self.sales[year].sum()) for year in (1996, 1997)]
        point = start[terms]
        for _ in range(200):
            gradient, information = np.zeros(len(terms)), np.zeros((len(terms), len(terms)))
            for x, sales, total in periods:
                p = softmax(x @ point)
                deviations = x - p @ x
                gradient += (sales - total * p) @ x
                information += (deviations.T * (total * p)) @ deviations
            step = np.linalg.solve(information, gradient)
            if gradient @ step < 1e-13 * 2 * total:
                break
            point = point + step / max(1, np.abs(step).max())
        full = np.zeros_like(start)
        full[terms] = point
        return full

    def errors(self, point: Array, year: int) -> Array:
        return softmax(self.x[year] @ point) - self.sales[year] / self.sales[year].sum()

    def brand_rmse(self, point: Array, year: int = 1998) -> float:
        return float(100 * np.sqrt(np.mean(np.bincount(self.brands[year], self.errors(point, year)) ** 2)))

    def luxury_error(self, point: Array) -> float:
        return float(abs(self.errors(point, 1998)[self.luxury].sum()))

    def deviance(self, point: Array) -> float:
        return float(-self.sales[1998] @ np.log(softmax(self.x[1998] @ point)))

    def rivals(self, terms: list[int]) -> list[list[int]]:
        """Each candidate joins, or, where it is collinear, takes the place of one of its partners."""
        recipes = np.linalg.solve(self.gram[np.ix_(terms, terms)], self.gram[terms])
        collinear = (recipes * self.gram[terms]).sum(0) > (1 - 1e-8) * self.gram.diagonal()
        found = []
        for term in (term for term in range(len(self.gram)) if term not in terms):
            leaving = np.array(terms)[np.abs(recipes[:, term]) > 1e-3] if collinear[term] else [-1]
            found += [[other for other in terms if other != partner] + [term] for partner in leaving]
        return found

    def select(self, loss: Callable[[Array], float]) -> Array:
        terms: list[int] = []
        point = np.zeros(len(self.gram))
        while trials := [(self.fit(rival, point), rival) for rival in self.rivals(terms)]:
            best, best_terms = min(trials, key=lambda trial: loss(trial[0]))
            if loss(best) >= loss(point) * (1 - 1e-9):
                break
            point, terms = best, best_terms
        return point


def selection(setting: Setting) -> Measure:
    market = Market(setting)
    jobs = [partial(market.select, loss) for loss in (market.brand_rmse, market.deviance, market.luxury_error)]
    return timed(lambda: market.brand_rmse(side_by_side(jobs, setting.threads)[0], 1999), SHORT_TRIES)
