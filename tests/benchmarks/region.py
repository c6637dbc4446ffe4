"""Applies a logit to a simulated region, beside vectorised NumPy and h5py: region.py WAYFOLD_CLI [ZONES ...].

Both read the same OMX files, give the trips and logsums of five modes for three segments, today and in two scenarios,
with intervals for each origin, and write them as OMX files. NumPy is handed the estimates and their covariance.
"""

import csv
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import h5py
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Skims = dict[str, Array]

MODES = ["drive", "shared", "walk", "bike", "transit"]
CARS = [0, 1, 2]
CHARGED_ZONES = 50
TERMS = ["asc:shared", "asc:walk", "asc:bike", "asc:transit", "riding", "waiting", "active", "cost", "cars:drive"]
TRUTH = np.array([-1.5, 1.0, -1.0, 0.5, -0.05, -0.08, -0.07, -0.3, 0.8])
BLOCK = 16  # Origins at once, as many as a chunk of the files has.
STUDY = f"""kind = "choice"
alternatives = [{{ name = "drive" }}, {{ name = "shared" }}, {{ name = "walk", available = "WALK_TIME < 120" }},
  {{ name = "bike", available = "BIKE_TIME < 120" }}, {{ name = "transit", available = "FARE > 0" }}]
attributes = [
  {{ name = "riding", values = {{ drive = "AUTO_TIME", shared = "AUTO_TIME", transit = "IVTT" }} }},
  {{ name = "waiting", values = {{ transit = "OVTT" }} }},
  {{ name = "active", values = {{ walk = "WALK_TIME", bike = "BIKE_TIME" }} }},
  {{ name = "cost", values = {{ drive = "AUTO_COST", shared = "AUTO_COST / 2", transit = "FARE" }} }}]
traits = [{{ name = "cars", value = "cars", alternatives = ["drive"] }}]
models = [{{ learner = "mnl" }}]
split.test = 0
choice = {{ chosen = "mode", origin = "origin", destination = "destination" }}
data = {{ files = ["trips.csv"], join = [{{ file = "skims.omx", on = {{ origin = "origin", destination = "destination" }} }}] }}
scenarios = [{{ name = "future", files = {{ "skims.omx" = "future.omx" }} }},
  {{ name = "charge", changes = [{{ scale = ["AUTO_COST"], add = 2, where = "destination <= {CHARGED_ZONES}" }}] }}]
region = {{ file = "demand.omx", segments = [{{ name = "0", matrix = "cars0", set = {{ cars = 0 }} }},
  {{ name = "1", matrix = "cars1", set = {{ cars = 1 }} }}, {{ name = "2", matrix = "cars2", set = {{ cars = 2 }} }}] }}
"""


def new_matrix(file: h5py.File, name: str, zones: int) -> h5py.Dataset:
    """Packed as the openmatrix library does by default."""
    return file.create_dataset(
        f"data/{name}", (zones, zones), "f4", chunks=(16, zones), shuffle=True, compression="gzip", compression_opts=1
    )


def write_omx(path: Path, matrices: Skims) -> None:
    with h5py.File(path, "w") as file:
        for name, cells in matrices.items():
            new_matrix(file, name, len(cells))[:] = cells
        file["lookup/taz"] = np.arange(1, len(cells) + 1)


def design(skims: Skims, cars: Array | int) -> list[tuple[int, int, Array | float]]:
    """The term, the mode, and what the term's coefficient multiplies there."""
    constants: list[tuple[int, int, Array | float]] = [(mode - 1, mode, 1.0) for mode in range(1, 5)]
    return constants + [
        (4, 0, skims["AUTO_TIME"]), (4, 1, skims["AUTO_TIME"]), (4, 4, skims["IVTT"]), (5, 4, skims["OVTT"]),
        (6, 2, skims["WALK_TIME"]), (6, 3, skims["BIKE_TIME"]),
        (7, 0, skims["AUTO_COST"]), (7, 1, skims["AUTO_COST"] / 2), (7, 4, skims["FARE"]), (8, 0, cars),
    ]  # fmt: skip


