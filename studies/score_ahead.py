#!/usr/bin/python3
"""Runs the studies ahead-NAME.toml from several dates, and holds their forecasts against what then happened.

usage: score_ahead.py WAYFOLD_CLI [NAME...]

It needs pandas. Without a name, it scores all six studies.
"""
import re
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

import pandas as pd

FOLDER = Path(__file__).resolve().parent
DATES = {
    "tourism": ["2006-01-01"],
    "airport": [f"{year}-04-01" for year in range(2014, 2019)],
    "new-york": ["2023-11-06", "2023-12-18", "2024-02-05", "2024-05-06", "2024-07-01", "2024-08-26"],
    "motorway": ["2017-11-20", "2018-03-05", "2018-05-07", "2018-07-02", "2018-09-17"],
    "metro": ["2025-09-15", "2025-09-24"],
    "taxi-pairs": ["2019-10-26", "2019-10-30"],
}
TIME_FORMATS = {"airport": "%Y%m", "new-york": "%d/%m/%Y"}
SEPARATORS = {"new-york": ";", "metro": ";"}


def series_of(table, keys):
    return table[keys[0]] if len(keys) == 1 else table[keys[0]] + " to " + table[keys[1]]


def observed(name, study):
    """The study's whole file, with a row for each time and a column for each series."""
    demand = study["demand"]
    table = pd.read_csv(FOLDER / study["data"]["files"][0], sep=SEPARATORS.get(name, ","), dtype=str)
    time = pd.to_datetime(table[demand["time"]], format=TIME_FORMATS.get(name))
    if "hour" in demand:
        time += pd.to_timedelta(table[demand["hour"]].astype(int), unit="h")
    if demand["layout"] == "wide":
        return table[demand["columns"]].astype(float).set_index(time)
    counts = table[demand["value"]].astype(float)
    if demand["layout"] == "od":
        keys = [demand["origin"], demand["destination"]]
        counts = counts[table[keys[0]] != table[keys[1]]]
        return counts.groupby([time, series_of(table, keys)]).sum().unstack(fill_value=0)
    if "zone" not in demand:
        return counts.groupby(time).mean().to_frame(demand["value"])
    by_series = counts.groupby([time, table[demand["zone"]]]).sum().unstack()
    return by_series.fillna(0) if demand.get("absent") == "zero" else by_series


def forecast_from(date, cli, text):
    """The columns forecast, low and high of forecast.csv, each with a column for each series."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "data").symlink_to(FOLDER / "data")
        (folder / "study.toml").write_text(re.sub(r"< '[\d-]+'", f"< '{date}'", text))
        run = subprocess.run([cli, "run", folder / "study.toml", "--out", folder / "out", "--no-pdf"],
                             capture_output=True, text=True, check=False)
        if run.returncode != 0:
            sys.exit(run.stderr)
        rows = pd.read_csv(folder / "out/forecast.csv", parse_dates=["time"],
                           dtype={"zone": str, "origin": str, "destination": str})
    rows["series"] = series_of(rows, ["zone"] if "zone" in rows else ["origin", "destination"])
    return rows.dropna(subset="series").pivot(index="time", columns="series", values=["forecast", "low", "high"])


def score(name, cli):
    text = (FOLDER / f"ahead-{name}.toml").read_text()
    counts = observed(name, tomllib.loads(text))
    made = pd.concat([forecast_from(date, cli, text) for date in DATES[name]])
    actual = counts.reindex(made.index)
    forecast, low, high = (made[part].reindex(columns=counts.columns) for part in ("forecast", "low", "high"))
    errors = (actual - forecast.fillna(0)).abs()
    if name == "tourism":
        yearly_change = counts[counts.index < DATES[name][0]].diff(12).abs().mean()
        error = f"MASE {(errors.mean() / yearly_change).mean():.3f}"
    else:
        error = f"WAPE {errors.sum().sum() / actual.sum().sum():.4f}"
    judged = actual.notna() & (forecast >= 1)  # Any interval holds a count that is nearly always 0.
    inside = judged & (low <= actual) & (actual <= high)
    print(f"{name}: {error}, {inside.sum().sum() / judged.sum().sum():.0%} inside the intervals", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(DATES):
        sys.exit(__doc__)
    for chosen in sys.argv[2:] or DATES:
        score(chosen, sys.argv[1])
