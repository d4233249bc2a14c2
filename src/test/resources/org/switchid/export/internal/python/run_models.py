"""Runs the model.py of each given folder on its data.csv, and leaves the results beside them."""

import contextlib
import csv
import runpy
import sys
import warnings
from pathlib import Path

import numpy as np


def save(path, rows):
    path.write_text("".join(",".join(repr(float(value)) for value in row) + "\n" for row in rows))


def run_script(module, folder):
    with open(folder / "data.csv", encoding="utf-8") as sys.stdin:
        with open(folder / "answers.csv", "w", encoding="utf-8") as out, contextlib.redirect_stdout(out):
            assert module["main"](["--interval", "0.9", "--false-alarms", "0.01"]) == 0


def run_filter(module, folder):
    with open(folder / "data.csv", encoding="utf-8", newline="") as data:
        rows = [[float(cell or "nan") for cell in row] for row in list(csv.reader(data))[1:]]
    outputs = len(module["MODEL"].outputs)
    running = module["Filter"]()
    for row in rows[:15]:
        running.update(row[outputs:], row[:outputs])
    running.reset()
    results = []
    for row in rows:
        if np.isnan(row[:outputs]).all():
            running.step(row[outputs:])
        else:
            running.update(row[outputs:], row[:outputs])
        results.append([*running.state, running.log_likelihood, *running.outliers])
    save(folder / "states.csv", results)


def run_maps(model, folder):
    states, mode = len(model.initial_state), None if model.blended else len(model.modes) - 1
    point = np.concatenate((np.full(states, 0.3), model.input_scale.centres + 0.25 * model.input_scale.spreads))
    values, errors = [], []
    for function in model.state_map, model.output_map:
        value, by_state, by_input = function(mode, *np.split(point, [states]))
        values.append(value)
        for step, slope in zip(1e-6 * np.eye(len(point)), np.hstack((by_state, by_input)).T):
            above, below = (function(mode, *np.split(at, [states])).value for at in (point + step, point - step))
            errors.extend(np.abs((above - below) / 2e-6 - slope))
    save(folder / "maps.csv", values)
    save(folder / "jacobian-error.txt", [[np.max(errors)]])


warnings.simplefilter("error")
for name in sys.argv[1:]:
    loaded = runpy.run_path(str(Path(name, "model.py")))
    run_script(loaded, Path(name))
    run_filter(loaded, Path(name))
    run_maps(loaded["MODEL"], Path(name))
