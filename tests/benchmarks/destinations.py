"""Choices among many alternatives: destinations.py WAYFOLD_CLI [TRIPS ZONES].

First a destination choice without sampling, beside NumPy with analytic gradients under SciPy's BFGS. Every trip has its
own income, so neither side can merge trips. Then long tables with 300 alternatives, of growing length.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import h5py
import numpy as np
from numpy.typing import NDArray
from region import rows_of, write_omx
from scipy.optimize import minimize

Array = NDArray[np.float64]

TRUTH = np.array([-0.06, -0.5, 0.02, 0.8, -1.0])
BLOCK = 16  # Trips at once, which keeps NumPy's arrays in the cache.
STUDY = """kind = "choice"
attributes = [{ name = "time", values = "TIME" }, { name = "distance", values = "KM", form = "log" },
  { name = "income", values = "KM * income" }]
models = [{ learner = "mnl" }]
split.test = 0
data.files = ["trips.csv"]
choice = { layout = "destinations", origin = "origin", chosen = "destination" }
[destinations]
file = "land.csv"
id = "zone"
skims = [{ file = "skims.omx" }]
size = [{ name = "shops", value = "shops" }, { name = "jobs", value = "jobs" }]
"""
LONG_STUDY = """kind = "choice"
attributes = [{ name = "time", values = "time" }, { name = "cost", values = "cost" }]
models = [{ learner = "mnl" }]
data.files = ["long.csv"]
choice = { layout = "long", case = "case", alternative = "alt", chosen = "chosen" }
"""


def write_city(folder: Path, trips: int, zones: int) -> None:
    draw = np.random.default_rng(1)
    places = draw.uniform(0, 30, (zones, 2))
    km = np.round(0.5 + 1.3 * np.hypot(*(places[:, None] - places[None]).transpose(2, 0, 1)), 2)
    minutes = np.round((3 + 1.5 * km) * draw.uniform(0.7, 1.4, km.shape), 2)
    write_omx(folder / "skims.omx", {"KM": km, "TIME": minutes})
    shops, jobs = np.ceil(draw.lognormal(3, 1, (2, zones)) * [[1], [3]])
    origins = draw.integers(zones, size=trips)
    incomes = np.round(draw.normal(size=trips), 4)
    size = TRUTH[3] * np.log(shops + np.exp(TRUTH[4]) * jobs)
    rows = []
    for origin, income in zip(origins, incomes):
        utilities = TRUTH[0] * minutes[origin] + TRUTH[1] * np.log(km[origin]) + TRUTH[2] * income * km[origin] + size
        rows.append(f"{origin + 1},{np.argmax(utilities + draw.gumbel(size=zones)) + 1},{income}\n")
    (folder / "trips.csv").write_text("origin,destination,income\n" + "".join(rows))
    (folder / "land.csv").write_text("zone,shops,jobs\n" + "".join(f"{z + 1},{shops[z]},{jobs[z]}\n" for z in range(zones)))
    (folder / "study.toml").write_text(STUDY)


def fit_numpy(folder: Path) -> tuple[Array, int, float]:
    """The estimate, the passes over the trips, and the seconds without reading. Like Wayfold, it starts from the estimate on a part of them."""
    with h5py.File(folder / "skims.omx") as file:
        km, minutes = (file["data"][name][:].astype(float) for name in ("KM", "TIME"))
    log_km = np.log(km)
    _, shops, jobs = np.loadtxt(folder / "land.csv", delimiter=",", skiprows=1).T
    trips = np.loadtxt(folder / "trips.csv", delimiter=",", skiprows=1)

    def scores_at(point: Array, rows: Array) -> tuple[float, Array]:
        size = shops + np.exp(point[4]) * jobs
        of_zones = np.stack([np.log(size), point[3] * np.exp(point[4]) * jobs / size], 1)
        common = point[0] * minutes + point[1] * log_km + point[3] * of_zones[:, 0]
        value, scores = 0.0, []
        for first in range(0, len(rows), BLOCK):
            origin, chosen = rows[first : first + BLOCK, :2].astype(int).T - 1
            income = rows[first : first + BLOCK, 2]
            own = np.arange(len(origin)), chosen
            distances = km[origin]
            odds = common[origin]
            odds += (point[2] * income)[:, None] * distances
            value += odds[own].sum()
            total = np.exp(odds, out=odds).sum(1)
            value -= np.log(total).sum()
            slopes = [x[own] - np.einsum("ij,ij->i", odds, x) / total for x in (minutes[origin], log_km[origin], distances)]
            slopes[2] *= income
            scores.append(np.column_stack([*slopes, of_zones[chosen] - odds @ of_zones / total[:, None]]))
        return value, np.concatenate(scores)

    def fit(start: Array, rows: Array, part: Array) -> tuple[Array, int]:
        scores = scores_at(start, part)[1]
        unit = np.linalg.cholesky(np.linalg.inv(scores.T @ scores * len(rows) / len(part)))  # One standard error.

        def loss(steps: Array) -> tuple[float, Array]:
            value, scores = scores_at(start + unit @ steps, rows)
            return -value, -unit.T @ scores.sum(0)

        best = minimize(loss, np.zeros(len(start)), jac=True, method="BFGS", options={"gtol": 5e-4})
        return start + unit @ best.x, best.nfev

    part = trips[:: max(1, len(trips) // 1500)]
    begun = time.perf_counter()
    estimate, passes = fit(fit(np.array([0, 0, 0, 1.0, 0]), part, part)[0], trips, part)
    return estimate, passes, time.perf_counter() - begun


def run_wayfold(cli: str, folder: Path) -> tuple[float, float]:
    """The seconds and the peak MiB."""
    start = time.perf_counter()
    command = [cli, "run", str(folder / "study.toml"), "--out", str(folder / "out"), "--no-pdf"]
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL).pid, 0)
    assert status == 0
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def measure_long_table(cli: str, folder: Path, cases: int) -> None:
    draw = np.random.default_rng(1)
    with (folder / "long.csv").open("w") as file:
        file.write("case,alt,time,cost,chosen\n")
        for case in range(cases):
            minutes, cost = np.round(draw.uniform(1, 40, (2, 300)), 1)
            chosen = np.argmax(-0.1 * minutes - 0.05 * cost + draw.gumbel(size=300))
            file.writelines(f"{case},{j},{minutes[j]},{cost[j]},{int(j == chosen)}\n" for j in range(300))
    alternatives = ", ".join(f'{{ name = "{j}" }}' for j in range(300))
    (folder / "study.toml").write_text(f"{LONG_STUDY}alternatives = [{alternatives}]\n")
    seconds, memory = run_wayfold(cli, folder)
    print(f"{cases} choices among 300, with constants: {seconds:.2f} s, {memory:.0f} MiB")


def measure_destinations(cli: str, folder: Path, trips: str = "50000", zones: str = "3000") -> None:
    # In a process of its own, since a child's peak of memory starts from its parent's.
    subprocess.run([sys.executable, __file__, "--write", str(folder), trips, zones], check=True)
    seconds, memory = run_wayfold(cli, folder)
    fitting = next(float(row["seconds"]) for row in rows_of(folder / "out/timings.csv") if "mnl" in row.values())
    estimate, passes, peer = fit_numpy(folder)
    rows = rows_of(folder / "out/estimates.csv")
    own, errors = (np.array([float(row[key]) for row in rows]) for key in ("estimate", "std_error"))
    assert (abs(own - estimate) < 0.01 * errors).all() and (abs(own - TRUTH) < 4 * errors).all()
    print(
        f"{trips} trips among {zones} zones: {seconds:.2f} s, of which {fitting:.2f} s estimation, {memory:.0f} MiB. "
        f"NumPy, estimation alone: {peer:.2f} s in {passes} passes. Ratio of the estimations {peer / fitting:.1f}."
    )


if __name__ == "__main__":
    if sys.argv[1] == "--write":
        write_city(Path(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4]))
    else:
        with tempfile.TemporaryDirectory() as scratch:
            for length in (1500, 3000, 6000):
                measure_long_table(sys.argv[1], Path(scratch), length)
            measure_destinations(sys.argv[1], Path(scratch), *sys.argv[2:])
