"""Writes ten times the LPMC, Norwich and Manhattan data with their studies: tenfold.py REFERENCE FOLDER.

The copies are other households, other years and later weeks. Measure both sizes with scaling_benchmark.
"""

import datetime
import gzip
import re
import sys
from pathlib import Path
from typing import Callable


def copy_lines(source: Path, target: Path, copies: int, change: Callable[[list[str], list[str], int], None]) -> None:
    header, *rows = gzip.decompress(source.read_bytes()).decode().splitlines()
    names = header.split(",")
    with gzip.open(target, "wt", compresslevel=1) as out:
        out.write(header + "\n")
        for copy in range(copies):
            for row in rows:
                cells = row.split(",")
                change(names, cells, copy)
                out.write(",".join(cells) + "\n")


def other_household(names: list[str], cells: list[str], copy: int) -> None:
    column = names.index("household_id")
    cells[column] = str(int(cells[column]) + 100_000 * copy)


def earlier_year(names: list[str], cells: list[str], copy: int) -> None:
    cells[0] = str(int(cells[0][:4]) - 4 * copy) + cells[0][4:]


def earlier_month(names: list[str], cells: list[str], copy: int) -> None:
    cells[0] = str(datetime.date.fromisoformat(cells[0][:10]) - datetime.timedelta(31 * copy)) + cells[0][10:]


def main(reference: Path, folder: Path) -> None:
    for study, pattern, change in [
        ("lpmc-quick", "choice/lpmc.csv.gz", other_household),
        ("norwich-paper", "rail/norwich/*.gz", earlier_year),
        ("manhattan", "zones/nyc/manhattan_od_hourly_2019-10.csv.gz", earlier_month),
    ]:
        (folder / study).mkdir(parents=True, exist_ok=True)
        for source in (reference / "data").glob(pattern):
            copy_lines(source, folder / study / source.name, 10, change)
        text = re.sub(r"(?m)^files = .*", f'files = ["{study}"]', (reference / "studies" / f"{study}.toml").read_text())
        (folder / f"{study}.toml").write_text(text.replace("../data", str(reference.resolve() / "data")))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
