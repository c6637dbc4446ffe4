"""Python's side of compare.py: peers WORK REFERENCE THREADS FOLDER prints the seconds and the score."""

import importlib
import sys
from pathlib import Path

from harness import Setting

# Only what a work needs is imported, so that its memory is its own.
MODULES = {
    "networks": "choice_learners",
    "boosting": "choice_learners",
    "lpmc": "choice_learners",
    "logit": "logits",
    "nested": "logits",
    "swissmetro": "mixed_logit",
    "electricity": "mixed_logit",
    "dft": "decision_field",
    "reading": "train_legs",
    "forest": "delay_learners",
    "norwich": "delay_learners",
    "graph": "zone_network",
    "selection": "market_selection",
}

work, reference, threads, folder = sys.argv[1:]
print(*getattr(importlib.import_module(MODULES[work]), work)(Setting(Path(reference), int(threads), Path(folder))))
