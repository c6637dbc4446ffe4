#!/usr/bin/env python3
"""Compares exponential smoothing and Theta with statsforecast's on the monthly tourism series, on one thread.

It prints processor seconds and MASE, and how Wayfold's time grows. It needs conda-forge's statsforecast.
"""

import argparse
import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import numpy.typing as npt
import pandas as pd
from statsforecast.models import AutoETS, Theta
from threadpoolctl import threadpool_limits

HERE = Path(__file__).resolve().parent
CUT, AHEAD, SEASON = "2006-01-01", 24, 12
PEERS = {"ets": AutoETS, "theta": Theta}
# A row for each series, and a column for each month.
Array = npt.NDArray[np.float64]


@dataclass(frozen=True)
class Run:
    seconds: float
    forecasts: Array


def past_and_future(reference: Path) -> tuple[Array, Array]:
    table = pd.read_csv(reference / "data/counts/tourism_monthly.csv.gz", parse_dates=["time"])
    counts = table.pivot(index="time", columns="series", values="count").asfreq("MS")
    return counts[counts.index < CUT].to_numpy().T, counts[counts.index >= CUT].head(AHEAD).to_numpy().T


def run_wayfold(program: Path, learner: str, past: Array) -> Run:
    command = [str(program), learner, str(len(past)), str(AHEAD)]
    output = subprocess.run(command, input=past.tobytes(), stdout=subprocess.PIPE, check=True).stdout
    seconds, *forecasts = map(float, output.split())
    return Run(seconds, np.reshape(forecasts, (-1, AHEAD)))


def run_peer(learner: str, past: Array) -> Run:
    def forecast(values: Array) -> Array:
        return PEERS[learner](season_length=SEASON).forecast(values[~np.isnan(values)], AHEAD)["mean"]

    with threadpool_limits(1):
        forecast(past[0])  # What it compiles at its first call does not count.
        started = time.process_time()
        forecasts = np.array([forecast(values) for values in past])
        return Run(time.process_time() - started, forecasts)


def mase(run: Run, past: Array, future: Array) -> float:
    scales = np.nanmean(np.abs(past[:, SEASON:] - past[:, :-SEASON]), axis=1)
    return float(np.mean(np.nanmean(np.abs(future - run.forecasts), axis=1) / scales))


def print_comparison(program: Path, past: Array, future: Array, every: int) -> None:
    some_past, some_future = past[::every], future[::every]
    print(f"| Learner | Seconds, all {len(past)} | MASE, all | Seconds, {len(some_past)} | Ratio | MASE |")
    print("|---|---|---|---|---|---|")
    for learner in PEERS:
        whole = run_wayfold(program, learner, past)
        ours, theirs = run_wayfold(program, learner, some_past), run_peer(learner, some_past)
        print(
            f"| {learner} | {whole.seconds:.3g} | {mase(whole, past, future):.3f} "
            f"| {ours.seconds:.3g} / {theirs.seconds:.3g} | {theirs.seconds / ours.seconds:.0f}× "
            f"| {mase(ours, some_past, some_future):.3f} / {mase(theirs, some_past, some_future):.3f} |"
        )


def print_growth(program: Path) -> None:
    def seconds(series: int, months: int) -> float:
        noise = np.random.default_rng(1).normal(size=(2, series, months))
        logarithms = 0.2 * np.sin(2 * np.pi * np.arange(months) / SEASON) + 0.02 * noise[0].cumsum(1) + 0.04 * noise[1]
        return sum(run_wayfold(program, learner, 100 * np.exp(logarithms)).seconds for learner in PEERS)

    base = seconds(100, 60)
    print(f"Ten times the series take {seconds(1000, 60) / base:.1f} times as long.")
    print(f"Ten times the history takes {seconds(100, 600) / base:.1f} times as long.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=1, help="compare on every so many series")
    parser.add_argument("--program", type=Path, default=HERE / "../../build/smoothing_benchmark")
    parser.add_argument("--reference", type=Path, default=os.environ.get("WAYFOLD_REFERENCE", HERE / "../../../shared"))
    options = parser.parse_args()
    print_comparison(options.program, *past_and_future(options.reference), options.every)
    print_growth(options.program)


if __name__ == "__main__":
    main()
