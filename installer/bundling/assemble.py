"""assemble.py BUILD FOLDER: fills a new folder with the bundle, from a finished build and this system's packages."""

import shutil
import sys
from collections.abc import Iterable
from pathlib import Path

import elf
from libraries import SYSTEM, Libraries
from licences import write_licences
from time_zones import redirect_time_zones

HERE = Path(__file__).resolve().parent
REPOSITORY = HERE.parent.parent
PROGRAMS = ("wayfold", "wayfold-cli")
TORCH_MODULE = "libwayfold_torch.so"
# Qt opens it by name, for street tiles over HTTPS.
OPENSSL = SYSTEM / "libssl.so.3"
# None is for OpenGL, which Wayfold does not use. So no graphics driver of the host is ever loaded, and none can clash
# with the bundle's older libstdc++ or X11 libraries.
QT_PLUGINS = (
    "iconengines/libqsvgicon.so",
    "imageformats/libqgif.so",
    "imageformats/libqjpeg.so",
    "imageformats/libqsvg.so",
    "platforminputcontexts/libcomposeplatforminputcontextplugin.so",
    "platforminputcontexts/libibusplatforminputcontextplugin.so",
    "platforms/libqoffscreen.so",
    "platforms/libqwayland-generic.so",
    "platforms/libqxcb.so",
    "tls/libqopensslbackend.so",
    "wayland-shell-integration/libxdg-shell.so",
)
INTER_STYLES = ("Regular", "Italic", "Medium", "SemiBold", "SemiBoldItalic", "Bold", "BoldItalic")
FONTS = (
    *(f"opentype/inter/Inter-{style}.otf" for style in INTER_STYLES),
    *(f"truetype/dejavu/DejaVu{face}.ttf" for face in ("Sans", "Sans-Bold", "SansMono", "SansMono-Bold")),
    "truetype/wqy/wqy-microhei.ttc",
)
# For accents that are typed with dead keys.
COMPOSE_FILES = ("compose.dir", "locale.alias", "locale.dir", "en_US.UTF-8/Compose")


def files_under(folder: Path, *left_out: str) -> list[str]:
    names = (str(file.relative_to(folder)) for file in folder.rglob("*") if file.is_file())
    return [name for name in names if not name.startswith(left_out)]


def placed(target: str, folder: Path, names: Iterable[str]) -> dict[str, Path]:
    return {f"{target}/{name}": folder / name for name in names}


def data_files() -> dict[str, Path]:
    """The system's file for each place in the bundle."""
    share = Path("/usr/share")
    languages = [file.stem.partition("_")[2] for file in (REPOSITORY / "translations").glob("wayfold_*.po")]
    return (
        {f"share/fonts/{Path(font).name}": share / "fonts" / font for font in FONTS}
        | placed("share/translations", share / "qt6/translations", (f"qtbase_{code}.qm" for code in languages))
        | placed("share/zoneinfo", share / "zoneinfo", files_under(share / "zoneinfo", "posix", "right", "localtime"))
        | placed("share/proj", share / "proj", files_under(share / "proj", "egm96"))  # That grid is for heights.
        | placed("share/keyboard", share / "X11/locale", COMPOSE_FILES)
        | placed("share/gdal", share / "gdal", files_under(share / "gdal"))
        | placed("lib/gconv", SYSTEM / "gconv", files_under(SYSTEM / "gconv", "gconv-modules.cache"))
    )


def copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(source, target)


def add_programs(build: Path, bundle: Path) -> None:
    for name in PROGRAMS:
        elf.output_of("strip", "-o", bundle / name, build / "installer" / name)
    for name in (*PROGRAMS, TORCH_MODULE):
        elf.output_of("strip", "-o", bundle / "lib" / name, build / name)
        # This older kind of run path also serves every library and plugin, and outranks the user's LD_LIBRARY_PATH.
        elf.output_of("patchelf", "--force-rpath", "--set-rpath", "$ORIGIN", bundle / "lib" / name)
    copy(HERE.parent / "wayfold-slurm", bundle / "wayfold-slurm")
    copy(HERE / "qt.conf", bundle / "lib/qt.conf")
    copy(HERE / "fonts.conf", bundle / "share/fontconfig/fonts.conf")
    copy(REPOSITORY / "LICENSE", bundle / "licences/wayfold.txt")


def megabytes(files: Iterable[Path]) -> str:
    return f"{sum(file.lstat().st_size for file in files if not file.is_dir()) / 1e6:.0f} MB"


def assemble(build: Path, bundle: Path) -> None:
    lib = bundle / "lib"
    plugins = placed("lib/plugins", SYSTEM / "qt6/plugins", QT_PLUGINS)
    users = [*(build / name for name in PROGRAMS), *plugins.values(), OPENSSL]
    libraries = Libraries([*users, build / TORCH_MODULE])
    code = plugins | {f"lib/{name}": file for name, file in (libraries.real | {OPENSSL.name: OPENSSL}).items()}
    system_files = code | data_files()

    for place, file in system_files.items():
        copy(file, bundle / place)
    for place in code:
        if elf.run_path_of(bundle / place):  # It would switch off that of the programs.
            elf.output_of("patchelf", "--remove-rpath", bundle / place)
    libraries.write_substitutes(lib)
    for name in ("libssl.so", "libcrypto.so"):  # Qt tries these names first, and then takes the host's.
        (lib / name).symlink_to(f"{name}.3")
    write_licences(bundle / "licences", system_files.values())
    add_programs(build, bundle)
    redirect_time_zones(lib)

    loaded_first = [*(lib / name for name in (*PROGRAMS, TORCH_MODULE)), *(bundle / place for place in plugins)]
    if faults := [fault for file in loaded_first for fault in elf.faults_in_linking(file, lib)]:
        raise SystemExit("\n".join(faults))

    glibc = elf.c_library_version_for([*loaded_first, *(bundle / place for place in (*code, *PROGRAMS))])
    (bundle / "README.txt").write_text((HERE / "README.txt").read_text().format(glibc=glibc))
    for_torch = [lib / name for name in libraries.real.keys() - Libraries(users).real.keys()]
    print(f"Unpacked: {megabytes(bundle.rglob('*'))}, of which {megabytes(for_torch)} for LibTorch alone.")
    print(f"It asks for the GNU C library {glibc} or later.")


if __name__ == "__main__":
    assemble(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
