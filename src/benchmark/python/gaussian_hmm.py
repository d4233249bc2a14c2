"""Fits hmmlearn's Gaussian HMM from five starts: gaussian_hmm.py CSV COLUMN,COLUMN MODES."""

import sys

import numpy as np
from hmmlearn.hmm import GaussianHMM  # type: ignore[import-not-found, import-untyped, unused-ignore]


def main(path: str, columns: list[str], modes: int) -> None:
    table = np.genfromtxt(path, delimiter=",", names=True)
    rows = np.column_stack([table[name] for name in columns])
    rows = (rows - rows.mean(axis=0)) / rows.std(axis=0)
    lengths = None
    if "recording" in (table.dtype.names or ()):
        starts = np.flatnonzero(np.diff(table["recording"])) + 1
        lengths = np.diff([0, *starts, len(rows)])
    fits = [GaussianHMM(modes, "full", n_iter=100, random_state=seed).fit(rows, lengths) for seed in range(5)]
    print(max(fit.score(rows, lengths) for fit in fits))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2].split(","), int(sys.argv[3]))
