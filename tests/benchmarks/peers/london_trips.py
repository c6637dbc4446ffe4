"""The trips of lpmc-paper.toml."""

import numpy as np
import pandas as pd
from harness import TEST, Array, Setting

MODES = ["walk", "cycle", "pt", "drive"]
# For each input: its alternative, its attribute (time, access, cost, changes; -1 for a trait), and if it has a log.
INPUTS = [(0, 0, True), (1, 0, True), (2, 0, True), (3, 0, True), (2, 1, True), (2, 2, True), (3, 2, True)]
INPUTS += [(2, 3, False), (3, -1, False), (3, -1, False)]
ATTRIBUTE_OF_TERM = np.array([-1] * 3 + [attribute for _, attribute, log in INPUTS for _ in range(1 + log)])


class Trips:
    def __init__(self, setting: Setting) -> None:
        t = pd.read_csv(setting.reference / "data/choice/lpmc.csv.gz")
        self.inputs: Array = np.column_stack(
            [t.dur_walking, t.dur_cycling, t.dur_pt_rail + t.dur_pt_bus, t.dur_driving]
            + [t.dur_pt_access + t.dur_pt_int_total, t.cost_transit, t.cost_driving_fuel + t.cost_driving_con_charge]
            + [t.pt_n_interchanges, t.car_ownership, t.driving_license]
        )
        self.chosen: Array = pd.Categorical(t.travel_mode, MODES).codes.astype(np.int64)
        self.households: Array = t.household_id.to_numpy()
        self.distance: Array = t.distance.to_numpy() / 1000
        self.sample: Array = setting.load("lpmc_samples")[:, 0]
        self.test: Array = self.sample == TEST
        self.decile: Array = 1 + np.searchsorted(np.quantile(self.distance, np.arange(1, 10) / 10), self.distance)

    def band(self, first: int, last: int) -> Array:
        return (self.decile >= first) & (self.decile <= last) & ~self.test

    def test_score(self, probabilities: Array) -> float:
        return float(np.log(probabilities[self.test, self.chosen[self.test]]).mean())


def design(inputs: Array) -> Array:
    """Alternatives × trips × terms, so that sums over alternatives run along whole rows."""
    x = np.zeros((len(MODES), len(inputs), len(ATTRIBUTE_OF_TERM)))
    for alternative in (1, 2, 3):
        x[alternative, :, alternative - 1] = 1
    term = 3
    for values, (alternative, _, log) in zip(inputs.T, INPUTS):
        x[alternative, :, term] = values
        if log:
            x[alternative, :, term + 1] = np.log(values + 0.01)
        term += 1 + log
    return x
