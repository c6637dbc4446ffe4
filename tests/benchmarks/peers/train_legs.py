"""From Darwin's running records to the legs of norwich-paper.toml."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pandas as pd
from harness import SHORT_TRIES, Array, Measure, Setting, timed

CLOCKS = ["pta", "ptd", "wta", "wtp", "wtd", "arr_at", "dep_at"]
DAY = 1440


def minutes(column: pd.Series) -> Array:
    """Each distinct time is parsed once."""
    codes, texts = pd.factorize(column)
    values = [int(text[:2]) * 60 + int(text[3:5]) + int(text[6:] or 0) / 60 for text in texts]
    return np.append(values, np.nan)[codes]


def read_legs(setting: Setting) -> pd.DataFrame:
    """The twelve inputs, then `target` and `rid`."""
    files = sorted((setting.reference / "data/rail/norwich").glob("*.csv.gz"))
    with ThreadPoolExecutor(setting.threads) as pool:
        raw = pd.concat(pool.map(partial(pd.read_csv, usecols=["rid", "tpl", *CLOCKS]), files), ignore_index=True)
    rows = pd.DataFrame(
        {"rid": raw.rid, "place": pd.factorize(raw.tpl)[0], **{name: minutes(raw[name]) for name in CLOCKS}}
    )

    # Times after midnight belong to the next day.
    anchor = rows.wta.fillna(rows.wtp).fillna(rows.wtd).fillna(rows.pta).fillna(rows.ptd)
    journeys = anchor.groupby(rows.rid)
    rows["anchor"] = anchor + DAY * ((journeys.transform("max") - anchor) > DAY / 2)
    rows = rows.dropna(subset=["anchor"]).sort_values(["rid", "anchor"], kind="stable")
    rows = rows[(rows.rid != rows.rid.shift()) | (rows.place != rows.place.shift())]
    is_call = rows.pta.notna() | rows.ptd.notna()
    here = rows[is_call].assign(passed=(~is_call).cumsum()[is_call])
    here["pta"], here["ptd"] = here.pta.fillna(here.wta), here.ptd.fillna(here.wtd)
    for name in ("pta", "ptd", "arr_at", "dep_at"):
        here[name] = here.anchor + (here[name] - here.anchor + DAY / 2) % DAY - DAY / 2

    last, following = here.shift(), here.shift(-1)
    arrival, planned_arrival = here.arr_at.where(here.pta.notna(), here.dep_at), here.pta.fillna(here.ptd)
    planned = pd.to_datetime((here.rid // 10**7), format="%Y%m%d") + pd.to_timedelta(here.ptd.fillna(0), "min")
    legs = pd.DataFrame(
        {
            "planned_run": following.pta - here.ptd,
            "last_run": arrival - last.dep_at,
            "planned_last_run": planned_arrival - last.ptd,
            "planned_dwell": here.ptd - planned_arrival,
            "dwell": here.dep_at - arrival,
            "arrival_delay": arrival - planned_arrival,
            "last_departure_delay": last.dep_at - last.ptd,
            "departure_delay": here.dep_at - here.ptd,
            "passing_points": following.passed - here.passed,
            "day_of_month": planned.dt.day,
            "day_of_week": planned.dt.weekday,
            "hour": planned.dt.hour,
            "target": following.arr_at - following.pta,
            "rid": here.rid,
        }
    )
    delays = legs[["arrival_delay", "last_departure_delay", "departure_delay", "target"]]
    in_order = (legs.last_run >= 0) & (legs.dwell >= 0) & (following.arr_at >= here.dep_at)
    return legs[(last.rid == here.rid) & (following.rid == here.rid) & in_order & (delays.abs() < 240).all(axis=1)]


def reading(setting: Setting) -> Measure:
    return timed(lambda: read_legs(setting).target.mean(), SHORT_TRIES)
