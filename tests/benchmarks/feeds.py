"""Reads a day of GTFS-Realtime snapshots, beside Python's protobuf and pandas: feeds.py WAYFOLD_CLI.

The feed is simulated, and of the size of Kingston's: about 230 trips and 5,500 updates of stops in each snapshot. Both
readers give each call's last update. Wayfold also keeps what was predicted at each departure.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import pandas as pd
from google.protobuf import descriptor_pb2, descriptor_pool, message_factory

MIDNIGHT = 1_741_046_400
STOPS = 28
SECONDS_TO_NEXT_STOP = 75
SECONDS_BETWEEN_TRIPS = 36
LOOKAHEAD = 6_100
# Each message's fields: name, number, and a scalar type or a message; a star marks a repeated one.
MESSAGES = {
    "Event": [("delay", 1, "int32"), ("time", 2, "int64"), ("uncertainty", 3, "int32")],
    "Stop": [("sequence", 1, "uint32"), ("arrival", 2, "Event"), ("departure", 3, "Event"), ("id", 4, "string"),
             ("relationship", 5, "int32")],
    "Trip": [("id", 1, "string"), ("start_date", 3, "string")],
    "Update": [("trip", 1, "Trip"), ("stops", 2, "*Stop")],
    "Entity": [("id", 1, "string"), ("update", 3, "Update")],
    "Header": [("version", 1, "string"), ("timestamp", 3, "uint64")],
    "Feed": [("header", 1, "Header"), ("entities", 2, "*Entity")],
}  # fmt: skip


def feed_class() -> Any:
    field_type = descriptor_pb2.FieldDescriptorProto
    file = descriptor_pb2.FileDescriptorProto(name="feed.proto")
    for name, fields in MESSAGES.items():
        message = file.message_type.add(name=name)
        for field_name, number, kind in fields:
            label = field_type.LABEL_REPEATED if kind[0] == "*" else field_type.LABEL_OPTIONAL
            field = message.field.add(name=field_name, number=number, label=label)
            if kind.islower():
                field.type = getattr(field_type, "TYPE_" + kind.upper())
            else:
                field.type, field.type_name = field_type.TYPE_MESSAGE, "." + kind.lstrip("*")
    pool = descriptor_pool.DescriptorPool()
    pool.Add(file)
    return message_factory.MessageFactory(pool).GetPrototype(pool.FindMessageTypeByName("Feed"))


def write_day(folder: Path, interval: int) -> None:
    """A trip's predictions change in every snapshot while it runs, and it keeps the stop that it passed last."""
    folder.mkdir()
    feed_type = feed_class()
    chance = random.Random(1)
    waiting: dict[int, bytes] = {}

    def entity_of(trip: int, first_stop: int, delay: int) -> bytes:
        feed = feed_type()
        update = feed.entities.add(id=str(trip)).update
        update.trip.id, update.trip.start_date = f"2199{trip:04}:566770:568259", "20250304"
        for stop in range(first_stop, STOPS):
            own = update.stops.add(sequence=stop + 1, id=f"S{trip % 40:02}{stop:03}", relationship=0)
            for event in (own.arrival, own.departure):
                planned = MIDNIGHT + trip * SECONDS_BETWEEN_TRIPS + stop * SECONDS_TO_NEXT_STOP
                event.delay, event.time, event.uncertainty = delay, planned + delay, 0
        return feed.SerializeToString()

    for now in range(0, 86_400, interval):
        header = feed_type()
        header.header.version, header.header.timestamp = "2.0", MIDNIGHT + now
        parts = [header.SerializeToString()]
        first_trip = max(0, (now - STOPS * SECONDS_TO_NEXT_STOP) // SECONDS_BETWEEN_TRIPS + 1)
        for trip in range(first_trip, (now + LOOKAHEAD) // SECONDS_BETWEEN_TRIPS):
            passed = (now - trip * SECONDS_BETWEEN_TRIPS) // SECONDS_TO_NEXT_STOP
            if passed >= 0:
                parts.append(entity_of(trip, passed, chance.randrange(-20, 1)))
            else:
                parts.append(waiting.get(trip) or waiting.setdefault(trip, entity_of(trip, 0, 0)))
        (folder / f"{MIDNIGHT + now}.pb").write_bytes(b"".join(parts))


def read_with_pandas(folder: Path) -> int:
    """Thins the rows every hundred snapshots, so that its memory stays small too."""
    feed_type = feed_class()
    keys = ["trip", "date", "sequence"]
    columns = [*keys, "stop", "timestamp", "arrival", "departure", "relationship"]
    files = sorted(folder.iterdir())
    parts = []
    for first in range(0, len(files), 100):
        rows = []
        for file in files[first : first + 100]:
            feed = feed_type.FromString(file.read_bytes())
            now = feed.header.timestamp
            for entity in feed.entities:
                trip, date = entity.update.trip.id, entity.update.trip.start_date
                rows += [(trip, date, s.sequence, s.id, now, s.arrival.time, s.departure.time, s.relationship)
                         for s in entity.update.stops]  # fmt: skip
        parts.append(pd.DataFrame(rows, columns=columns).drop_duplicates(keys, keep="last"))
    return len(pd.concat(parts).drop_duplicates(keys, keep="last"))


def read_with_wayfold(program: str, folder: Path) -> tuple[float, float, str]:
    """Seconds, MiB at the peak, and what it says that it read."""
    with tempfile.TemporaryFile("w+") as output, tempfile.NamedTemporaryFile("r") as memory:
        start = time.perf_counter()
        command = ["/usr/bin/time", "-f", "%M", "-o", memory.name, program, "inspect", str(folder)]
        subprocess.run(command, stdout=output, check=True, env={**os.environ, "LC_ALL": "C.UTF-8"})
        seconds = time.perf_counter() - start
        output.seek(0)
        return seconds, int(memory.read()) / 1024, output.readline().strip()


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        for interval in (30, 15):
            folder = Path(name) / f"every{interval}"
            write_day(folder, interval)
            size = sum(file.stat().st_size for file in folder.iterdir()) / 2**20
            seconds, memory, said = read_with_wayfold(sys.argv[1], folder)
            print(f"Every {interval} s, {size:.0f} MiB: Wayfold {seconds:.2f} s and {memory:.0f} MiB. {said}")
            if interval == 30:
                start = time.perf_counter()
                calls = read_with_pandas(folder)
                peer = time.perf_counter() - start
                print(f"  protobuf and pandas: {peer:.1f} s for {calls:,} calls, {peer / seconds:.1f} times as long")


if __name__ == "__main__":
    main()
