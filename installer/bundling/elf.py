"""Questions about programs and shared libraries, answered by binutils and the loader."""

import os
import re
import subprocess
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple


class Symbol(NamedTuple):
    name: str
    version: str


def output_of(*command: str | Path, **variables: str) -> str:
    environment = os.environ | {"LC_ALL": "C", "LD_LIBRARY_PATH": ""} | variables
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, env=environment).stdout


def needed_by(file: Path) -> list[str]:
    return re.findall(r"\(NEEDED\).*\[(.*)\]", output_of("readelf", "--dynamic", file))


def run_path_of(file: Path) -> str:
    return output_of("patchelf", "--print-rpath", file).strip()


def locations_for(files: Iterable[Path]) -> dict[str, Path]:
    """Where this system has each library that the files load, directly or not."""
    return {name: Path(path) for name, path in re.findall(r"(\S+) => (/.*) \(0x", output_of("ldd", *files))}


def imports_of(file: Path) -> set[Symbol]:
    return _symbols(file, "--undefined-only")


def exports_of(file: Path) -> set[str]:
    return {symbol.name for symbol in _symbols(file, "--defined-only")}


def _symbols(file: Path, which: str) -> set[Symbol]:
    listing = output_of("nm", "--dynamic", "--just-symbols", which, file)
    return {Symbol(name, version.lstrip("@")) for name, _, version in (line.partition("@") for line in listing.split())}


def c_library_version_for(files: Iterable[Path]) -> str:
    """The oldest GNU C library that can load all of the files."""
    listing = output_of("objdump", "--private-headers", *files)
    return f"2.{max(int(minor) for minor in re.findall(r' GLIBC_2[.]([0-9]+)', listing))}"


def faults_in_linking(file: Path, folder: Path) -> list[str]:
    """What the loader misses when it binds every symbol of the file to the libraries in the folder."""
    listing = output_of("ldd", "-r", file, LD_LIBRARY_PATH=str(folder.resolve()))
    return [line.strip() for line in listing.splitlines() if re.search("not found|undefined symbol|no version", line)]
