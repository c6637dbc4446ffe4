"""Estimates two logits of Swissmetro in Wayfold and in Biogeme, and prints their times and log-likelihoods."""

import argparse
import os
import subprocess
import tempfile
import time
from pathlib import Path

import pandas as pd
from biogeme import models
from biogeme.biogeme import BIOGEME
from biogeme.database import Database
from biogeme.expressions import Beta, Expression, Variable
from biogeme.nests import NestsForCrossNestedLogit, OneNestForCrossNestedLogit
from biogeme.parameters import Parameters

HERE = Path(__file__).resolve().parent
TRAIN, SWISSMETRO, CAR = 1, 2, 3


def free(name: str, start: float = 0, lower: float | None = None, upper: float | None = None) -> Beta:
    return Beta(name, start, lower, upper, 0)


def log_probability(is_cross_nested: bool) -> Expression:
    pays, asked = Variable("GA") == 0, Variable("SP") != 0
    by_time, by_cost = free("time"), free("cost")

    def service(mode: str, cost: Expression) -> Expression:
        return (by_time * Variable(f"{mode}_TT") + by_cost * cost) / 100

    utilities = {
        TRAIN: free("train") + service("TRAIN", Variable("TRAIN_CO") * pays),
        SWISSMETRO: service("SM", Variable("SM_CO") * pays),
        CAR: free("car") + service("CAR", Variable("CAR_CO")),
    }
    available = {TRAIN: Variable("TRAIN_AV") * asked, SWISSMETRO: Variable("SM_AV"), CAR: Variable("CAR_AV") * asked}
    if not is_cross_nested:
        return models.loglogit(utilities, available, Variable("CHOICE"))
    share = free("share", 0.5, 0, 1)
    nests = (
        OneNestForCrossNestedLogit(free("existing", 1, 1, 10), {TRAIN: share, SWISSMETRO: 0, CAR: 1}),
        OneNestForCrossNestedLogit(free("public", 1, 1, 10), {TRAIN: 1 - share, SWISSMETRO: 1, CAR: 0}),
    )
    return models.logcnl(utilities, available, NestsForCrossNestedLogit(list(utilities), nests), Variable("CHOICE"))


def in_biogeme(rows: pd.DataFrame, is_cross_nested: bool, threads: int) -> tuple[float, float]:
    """The seconds for the estimates and their errors, with no report written, and the log-likelihood."""
    started = time.perf_counter()
    model = BIOGEME(
        Database("swissmetro", rows.copy()),
        log_probability(is_cross_nested),
        parameters=Parameters(),
        number_of_threads=threads,
        generate_html=False,
        generate_pickle=False,
        save_iterations=False,
    )
    model.modelName = "swissmetro"
    log_likelihood = model.estimate().data.logLike
    return time.perf_counter() - started, log_likelihood


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--threads", type=int, default=os.cpu_count())
    parser.add_argument("--reference", type=Path, default=os.environ.get("WAYFOLD_REFERENCE", HERE / "../../../shared"))
    options = parser.parse_args()
    reference = options.reference.resolve()
    rows = pd.read_csv(reference / "data/choice/swissmetro.csv").query("PURPOSE in (1, 3) and CHOICE != 0")
    print("| Model | Seconds | Ratio | Log-likelihood |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)  # Biogeme leaves files where it runs.
        for work, title in (("plain", "Multinomial logit"), ("cross_nested", "Cross-nested logit")):
            command = [str(HERE / "../../build/work_benchmark"), work, str(reference), str(options.threads), folder]
            seconds, fit = map(float, subprocess.check_output(command).split())
            theirs, their_fit = in_biogeme(rows, work != "plain", options.threads)
            print(f"| {title} | {seconds:.2g} / {theirs:.3g} | **{theirs / seconds:.0f}×** | {fit:.3f} / {their_fit:.3f} |")


if __name__ == "__main__":
    main()
