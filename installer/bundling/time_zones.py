"""Lets the bundle choose its folder of time zones when it starts.

Qt 6.4 and libical have /usr/share/zoneinfo compiled in, and no setting for it. In the bundle's copies, and in Wayfold's
programs, that text is replaced by one of the same length. It leads through file descriptor 99, which the launcher
opens on the host's /usr/share or on the bundle's share.
"""

from pathlib import Path

READERS = ("libQt6Core.so.6", "libical.so.3", "wayfold", "wayfold-cli")
FIXED = "/usr/share/zoneinfo"
CHOSEN = "/dev/fd/99/zoneinfo"


def redirect_time_zones(folder: Path) -> None:
    for name in READERS:
        file = folder / name
        original = changed = file.read_bytes()
        for encoding in ("ascii", "utf-16-le"):
            changed = changed.replace(FIXED.encode(encoding), CHOSEN.encode(encoding))
        if changed == original:
            raise SystemExit(f"{name} no longer names {FIXED}. Find out where it reads time zones.")
        file.write_bytes(changed)
