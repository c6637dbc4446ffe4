"""Small stand-ins for libraries that Debian's LibTorch and GDAL load, but that Wayfold never reaches."""

import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path

from elf import Symbol

NEVER_CALLED = (
    # LibTorch is linked to these and imports nothing from them. They would bring video codecs and Qt 5.
    *("libopencv_", "libavcodec.", "libavformat.", "libavutil.", "libswscale.", "libswresample."),
    *("libgloo.", "libleveldb.", "liblmdb.", "libzmq."),
    # These serve GDAL drivers that engine/spatial/gdal_file.cpp does not register.
    *("libheif.", "libpoppler.", "libnetcdf.", "libcfitsio.", "libpq.", "libmariadb."),
)


def is_never_called(library: str) -> bool:
    return library.startswith(NEVER_CALLED)


def write_stand_in(file: Path, symbols: set[Symbol]) -> None:
    """The loader insists on every imported symbol. Here, each is a function that says what is missing and stops."""
    source = [
        "#include <stdio.h>",
        "#include <stdlib.h>",
        f'static void stop(void) {{ fputs("The Wayfold bundle leaves out {file.name}.\\n", stderr); abort(); }}',
    ]
    names_by_version: dict[str, list[str]] = defaultdict(list)
    for name, version in sorted(symbols):
        source.append(f"void {name}(void) {{ stop(); }}")
        if version:
            names_by_version[version].append(name)
    with tempfile.NamedTemporaryFile("w") as script:
        script.writelines(f"{version} {{ {'; '.join(names)}; }};\n" for version, names in names_by_version.items())
        script.flush()
        options = [f"-Wl,--version-script={script.name}"] if names_by_version else []
        command = ["cc", "-shared", "-fPIC", "-s", f"-Wl,-soname,{file.name}", *options, "-o", str(file), "-xc", "-"]
        subprocess.run(command, input="\n".join(source), text=True, check=True)