def odds_without_cars(skims: Skims, coefficients: Array) -> Array:
    utilities = np.zeros((5, *skims["FARE"].shape))
    for term, mode, values in design(skims, 0):
        utilities[mode] += coefficients[term] * values
    odds = np.exp(utilities)
    odds[2] *= skims["WALK_TIME"] < 120
    odds[3] *= skims["BIKE_TIME"] < 120
    odds[4] *= skims["FARE"] > 0
    return odds


def write_region(folder: Path, zones: int) -> None:
    draw = np.random.default_rng(1)
    places = draw.uniform(0, 30, (zones, 2))
    km = 0.5 + 1.3 * np.hypot(*(places[:, None] - places[None]).transpose(2, 0, 1))

    def about(typical: Array) -> Array:
        return np.round(typical * draw.uniform(0.8, 1.25, km.shape), 2)

    skims = {"AUTO_TIME": about(3 + 1.5 * km), "AUTO_COST": about(0.3 * km), "IVTT": about(2 * km)}
    skims |= {"OVTT": about(10 + 0 * km), "WALK_TIME": about(12 * km), "BIKE_TIME": about(4 * km)}
    skims["FARE"] = about(1.5 + 0.05 * km) * (draw.random(km.shape) < 0.8)
    write_omx(folder / "skims.omx", skims)
    write_omx(folder / "future.omx", skims | {"IVTT": np.round(0.8 * skims["IVTT"], 2)})
    write_omx(folder / "demand.omx", {f"cars{cars}": about(50 * np.exp(-km / 12)) / 10 for cars in CARS})

    origins, destinations = draw.integers(zones, size=(2, 20_000))
    cars = draw.integers(3, size=len(origins))
    odds = odds_without_cars({name: cells[origins, destinations] for name, cells in skims.items()}, TRUTH)
    odds[0] *= np.exp(TRUTH[8] * cars)
    chosen = (odds / draw.exponential(size=odds.shape)).argmax(0)
    rows = [f"{o + 1},{d + 1},{c},{MODES[m]}\n" for o, d, c, m in zip(origins, destinations, cars, chosen)]
    (folder / "trips.csv").write_text("origin,destination,cars,mode\n" + "".join(rows))
    (folder / "study.toml").write_text(STUDY)


def apply_to_block(skims: Skims, demand: list[Array], coefficients: Array) -> tuple[Array, Array, Array]:
    """The trips by mode, the mean logsums, and for each origin the slopes of its trips by the coefficients."""
    base = odds_without_cars(skims, coefficients)
    trips = np.zeros_like(base)
    logsums = np.zeros_like(base[0])
    slopes = np.zeros((base.shape[1], 5, len(TERMS)))
    for cars, weights in zip(CARS, demand):
        odds = base.copy()
        odds[0] *= np.exp(coefficients[8] * cars)
        total = odds.sum(0)
        shares = odds / total
        own = shares * weights
        trips += own
        logsums += weights * np.log(total)
        terms = design(skims, cars)
        weighted = np.stack([shares[mode] * values for _, mode, values in terms])
        across = own.transpose(1, 0, 2) @ weighted.transpose(1, 2, 0)
        for pair, (term, mode, _) in enumerate(terms):
            slopes[:, :, term] -= across[:, :, pair]
            slopes[:, mode, term] += across[:, :, pair].sum(1)
    return trips, logsums / sum(demand), slopes


