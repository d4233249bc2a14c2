"""Trains a NARX network in PyTorch until its test error is low enough: narx.py VALUES FIRST_TEST_ROW RMSE.

Prints the CPU seconds of the training under Adam or L-BFGS, whichever is sooner, or Infinity if neither arrives.
"""

import math
import sys
import time

import numpy as np
import torch  # type: ignore[import-not-found, unused-ignore]

LAGS = 12
UNITS = 12
PENALTY = 3.0
MOST_SECONDS = 15.0


def seconds_to_reach(path: str, cut: int, rmse: float, adam: bool) -> float:
    """The time counts the steps alone, and the test rows say when to stop, which favours PyTorch."""
    values = np.loadtxt(path)
    spread = values[:cut].std()
    windows = torch.tensor((values - values[:cut].mean()) / spread).unfold(0, LAGS + 1, 1)
    past, now, rows = windows[:, :LAGS], windows[:, LAGS:], cut - LAGS
    regressors = torch.cat([past, torch.ones_like(now)], 1)
    residuals = now - regressors @ torch.linalg.lstsq(regressors[:rows], now[:rows]).solution
    unit = residuals[:rows].std()

    torch.manual_seed(1)
    network = torch.nn.Sequential(torch.nn.Linear(LAGS, UNITS), torch.nn.Tanh(), torch.nn.Linear(UNITS, 1)).double()
    weights = list(network.parameters())
    optimizer = torch.optim.Adam(weights, 0.02) if adam else torch.optim.LBFGS(weights, line_search_fn="strong_wolfe")

    def loss() -> float:
        optimizer.zero_grad()
        errors = network(past[:rows]) - residuals[:rows] / unit
        total = errors.square().sum() + PENALTY * sum(weight.square().sum() for weight in weights)
        total.backward()
        return float(total.detach())

    spent = 0.0
    while spent < MOST_SECONDS:
        before = time.process_time()
        optimizer.step(loss)
        spent += time.process_time() - before
        with torch.no_grad():
            if spread * (unit * network(past[rows:]) - residuals[rows:]).square().mean().sqrt() <= rmse:
                return spent
    return math.inf


if __name__ == "__main__":
    torch.set_num_threads(1)
    sooner = min(seconds_to_reach(sys.argv[1], int(sys.argv[2]), float(sys.argv[3]), adam) for adam in (True, False))
    print(sooner if math.isfinite(sooner) else "Infinity")
