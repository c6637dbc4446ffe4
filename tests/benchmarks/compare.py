#!/usr/bin/python3
"""Runs Wayfold and its Python peer in turn on each work, and prints times, peak memory and scores."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
BUILD = HERE.parent.parent / "build"


@dataclass(frozen=True)
class Work:
    name: str
    title: str
    peer: str
    # How much worse than the peer's Wayfold's score may be: rounding, or else the spread between seeds.
    slack: float
    higher_is_better: bool = True
    on_one_thread: bool = False


WORKS = [
    Work("networks", "MLP and gate, 20 fits each, LPMC", "PyTorch", 2e-3),
    Work("logit", "Multinomial logit with errors, LPMC", "NumPy", 1e-6),
    Work("nested", "Nested logit with errors, LPMC", "SciPy", 1e-5),
    Work("swissmetro", "Mixed logit, Swissmetro, one thread", "NumPy", 0.01, on_one_thread=True),
    Work("electricity", "Mixed logit, electricity, one thread", "NumPy", 0.01, on_one_thread=True),
    Work("dft", "Decision field theory, a whole fit, LPMC", "PyTorch", 1e-4),
    Work("reading", "Reading and preparing Norwich", "pandas", 1e-6),
    Work("forest", "Random forest, Norwich", "scikit-learn", 3e-3),
    Work("norwich", "All of norwich-paper", "scikit-learn", 3e-3),
    Work("lpmc", "All of lpmc-paper without DFT", "PyTorch, XGBoost", 2e-3),
    Work("boosting", "XGBoost, 6 fits, LPMC", "XGBoost", 3e-3),
    Work("graph", "GCN+LSTM, 2 fits, Manhattan", "PyTorch", 2e-3, higher_is_better=False),
    Work("selection", "Forward selection, cars", "NumPy", 1e-4, higher_is_better=False),
]


@dataclass(frozen=True)
class Measure:
    seconds: float
    score: float
    mebibytes: int


def measure(command: list[str], threads: int) -> Measure:
    limits = {name: str(threads) for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS")}
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=os.environ | limits) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(command)} failed.")
    seconds, score = map(float, output.split()[-2:])
    return Measure(seconds, score, usage.ru_maxrss // 1024)


def row(work: Work, ours: Measure, theirs: Measure) -> str:
    ratio = theirs.seconds / ours.seconds
    lead = (ours.score - theirs.score) * (1 if work.higher_is_better else -1)
    verdict = ", less accurate" if lead < -work.slack else ""
    return (
        f"| {work.title} | {work.peer} | {ours.seconds:.3g} / {theirs.seconds:.3g} | **{ratio:.3g}×** "
        f"| {ours.mebibytes} / {theirs.mebibytes} "
        f"| {ours.score:.5g} / {theirs.score:.5g}{verdict} |"
    )


def watch_window(reference: Path) -> None:
    studies = [str(reference / "studies" / f"{name}.toml") for name in ("lpmc-quick", "manhattan", "i15", "cars")]
    started = time.perf_counter()
    with subprocess.Popen([BUILD / "window_benchmark", *studies], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        process.stdout.readline()
        print(f"The window appears after {time.perf_counter() - started:.2f} s.")
        print(process.stdout.read(), end="")


def main() -> None:
    names = [work.name for work in WORKS] + ["threads", "panels", "window"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("works", nargs="*", default=names, help=", ".join(names))
    parser.add_argument("--threads", type=int, default=os.cpu_count())
    parser.add_argument("--reference", type=Path, default=os.environ.get("WAYFOLD_REFERENCE", HERE / "../../../shared"))
    options = parser.parse_args()
    if unknown := set(options.works) - set(names):
        parser.error(f"unknown work: {', '.join(unknown)}")

    with tempfile.TemporaryDirectory() as folder:

        def command(program: list[str], work: str, threads: int) -> list[str]:
            return [*program, work, str(options.reference.resolve()), str(threads), folder]

        wayfold = [str(BUILD / "work_benchmark")]
        peer = [sys.executable, str(HERE / "peers")]
        subprocess.run(command(wayfold, "inputs", 1), check=True)
        print("| Work | Peer | Seconds | Ratio | Peak MiB | Score |\n|---|---|---|---|---|---|")
        for work in (work for work in WORKS if work.name in options.works):
            threads = 1 if work.on_one_thread else options.threads
            ours, theirs = (measure(command(side, work.name, threads), threads) for side in (wayfold, peer))
            print(row(work, ours, theirs), flush=True)
        if "threads" in options.works:
            one, two = (measure(command(wayfold, "networks", threads), threads).seconds for threads in (1, 2))
            print(f"Two threads are {one / two:.2f} times as fast as one on the MLP and gate fits.")
        if "panels" in options.works:
            for name in ("swissmetro", "electricity"):
                one, two = (measure(command(wayfold, name, threads), threads).seconds for threads in (1, 2))
                print(f"Two threads are {one / two:.2f} times as fast as one on the mixed logit of {name}.")
            tenfold = measure(command(wayfold, "tenfold_persons", 1), 1)
            print(f"Ten times its persons take {tenfold.seconds / one:.1f} times as long, in {tenfold.mebibytes} MiB.")
    if "window" in options.works:
        watch_window(options.reference)


if __name__ == "__main__":
    main()