def run_numpy(folder: Path, zones: int, coefficients: Array, covariance: Array) -> tuple[Array, float]:
    """The trips by state and mode, and the seconds of the arithmetic alone."""
    today, future, demand = (h5py.File(folder / f"{name}.omx")["data"] for name in ("skims", "future", "demand"))
    files = [h5py.File(folder / f"numpy_{state}.omx", "w") for state in range(3)]
    written = [[new_matrix(file, name, zones) for name in MODES + ["logsum"]] for file in files]
    totals = np.zeros((3, 5))
    errors = np.zeros((3, zones, 5))
    arithmetic = 0.0
    for first in range(0, zones, BLOCK):
        rows = slice(first, first + BLOCK)
        base, later, segments = ({name: file[name][rows].astype(float) for name in file} for file in (today, future, demand))
        start = time.perf_counter()
        charged = base | {"AUTO_COST": base["AUTO_COST"] + 2 * (np.arange(zones) < CHARGED_ZONES)}
        outcomes = [apply_to_block(skims, list(segments.values()), coefficients) for skims in (base, later, charged)]
        for state, (trips, _, slopes) in enumerate(outcomes):
            totals[state] += trips.sum((1, 2))
            change = slopes - outcomes[0][2]
            errors[state, rows] = np.sqrt((change @ covariance * change).sum(2))
        arithmetic += time.perf_counter() - start
        for matrices, (trips, logsums, _) in zip(written, outcomes):
            for matrix, cells in zip(matrices, [*trips, logsums]):
                matrix[rows] = cells
    for file in files:
        file.close()
    return totals, arithmetic


def start_wayfold(cli: str, folder: Path) -> subprocess.Popen[str]:
    command = [cli, "run", str(folder / "study.toml"), "--out", str(folder / "out"), "--no-pdf"]
    return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)


def seconds_to_cancel(cli: str, folder: Path, after: float) -> float:
    process = start_wayfold(cli, folder)
    time.sleep(after)
    start = time.perf_counter()
    process.send_signal(signal.SIGINT)
    process.communicate()
    return time.perf_counter() - start


def rows_of(file: Path) -> list[dict[str, str]]:
    with file.open(encoding="utf-8-sig") as text:
        return list(csv.DictReader(text))


def measure(cli: str, folder: Path, zones: int) -> None:
    # In a process of its own, since a child's peak of memory starts from its parent's.
    subprocess.run([sys.executable, __file__, "--write", str(folder), str(zones)], check=True)
    start = time.perf_counter()
    _, status, usage = os.wait4(start_wayfold(cli, folder).pid, 0)
    seconds = time.perf_counter() - start
    assert status == 0
    estimates = {row["parameter"]: row for row in rows_of(folder / "out/estimates.csv") if row["model"] == "mnl"}
    coefficients, errors = (np.array([float(estimates[term][key]) for term in TERMS]) for key in ("estimate", "std_error"))
    start = time.perf_counter()
    totals, arithmetic = run_numpy(folder, zones, coefficients, np.diag(errors**2))
    peer = time.perf_counter() - start
    np.testing.assert_allclose([float(row["trips"]) for row in rows_of(folder / "out/region.csv")], totals.ravel(), 1e-6)
    with h5py.File(folder / "out/region_charge.omx") as own, h5py.File(folder / "numpy_2.omx") as other:
        assert list(own["lookup/taz"]) == list(range(1, zones + 1))
        for name in MODES + ["logsum"]:
            np.testing.assert_allclose(own["data"][name][-100:], other["data"][name][-100:], 1e-4, 1e-6)
    cancel = max(seconds_to_cancel(cli, folder, seconds * part) for part in (0.1, 0.25, 0.4, 0.55, 0.7, 0.85))
    print(
        f"{zones} zones: {seconds:.2f} s ({usage.ru_utime + usage.ru_stime:.2f} s of processor time), "
        f"{usage.ru_maxrss / 1024:.0f} MiB, cancelled within {cancel:.2f} s. "
        f"NumPy: {peer:.2f} s, of which {arithmetic:.2f} s arithmetic. Ratio {peer / seconds:.1f}."
    )


if __name__ == "__main__":
    if sys.argv[1] == "--write":
        write_region(Path(sys.argv[2]), int(sys.argv[3]))
    else:
        for size in sys.argv[2:] or ["1500", "3000"]:
            with tempfile.TemporaryDirectory() as scratch:
                measure(sys.argv[1], Path(scratch), int(size))
