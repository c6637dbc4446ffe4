"""Writes the bundle's licences, and says where the source of each part is."""

import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import quote

from elf import output_of

HERE = Path(__file__).parent


def packages_that_own(files: Iterable[Path]) -> set[str]:
    # dpkg knows some files under /lib, which is a link to /usr/lib.
    spellings = {path: (path, path.removeprefix("/usr")) for path in (str(file.resolve()) for file in files)}
    search = ["dpkg-query", "--search", *(spelling for pair in spellings.values() for spelling in pair)]
    listing = subprocess.run(search, capture_output=True, text=True, check=False).stdout
    owners = {path: owner for owner, _, path in (line.partition(": ") for line in listing.splitlines())}
    packages = set()
    for path, (long, short) in spellings.items():
        owner = owners.get(long) or owners.get(short)
        if not owner:
            raise SystemExit(f"{path} is from no Debian package, so its licence is not known.")
        packages.add(owner.partition(":")[0])
    return packages


def packages_compiled_in() -> set[str]:
    """Those whose headers put code into Wayfold's programs."""
    lines = (line.split() for line in (HERE.parent / "packages.txt").read_text().splitlines())
    return {package for words in lines if words[:1] == ["build"] for package in words if package.endswith("-dev")}


def write_licences(folder: Path, system_files: Iterable[Path]) -> None:
    shutil.copytree("/usr/share/common-licenses", folder / "common-licenses")
    packages = packages_that_own(system_files) | packages_compiled_in()
    # The licence of libboost-dev is with the release that it stands for.
    packages |= packages_that_own([Path("/usr/include/boost/version.hpp")])
    fields = "--showformat=${Package} ${source:Package} ${source:Version}\n"
    rows = []
    for line in sorted(set(output_of("dpkg-query", "--show", fields, *packages).splitlines())):
        package, source, version = line.split()
        shutil.copyfile(f"/usr/share/doc/{package}/copyright", folder / f"{package}.txt")
        rows.append(f"{package:32} https://snapshot.debian.org/package/{source}/{quote(version)}/\n")
    commit = subprocess.run(["git", "describe", "--always", "--dirty"], cwd=HERE, capture_output=True, text=True)
    heading = (HERE / "SOURCES.txt").read_text().format(commit=commit.stdout.strip() or "unknown")
    (folder / "SOURCES.txt").write_text(heading + "".join(rows))
