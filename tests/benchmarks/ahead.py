"""Times forecasts ahead on simulated counts, then with ten times the series or the history: ahead.py WAYFOLD_CLI."""

import datetime
import math
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

STUDY = """kind = "zones"
preset = "quick"
data.files = ["counts.csv"]
calendar.country = "DE"
demand = {{ layout = "series", time = "time", zone = "line", value = "count", step = "{step}", ahead = {ahead} }}
"""


def date_of(step: str, back: int) -> datetime.date:
    if step == "1d":
        return datetime.date(2024, 12, 31) - datetime.timedelta(back)
    return datetime.date(2024 - back // 12, 12 - back % 12, 1)


def write_counts(file: Path, step: str, steps: int, series: int) -> None:
    draw = random.Random(1)
    with file.open("w") as out:
        out.write("time,line,count\n")
        for back in reversed(range(steps)):
            date = date_of(step, back)
            season = 1 + 0.2 * math.sin(date.month * math.pi / 6)
            rhythm = 0.6 if step == "1d" and date.weekday() >= 5 else 1
            for line in range(series):
                out.write(f"{date},L{line},{round((500 + line) * season * rhythm * draw.gauss(1, 0.05))}\n")


def measure(cli: str, step: str, ahead: int, steps: int, series: int) -> tuple[float, float]:
    """Processor seconds, and the peak of memory in MiB."""
    with tempfile.TemporaryDirectory() as folder:
        write_counts(Path(folder, "counts.csv"), step, steps, series)
        Path(folder, "study.toml").write_text(STUDY.format(step=step, ahead=ahead))
        command = [cli, "run", f"{folder}/study.toml", "--out", f"{folder}/out", "--no-pdf", "--threads", "1"]
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise RuntimeError(f"The run with {series} series of {steps} steps failed.")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main(cli: str) -> None:
    for step, ahead, steps, series in [("1d", 28, 800, 50), ("1mo", 12, 120, 200)]:
        usual, _ = measure(cli, step, ahead, steps, series)
        print(f"{series} series of {steps} steps of {step}: {usual:.1f} s")
        for name, size in [("series", (steps, 10 * series)), ("history", (10 * steps, series))]:
            seconds, memory = measure(cli, step, ahead, *size)
            print(f"  ten times the {name}: {seconds:.1f} s, {seconds / usual:.1f} times as long, {memory:.0f} MiB")


if __name__ == "__main__":
    main(sys.argv[1])
