"""Works out which shared libraries the bundle holds."""

from collections.abc import Iterable
from pathlib import Path

import elf
from stand_ins import is_never_called, write_stand_in

SYSTEM = Path("/usr/lib") / elf.output_of("cc", "-print-multiarch").strip()
# The parts of the C library, which have to match the host's loader.
OF_THE_HOST = ("ld-linux", "libc.", "libm.", "libmvec.", "libdl.", "libpthread.", "libresolv.", "librt.", "libutil.")
# OpenBLAS holds both, whichever this system prefers. On the reference BLAS, the networks take twenty times as long.
OPENBLAS = "libopenblas.so.0"
PARTS_OF_OPENBLAS = ("libblas.so.3", "liblapack.so.3")


class Libraries:
    """All that some programs and plugins load, by the names that they ask for."""

    def __init__(self, users: Iterable[Path]) -> None:
        self._users = list(users)
        self._locations = elf.locations_for(self._users) | {OPENBLAS: SYSTEM / "openblas-pthread" / OPENBLAS}
        self.real: dict[str, Path] = {}
        self._never_called: set[str] = set()
        for user in self._users:
            self._follow(user)

    def _follow(self, file: Path) -> None:
        for needed in elf.needed_by(file):
            name = OPENBLAS if needed in PARTS_OF_OPENBLAS else needed
            if is_never_called(name):
                self._never_called.add(name)
            elif name not in self.real and not name.startswith(OF_THE_HOST):
                self.real[name] = self._locations[name]
                self._follow(self.real[name])

    def write_substitutes(self, folder: Path) -> None:
        for name in PARTS_OF_OPENBLAS:
            (folder / name).symlink_to(OPENBLAS)
        kept = [*self._users, *self.real.values()]
        of_the_host = [path for name, path in self._locations.items() if name.startswith(OF_THE_HOST)]
        # A stand-in must not hide a symbol that a real library has too, such as an instance of a template.
        provided = set().union(*map(elf.exports_of, kept + of_the_host))
        open_imports = {symbol for file in kept for symbol in elf.imports_of(file) if symbol.name not in provided}
        for name in self._never_called:
            exports = elf.exports_of(self._locations[name])
            write_stand_in(folder / name, {symbol for symbol in open_imports if symbol.name in exports})
