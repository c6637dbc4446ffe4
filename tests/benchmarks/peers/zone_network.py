"""Wayfold's compact GCN+LSTM, on the same inputs."""

from functools import partial

import numpy as np
import torch
from harness import TEST, TRAIN, VALIDATION, Array, Measure, Setting, side_by_side, timed
from torch import Tensor, nn
from torch_training import train

WINDOW = 6


class Network(nn.Module):
    def __init__(self, adjacency: Array) -> None:
        super().__init__()
        linked = adjacency + np.eye(len(adjacency))
        self.spread = torch.tensor(linked / np.sqrt(np.outer(linked.sum(1), linked.sum(1))), dtype=torch.float32)
        self.graph = nn.ModuleList([nn.Linear(4, 16), nn.Linear(16, 10)])
        self.lstm = nn.LSTM(14, 32, batch_first=True)
        self.head = nn.Sequential(nn.Linear(44, 32), nn.ReLU(), nn.Linear(32, 1))

    def forward(self, recent: Tensor, covariates: Tensor) -> Tensor:
        """Samples × zones × window × channels, and samples × zones × covariates."""
        around = recent
        for layer in self.graph:
            around = layer((self.spread @ around.flatten(2)).view(around.shape)).relu()
        state = self.lstm(torch.cat([recent, around], 3).flatten(0, 1))[1][0].view(*covariates.shape[:2], -1)
        profile = covariates[:, :, 0]
        return profile + 0.5 * (profile.abs() + 0.3) * self.head(torch.cat([state, covariates], 2))[:, :, 0]


def surprise(count: Array, usual: Array) -> Array:
    return 3 * (count - usual) / (np.abs(usual) + 0.3)


def forecasts(setting: Setting, seed: int) -> Array:
    torch.set_num_threads(1)
    torch.manual_seed(seed)
    seconds, sample = setting.load("manhattan_steps").T
    levels = setting.load("manhattan_trips")[: np.argmax(sample == VALIDATION)].mean(0)
    scale = levels + 0.1 * levels.mean()
    names = ("trips", "weekly", "similar", "day_before", "week_before")
    trips, weekly, similar, day_before, week_before = (setting.load(f"manhattan_{name}") / scale for name in names)
    channels = np.stack([trips, weekly, surprise(trips, weekly), surprise(trips, similar)], 2)
    recent = channels[np.maximum(np.arange(len(trips))[:, None] - np.arange(WINDOW, 0, -1), 0)].transpose(0, 2, 1, 3)
    days = seconds[:, None] / 86400
    turn, weekday = 2 * np.pi * days, (days + 3) % 7
    covariates = [weekly, similar, surprise(similar, weekly), day_before, week_before, np.sin(turn), np.cos(turn)]
    covariates += [
        np.sin(2 * turn),
        np.cos(2 * turn),
        weekday >= 5,
        (weekday >= 4) & (weekday < 6),
        np.log(scale / scale.mean()) / 2,
    ]
    data = [
        torch.tensor(part, dtype=torch.float32)
        for part in (recent, np.stack(np.broadcast_arrays(*covariates), 2), trips)
    ]
    weights = torch.tensor(scale / scale.sum(), dtype=torch.float32)
    network = Network(setting.load("manhattan_adjacency"))

    def loss(window: Tensor, others: Tensor, actual: Tensor) -> Tensor:
        return (((network(window, others) - actual).square() + 0.02**2).sqrt() @ weights).mean()

    fitted, held = ([part[sample == which] for part in data] for which in (TRAIN, VALIDATION))
    optimiser = torch.optim.Adam(network.parameters(), 0.004)
    train(network, loss, fitted, held, optimiser, 8, epochs=30, average=True, patience=30)
    with torch.no_grad():
        return np.maximum(network(*data[:2]).numpy() * scale, 0)


def graph(setting: Setting) -> Measure:
    test = setting.load("manhattan_steps")[:, 1] == TEST
    actual = setting.load("manhattan_trips")[test]

    def wape() -> float:
        mean = np.mean(side_by_side([partial(forecasts, setting, seed) for seed in range(2)], setting.threads), 0)
        return float(np.abs(mean[test] - actual).sum() / actual.sum())

    return timed(wape)
