"""Adam with early stopping, as Wayfold trains its networks."""

from collections.abc import Callable

import torch
from torch import Tensor, nn
from torch.nn.utils import parameters_to_vector, vector_to_parameters


def train(
    network: nn.Module,
    loss: Callable[..., Tensor],
    fitted: list[Tensor],
    held: list[Tensor],
    optimiser: torch.optim.Optimizer,
    batch: int,
    epochs: int = 500,
    average: bool = False,
    patience: int = 10,
) -> None:
    """With `average`, each epoch is judged by the mean of its steps' weights."""
    parameters = list(network.parameters())
    best, least, idle = parameters_to_vector(parameters).detach(), float("inf"), 0
    for _ in range(epochs):
        order = torch.randperm(len(fitted[0]))
        total, steps = torch.zeros_like(best), 0
        for part in zip(*(tensor[order].split(batch) for tensor in fitted)):
            optimiser.zero_grad(set_to_none=True)
            loss(*part).backward()
            optimiser.step()
            if average:
                total, steps = total + parameters_to_vector(parameters).detach(), steps + 1
        with torch.no_grad():
            last = parameters_to_vector(parameters)
            judged = total / steps if average else last
            vector_to_parameters(judged.clone(), parameters)
            value = loss(*held).item()
            vector_to_parameters(last.clone(), parameters)
        best, least, idle = (judged, value, 0) if value < least else (best, least, idle + 1)
        if idle == patience:
            break
    vector_to_parameters(best, parameters)
