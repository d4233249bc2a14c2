"""A switching state-space model and its filter, exported by switchid.

It needs Python 3.9 or later, and NumPy. The model's numbers are at the end, in MODEL.

    from model import MODEL, Filter

    running = Filter()
    running.update(inputs, outputs)  # in the order of MODEL.inputs and MODEL.outputs
    print(running.mode, running.outputs, running.std, running.is_alarm())

As a script it answers each CSV row of standard input, as `switchid watch` does:

    python3 model.py [--interval P] [--false-alarms RATE] [--time COL] < data.csv
"""

from __future__ import annotations

import argparse
import csv
import io
import math
import os
import re
import sys
import unicodedata
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime, timezone
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

FALSE_ALARMS = 0.001
"""The share of usual rows that raise an alarm, unless another is given."""


class DivergenceError(ArithmeticError):
    """The filter's state is no longer finite. Reset the filter."""


def array(values: ArrayLike) -> Array:
    """A new array of doubles."""
    return np.array(values, dtype=np.float64)


def softmax(logarithms: Array) -> tuple[Array, float]:
    """The probabilities for these logarithms of weights, and the logarithm of the weights' sum."""
    largest = logarithms.max()
    weights = np.exp(logarithms - largest)
    return weights / weights.sum(), float(largest + np.log(weights.sum()))


# Networks. Each step also carries the derivatives by the network's argument forwards.


class Activation(NamedTuple):
    """A kind of function, and its parameters if it has any."""

    kind: str = "identity"
    a: float = 0.0
    b: float = 0.0

    def apply(self, z: Array) -> tuple[Array, Array]:
        """The values and the slopes."""
        kind, a, b = self
        if kind == "identity":
            return z, np.ones_like(z)
        if kind == "tanh":
            return np.tanh(z), 1 - np.tanh(z) ** 2
        if kind == "arctan":
            return np.arctan(z), 1 / (1 + z * z)
        if kind == "sigmoid":
            value = 1 / (1 + np.exp(-z))
            return value, value * (1 - value)
        if kind == "relu":
            return np.maximum(0.0, z), np.where(z > 0, 1.0, 0.0)
        if kind == "leaky_relu":
            return np.where(z < 0, a * z, z), np.where(z < 0, a, 1.0)
        if kind == "elu":
            slope = np.where(z < 0, a * np.exp(z), b)
            return np.where(z < 0, slope - a, b * z), slope
        if kind == "swish":
            gate = 1 / (1 + np.exp(-z * (a + b * z * z)))
            return z * gate, gate + z * gate * (1 - gate) * (a + 3 * b * z * z)
        if kind == "exp":
            return np.exp(z), np.exp(z)
        if kind == "power":
            kept = (z > 0) | (a == round(a))
            return np.where(kept, z, 0.0) ** a, np.where(kept, a * np.where(kept, z, 1.0) ** (a - 1), 0.0)
        if kind == "softsign":
            return z / (1 + np.abs(z)), 1 / (1 + np.abs(z)) ** 2
        if kind == "softplus":
            small = np.exp(-np.abs(z))
            return np.maximum(0.0, z) + np.log1p(small), np.where(z < 0, small, 1.0) / (1 + small)
        raise ValueError(f"there is no activation {kind!r}")


class Step(Protocol):
    """One operation of a network."""

    def run(self, values: Array, derivatives: Array) -> None:
        """Writes its own entries of the values, and their rows of derivatives."""


class Dense(NamedTuple):
    """target = activation(weights source + biases)."""

    source: slice
    target: slice
    activation: Activation
    weights: Array
    biases: Array

    def run(self, values: Array, derivatives: Array) -> None:
        z = self.weights.dot(values[self.source]) + self.biases
        values[self.target], slopes = self.activation.apply(z)
        derivatives[self.target] = slopes[:, None] * self.weights.dot(derivatives[self.source])


class Pointwise(NamedTuple):
    """target = activation(scale source + shift)."""

    source: slice
    target: slice
    activation: Activation
    scale: float
    shift: float

    def run(self, values: Array, derivatives: Array) -> None:
        z = self.scale * values[self.source] + self.shift
        values[self.target], slopes = self.activation.apply(z)
        derivatives[self.target] = self.scale * slopes[:, None] * derivatives[self.source]


class Sum(NamedTuple):
    """target = left + sign right."""

    left: slice
    right: slice
    target: slice
    sign: float

    def run(self, values: Array, derivatives: Array) -> None:
        values[self.target] = values[self.left] + self.sign * values[self.right]
        derivatives[self.target] = derivatives[self.left] + self.sign * derivatives[self.right]


class Product(NamedTuple):
    """target = left right, entry by entry."""

    left: slice
    right: slice
    target: slice

    def run(self, values: Array, derivatives: Array) -> None:
        values[self.target] = values[self.left] * values[self.right]
        derivatives[self.target] = (
            values[self.right, None] * derivatives[self.left]
            + values[self.left, None] * derivatives[self.right]
        )


class Maximum(NamedTuple):
    """target = the larger of left and right, entry by entry."""

    left: slice
    right: slice
    target: slice

    def run(self, values: Array, derivatives: Array) -> None:
        values[self.target] = np.maximum(values[self.left], values[self.right])
        first = values[self.left, None] >= values[self.right, None]
        derivatives[self.target] = np.where(first, derivatives[self.left], derivatives[self.right])


class Linearisation(NamedTuple):
    """A map's value at a point, and its Jacobians there, with one row for each value."""

    value: Array
    by_state: Array
    by_input: Array


class Network(NamedTuple):
    """Steps over one array of values, which begins with the state and the scaled inputs."""

    size: int
    result: slice
    steps: Sequence[Step]

    def at(self, state: Array, inputs: Array) -> Linearisation:
        """The result and its Jacobians."""
        argument = np.concatenate((state, inputs))
        values = np.zeros(self.size)
        values[: len(argument)] = argument
        derivatives = np.eye(self.size, len(argument))
        with np.errstate(all="ignore"):
            for step in self.steps:
                step.run(values, derivatives)
        jacobian = derivatives[self.result]
        return Linearisation(values[self.result], jacobian[:, : len(state)], jacobian[:, len(state) :])


def blend(gate: Network, parts: Sequence[Network], state: Array, inputs: Array) -> Linearisation:
    """The sum of the parts, each by its share softmax(gate)."""
    logits = gate.at(state, inputs)
    shares = softmax(logits.value)[0]
    # A smaller share changes no digit that matters. NaN must get through.
    active = np.flatnonzero(~(shares <= 1e-13))
    maps = [parts[int(k)].at(state, inputs) for k in active]
    weights = shares[active]
    values = array([part.value for part in maps])
    value = weights.dot(values)
    pulls = (values - value).T * weights * (shares.max() < 1)
    by_state = np.tensordot(weights, array([part.by_state for part in maps]), 1)
    by_input = np.tensordot(weights, array([part.by_input for part in maps]), 1)
    return Linearisation(
        value,
        by_state + pulls.dot(logits.by_state[active]),
        by_input + pulls.dot(logits.by_input[active]),
    )


# The model.


class Scale(NamedTuple):
    """How columns are standardised: scaled = (value - centre) / spread."""

    centres: Array
    spreads: Array

    def apply(self, what: str, values: ArrayLike, may_be_missing: bool = False) -> Array:
        """Checks one row in the user's units, and scales it."""
        row = np.atleast_1d(array(values))
        if row.shape != self.centres.shape:
            raise ValueError(f"the row has {row.size} {what}s, but the model {self.centres.size}")
        bad = np.flatnonzero(np.isinf(row) if may_be_missing else ~np.isfinite(row))
        if bad.size:
            raise ValueError(f"{what} {bad[0]} is {row[bad[0]]}")
        return (row - self.centres) / self.spreads


class Mode(NamedTuple):
    """A mode's maps and the variances of its noise, in scaled units."""

    state_map: Network
    output_map: Network
    process_noise: Array
    measurement_noise: Array


Which = Callable[[Mode], Network]
"""Picks one of a mode's two maps."""


class ModelError(NamedTuple):
    """What the model does not know: outside the inputs' training ranges its noise grows."""

    middles: Array
    reaches: Array
    state_bends: Array
    output_bends: Array
    optimism: Array

    def excess(self, inputs: Array) -> float:
        """The squared distance of scaled inputs beyond their ranges, in half ranges."""
        beyond = np.maximum(0.0, np.abs(inputs[: len(self.middles)] - self.middles) - self.reaches)
        return float(np.sum((beyond / self.reaches) ** 2))

    @staticmethod
    def grown(noise: Array, bends: Array, excess: float) -> Array:
        """The variances at this excess."""
        return noise + excess * (4 * noise + bends)


class NoveltyScale(NamedTuple):
    """What is usual for the tests of novelty. Centres and spreads are [test][output]."""

    centres: Array
    spreads: Array
    directions: Array
    level: float
    decade: float


class TrendScale(NamedTuple):
    """What is usual for the slow tests. The last index of all but the weights is the output."""

    weights: Array
    relations: Array
    centres: Array
    units: Array
    spreads: Array
    freedoms: Array
    patience: Array
    settling: float
    chance: float


class Season(NamedTuple):
    """A swing that the clock adds to the outputs. Its values are [output][knot], in the user's units."""

    period: float
    origin: float
    values: Array

    def at(self, time: float) -> Array:
        """What it adds to each output. It runs straight from knot to knot."""
        knots = self.values.shape[1]
        place = (time - self.origin) / self.period % 1 * knots
        before, after = (self.values[:, (int(place) + k) % knots] for k in (0, 1))
        return array(before + place % 1 * (after - before))


class Model(NamedTuple):
    """All numbers of a model. Its methods take and give inputs and outputs in the user's units."""

    inputs: Sequence[str]
    outputs: Sequence[str]
    mode_names: Sequence[str]
    sampling_step: float | None
    input_ranges: Sequence[tuple[float, float]]
    input_scale: Scale
    output_scale: Scale
    initial_state: Array
    initial_covariance: Array
    initial_probabilities: Array
    transitions: Array
    end_chances: Sequence[Array]
    seasons: Sequence[Season]
    time_column: str
    needs_dates: bool
    wild_burst: int
    blended: bool
    free_run_noise: float
    outlier_threshold: float
    degrees_of_freedom: float
    output_limit: float
    duplicates: dict[int, int]
    error: ModelError
    novelty: NoveltyScale
    trends: TrendScale | None
    gate: Network | None
    modes: Sequence[Mode]

    def state_map(self, mode: int | None, state: ArrayLike, inputs: ArrayLike = ()) -> Linearisation:
        """The next row's state in one mode, or for None in the blend, and its Jacobians A and B."""
        return self._at(mode, lambda part: part.state_map, state, inputs)

    def output_map(self, mode: int | None, state: ArrayLike, inputs: ArrayLike = ()) -> Linearisation:
        """The row's outputs in one mode, or for None in the blend, and their Jacobians C and D."""
        value, by_state, by_input = self._at(mode, lambda part: part.output_map, state, inputs)
        centres, spreads = self.output_scale
        return Linearisation(
            centres + spreads * value, spreads[:, None] * by_state, spreads[:, None] * by_input
        )

    def scaled_map(self, mode: int | None, which: Which, state: Array, inputs: Array) -> Linearisation:
        """One of the two maps in scaled units."""
        if mode is not None:
            return which(self.modes[mode]).at(state, inputs)
        if not self.blended or self.gate is None:
            raise ValueError("the modes are not blended, so choose one")
        return blend(self.gate, [which(part) for part in self.modes], state, inputs)

    def _at(self, mode: int | None, which: Which, state: ArrayLike, inputs: ArrayLike) -> Linearisation:
        point = np.atleast_1d(array(state))
        if point.shape != self.initial_state.shape:
            raise ValueError(f"the state has {point.size} entries, not {self.initial_state.size}")
        value, by_state, by_input = self.scaled_map(mode, which, point, self.input_scale.apply("input", inputs))
        return Linearisation(value, by_state, by_input / self.input_scale.spreads)


# Distributions.


def incomplete_beta(x: float, a: float, b: float) -> float:
    """The regularised incomplete beta function, by its continued fraction and Lentz's method."""
    if x <= 0 or x >= 1:
        return float(x >= 1)
    if x > (a + 1) / (a + b + 2):
        return 1 - incomplete_beta(1 - x, b, a)
    fraction, c, d = 1.0, 1.0, 0.0
    for n in range(1, 100_000):
        m = n // 2
        term = x * (-(a + m) * (a + b + m) if n % 2 else m * (b - m)) / ((a + n - 1) * (a + n))
        c = 1 + term / c or 1e-50
        d = 1 / (1 + term * d or 1e-50)
        fraction *= c * d
        if abs(c * d - 1) < 1e-15:
            break
    log_beta = math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
    return math.exp(a * math.log(x) + b * math.log1p(-x) - log_beta) / (a * fraction)


class StudentT(NamedTuple):
    """Student's t with a variance of 1. With infinitely many degrees of freedom, the Gaussian."""

    freedom: float

    def log_density(self, count: int, squares: float) -> float:
        """Of this many values whose squares have this sum."""
        nu = self.freedom
        if math.isinf(nu):
            return -0.5 * (count * math.log(2 * math.pi) + squares)
        return (
            math.lgamma((nu + count) / 2)
            - math.lgamma(nu / 2)
            - 0.5 * count * math.log((nu - 2) * math.pi)
            - 0.5 * (nu + count) * float(np.log1p(squares / (nu - 2)))
        )

    def below(self, z: float) -> float:
        """The probability of a value below z."""
        nu = self.freedom
        if math.isinf(nu):
            return 0.5 * math.erfc(-z / math.sqrt(2))
        # Near the mean the second form's argument rounds to 1, and half of the digits would be lost.
        if z * z < 1:
            tail = 0.5 - 0.5 * incomplete_beta(z * z / (nu - 2 + z * z), 0.5, nu / 2)
        else:
            tail = 0.5 * incomplete_beta((nu - 2) / (nu - 2 + z * z), nu / 2, 0.5)
        return tail if z < 0 else 1 - tail

    def as_gaussian(self, z: float) -> float:
        """The Gaussian value whose density has fallen as far."""
        nu = self.freedom
        size = min(abs(z), 1e100)
        if not math.isinf(nu):
            size = math.sqrt((nu + 1) * math.log1p(size * size / (nu - 2)))
        return math.copysign(size, z)


def root(f: Callable[[float], float], reach: float) -> float:
    """Where a rising function passes 0 between -reach and reach, to 1e-9, by Brent's method."""
    if abs(f(0.0)) <= 1e-15:
        return 0.0
    a, b = (-reach, 0.0) if f(0.0) > 0 else (0.0, reach)
    fa, fb = f(a), f(b)
    c, fc = a, fa
    step = before = b - a
    for _ in range(1000):
        if abs(fc) < abs(fb):
            a, b, c, fa, fb, fc = b, c, b, fb, fc, fb
        tolerance, half = 2e-14 * abs(b) + 1e-9, (c - b) / 2
        if abs(half) <= tolerance or fb == 0:
            break
        limit, before, step = abs(before), step, half
        if limit < tolerance or abs(fa) <= abs(fb):
            before = half
        else:
            s, t, r = fb / fa, fa / fc, fb / fc
            p = 2 * half * s if a == c else s * (2 * half * t * (t - r) - (b - a) * (r - 1))
            q = 1 - s if a == c else (t - 1) * (r - 1) * (s - 1)
            p, q = abs(p), -q if p > 0 else q
            if p < min(1.5 * half * q - abs(tolerance * q), abs(0.5 * limit * q)):
                step = p / q
            else:
                before = half
        a, fa = b, fb
        b += step if abs(step) > tolerance else math.copysign(tolerance, half)
        fb = f(b)
        if (fb > 0) == (fc > 0):
            c, fc = a, fa
            step = before = b - a
    return b


class Mixture:
    """The distribution of one row's scaled outputs. Means and variances are [mode][output]."""

    def __init__(self, modes: int, outputs: int) -> None:
        self.weights: Array = np.zeros(modes)
        self.means: Array = np.zeros((modes, outputs))
        self.variances: Array = np.zeros((modes, outputs))

    def add(self, mode: int, weight: float, mean: Array, variance: Array) -> None:
        """Merges a prediction into its mode's."""
        if weight > 0:
            self.weights[mode] += weight
            share = weight / self.weights[mode]
            distance = mean - self.means[mode]
            self.means[mode] += share * distance
            so_far = self.variances[mode] + share * distance * distance
            self.variances[mode] = (1 - share) * so_far + share * variance

    def mean(self) -> Array:
        """Of each output."""
        return array(self.weights.dot(self.means))

    def std(self) -> Array:
        """Of each output, the spread between the modes included."""
        return array(np.sqrt(self.weights.dot(self.variances + (self.means - self.mean()) ** 2)))

    def quantile(self, output: int, level: float, tails: StudentT) -> float:
        """The value below which an output lies with this probability."""
        mean, std = float(self.mean()[output]), float(self.std()[output])
        parts = [
            (float(weight), float(self.means[k, output]), math.sqrt(self.variances[k, output]))
            for k, weight in enumerate(self.weights)
            if weight > 0
        ]

        def surplus(z: float) -> float:
            return sum(w * tails.below((mean + std * z - m) / s) for w, m, s in parts) - level

        # Chebyshev's inequality brackets the quantile.
        return mean + std * root(surplus, 1 + 1 / math.sqrt(min(level, 1 - level)))


# The filter.


WILD = 8
"""A wild output misses by so many of its own standard deviations, and a wild input its range by so many halves."""


class OutlierRule(NamedTuple):
    """An output far from its prediction is passed over.

    A surprise that lasts is a real change: it is believed from its third row on. A wild one must
    last longer. A model without that rule believes at once all later surprises of up to twice the
    size of one that lasted. Sizes are squared standard deviations.
    """

    burst: int = 0
    proven: float = 0.0
    smallest: float = 0.0

    def believes(self, innovation: float) -> bool:
        """Whether this surprise has lasted."""
        return self.burst >= max(2, MODEL.wild_burst if abs(innovation) > WILD else 0)

    def after(self, surprises: Sequence[float]) -> OutlierRule:
        """The rule after a measured row with surprises of these sizes."""
        if not surprises:
            return self._replace(burst=0)
        smallest = min(*surprises, self.smallest if self.burst else math.inf)
        proven = max(self.proven, 4 * smallest) if self.burst >= 2 and not MODEL.wild_burst else self.proven
        return OutlierRule(self.burst + 1, proven, smallest)


class WildInputs:
    """Puts an input's last value in the place of a wild one, unless that lasts."""

    def __init__(self) -> None:
        self._held: Array = MODEL.error.middles.copy()
        self._bursts: Array = np.zeros(len(self._held))

    def screened(self, inputs: Array) -> Array:
        """Takes a row of scaled inputs."""
        if not (MODEL.wild_burst and self._held.size):
            return inputs
        wild = np.abs(inputs - MODEL.error.middles) > (1 + WILD) * MODEL.error.reaches
        self._bursts = np.where(wild, self._bursts + 1, 0.0)
        self._held = np.where(wild & (self._bursts <= MODEL.wild_burst), self._held, inputs)
        return self._held


def older(mode: int, ages: Array | None, stayed: float, entered: float) -> Array:
    """A mode's share of each age, a row later. Its last chance to end holds for all higher ages too."""
    chances = MODEL.end_chances[mode]
    shares = np.zeros(len(chances))
    if ages is not None:
        staying = np.where(ages > 1e-30, ages * (1 - chances), 0.0) * stayed / (1 - ages.dot(chances))
        shares[1:] = staying[:-1]
        shares[-1] += staying[-1]
    shares[0] += entered
    return array(shares / shares.sum())


def first_ages(mode: int) -> Array:
    """A recording begins anywhere in a stay, so an age is as likely as that a stay reaches it."""
    chances = MODEL.end_chances[mode]
    shares = np.append(1.0, np.cumprod(1 - chances[:-1]))
    shares[-1] /= chances[-1] if len(chances) > 1 else 1
    return array(shares / shares.sum())


def log_tail(innovation: float, variance: float, threshold: float, believed: bool) -> float:
    """Beyond the threshold the density falls as a power, so a wild output speaks for no mode."""
    log_size = np.log(abs(innovation) / threshold)
    log_excess = log_size - 0.5 * np.log(variance)
    return float(-log_size - 6 * min(log_excess, math.log(10)) - (4 * log_excess if believed else 0))


class Belief(NamedTuple):
    """A Gaussian belief about the state."""

    mean: Array
    covariance: Array
    outliers: OutlierRule


def collapse(parts: Sequence[Belief], weights: Array) -> Belief:
    """The mean and covariance of a mixture whose weights sum to 1."""
    kept = weights[weights > 0]
    parts = [part for part, weight in zip(parts, weights) if weight > 0]
    means = array([part.mean for part in parts])
    mean = kept.dot(means)
    spreads = array([part.covariance + np.outer(part.mean - mean, part.mean - mean) for part in parts])
    return Belief(mean, np.tensordot(kept, spreads, 1), parts[int(kept.argmax())].outliers)


class Pair(NamedTuple):
    """What follows from one mode in the row before and one in this row."""

    log_weight: float
    posterior: Belief
    passed_over: list[bool]
    origin: int = 0


class Trends:
    """The slow tests: running means of five channels over three spans, and stuck or missing runs.

    The channels are the innovation, its size, the output less its usual level, that less its mean
    over the first rows, and the level less what the other outputs say of it.
    """

    INPUT_RATES = array([1, 2 / 5, 2 / 16, 2 / 101, 2 / 701])
    RATES = (2 / 16, 2 / 101, 2 / 701)
    FIRST_ROWS = 60
    PLAIN = 4
    GROSS = 2.5
    ORDINARY = 2

    def __init__(self, scale: TrendScale, inputs: int) -> None:
        outputs = len(scale.relations)
        self._scale = scale
        self._rows = 0
        self._inputs: Array = np.zeros((len(self.INPUT_RATES), inputs))
        self._first_means: Array = np.zeros(outputs)
        self._first_counts: Array = np.zeros(outputs)
        self._means: Array = np.zeros((len(scale.centres), len(self.RATES), outputs))
        self._runs: Array = np.zeros((2, outputs))
        self._readings: Array = np.full(outputs, math.nan)
        self._ordinary: Array = np.zeros(outputs)

    def observe(self, mode: int, signals: Array, innovations: Array, read: Array) -> list[int]:
        """Takes a row, and returns the outputs that have just come back from a gross fault."""
        levels = self._levels(mode, signals)
        channels = [innovations, np.minimum(abs(innovations), self.PLAIN), levels, levels - self._first_means]
        related = (self._scale.relations * levels).sum(axis=1)
        values = (array([*channels, related]) - self._scale.centres) / self._scale.units
        self._average(values)
        measured = ~np.isnan(read)
        ordinary = abs(innovations) < self.ORDINARY * self._scale.units[0]
        self._runs[0] = np.where(measured, (self._runs[0] + 1) * (read == self._readings), self._runs[0])
        self._runs[1] = np.where(measured, 0, self._runs[1] + ~np.isnan(self._readings))
        self._readings = np.where(measured, read, self._readings)
        self._ordinary = np.where(measured, (self._ordinary + 1) * ordinary, self._ordinary)
        recovered = measured & (self._ordinary >= 2) & (abs(self._means[0, 0]) > self.GROSS)
        self._means[:, 0][recovered & (abs(values) < self.PLAIN)] = 0
        return [int(output) for output in np.flatnonzero(recovered)]

    def _levels(self, mode: int, signals: Array) -> Array:
        inputs, outputs = self._inputs.shape[1], len(self._readings)
        self._rows += 1
        self._inputs += np.maximum(self.INPUT_RATES, 1 / self._rows)[:, None] * (signals[:inputs] - self._inputs)
        if self._rows <= self._scale.settling:
            return np.full(outputs, math.nan)
        weights = self._scale.weights[mode * outputs : (mode + 1) * outputs]
        levels = array(signals[inputs:] - weights.dot(np.append(self._inputs, 1.0)))
        first = (self._first_counts < self.FIRST_ROWS) & ~np.isnan(levels)
        self._first_counts[first] += 1
        self._first_means[first] += (levels[first] - self._first_means[first]) / self._first_counts[first]
        return levels

    def _average(self, values: Array) -> None:
        """No mean stays far beyond the rows, and while one speaks for itself the slower ones wait."""
        spreads = self._scale.spreads.reshape(self._means.shape)
        moving = np.isfinite(values)
        low, high = np.minimum(values - self.PLAIN, 0), np.maximum(values + self.PLAIN, 0)
        for span, rate in enumerate(self.RATES):
            means = self._means[:, span]
            means[moving] = np.clip(means + rate * (values - means), low, high)[moving]
            sizes = abs(means)
            sizes[1] = means[1]
            moving &= sizes <= self.PLAIN * spreads[:, span]

    def judge(self) -> Array:
        """Each output's novelty. The means go by Student's density."""
        means = self._means.copy()
        means[1] = np.maximum(means[1], 0)
        distances = np.minimum(abs(means.reshape(self._scale.spreads.shape)) / self._scale.spreads, 1e100)
        freedoms = self._scale.freedoms
        squares = freedoms * np.log1p(distances**2 / np.where(freedoms > 0, freedoms, 1))
        runs = np.minimum(3 * self._runs / self._scale.patience, 30)
        return array(np.vstack((squares / (2 * math.log(10)) - self._scale.chance, runs)).max(axis=0))


class Novelty:
    """Tests each output's last standardised innovations for a jump, a shift and odd scatter."""

    ROWS = 15

    def __init__(self, model: Model) -> None:
        self._scale = model.novelty
        self._trends = None if model.trends is None else Trends(model.trends, len(model.inputs))
        self._windows = [deque[float](maxlen=self.ROWS) for _ in model.outputs]
        self._measured = [False] * len(model.outputs)
        # The running means of the scaled inputs and outputs, and then 1.
        self._signals = np.append(np.zeros(len(model.inputs) + len(model.outputs)), 1.0)

    def observe(self, mode: int, innovations: Sequence[float], signals: Array, read: Array) -> None:
        """Takes a scaled row, with NaN for what it lacks, and its outputs as they were read."""
        self._measured = [not math.isnan(value) for value in innovations]
        for window, value in zip(self._windows, innovations):
            if not math.isnan(value):
                window.append(value)
        known = np.flatnonzero(~np.isnan(signals))
        self._signals[known] += 2 / (self.ROWS + 1) * (signals[known] - self._signals[known])
        for output in self._trends.observe(mode, signals, array(innovations), read) if self._trends else ():
            self._windows[output] = deque([innovations[output]], maxlen=self.ROWS)

    def judge(self) -> tuple[float, int]:
        """The novelty, and the output whose test was the worst."""
        centres, spreads, directions, level, decade = self._scale
        # Far from the training data the model's own error lasts, and is allowed for.
        doubt = min(0.25, float(np.sum(directions.dot(self._signals) ** 2))) if directions.size else 0
        worst, blamed = 0.0, 0
        for output in range(len(self._windows)):
            for test, value in enumerate(self._tests(output, doubt)):
                distance = float((value - centres[test, output]) / spreads[test, output])
                # A model whose noise is only assumed may well scatter less than that.
                if distance * distance > worst and (directions.size or test != 2 or value > 1):
                    worst, blamed = distance * distance, output
        novelty = worst / level if worst < level else 1 + (worst - level) / decade
        slow = self._trends.judge() if self._trends else np.zeros(1)
        if slow.max() > novelty:
            return float(slow.max()), int(slow.argmax())
        return min(novelty, sys.float_info.max), blamed

    def _tests(self, output: int, doubt: float) -> tuple[float, float, float]:
        window = self._windows[output]
        count = len(window)
        if count == 0:
            return math.nan, math.nan, math.nan
        # Winsorised, so that one wild value moves neither moment.
        inner = sorted(window)[1:-1]
        values = inner[:1] + inner + inner[-1:]
        mean = sum(values) / count
        variance = max(0.0, sum(value * value for value in values) / count - mean * mean)
        return (
            abs(window[-1] - mean) if self._measured[output] else math.nan,
            mean / math.sqrt(1 / count + doubt),
            math.pow(variance, 1 / 3) if count == self.ROWS else math.nan,
        )


class Row(NamedTuple):
    """What the filter made of its last row."""

    shares: Array
    prediction: Mixture
    passed_over: list[bool]


class Filter:
    """Follows a system row by row, in the user's units. Use copy.deepcopy to look ahead.

    It keeps one extended Kalman filter for each mode of the row before, tries every pair of that
    mode and this row's, and merges the pairs that end in the same mode (GPB2). Blended modes act
    on one state together, and so run as one.
    """

    def __init__(self) -> None:
        self._tails = StudentT(MODEL.degrees_of_freedom)
        self._modes = 1 if MODEL.blended else len(MODEL.modes)
        self.reset()

    def reset(self) -> None:
        """Goes back to the start of a recording."""
        self.log_likelihood = 0.0
        """The log-density of all outputs measured so far."""
        self.state: Array = MODEL.initial_state.copy()
        """The last row's mean state."""
        self._weights: Array = np.eye(self._modes)[0]
        self._priors = {0: Belief(MODEL.initial_state, MODEL.initial_covariance, OutlierRule())}
        self._novelty = Novelty(MODEL)
        self._row: Row | None = None
        self._ages: dict[int, Array] = {}
        self._wild = WildInputs()
        self._time = math.nan
        self._season: Array = np.zeros(len(MODEL.outputs))

    def at(self, time: float | datetime) -> None:
        """Gives the time of the row to come, as the log's own clock shows it.

        A model with seasons needs that before its first row, and after a gap or a change of the
        clock. A stamp counts in seconds from the start of 1970, whatever its zone.
        """
        self._time = time.replace(tzinfo=timezone.utc).timestamp() if isinstance(time, datetime) else time

    def step(self, inputs: ArrayLike = ()) -> Array:
        """Takes a row in which no output was measured, and returns its outputs: a free run."""
        self.update(inputs, np.full(len(MODEL.outputs), math.nan))
        return self.outputs

    def update(self, inputs: ArrayLike, outputs: ArrayLike) -> None:
        """Takes a row, with NaN for an output that was not measured.

        A bad row raises a ValueError and leaves the filter as it was.
        """
        with np.errstate(all="ignore"):
            u = MODEL.input_scale.apply("input", inputs)
            y = MODEL.output_scale.apply("output", outputs, may_be_missing=True)
            if MODEL.seasons:
                if not math.isfinite(self._time):
                    raise ValueError("the model has seasons, and so needs the row's time: call at first")
                self._season = np.sum([season.at(self._time) for season in MODEL.seasons], axis=0)
                self._time += MODEL.sampling_step or math.nan
            u, y = self._wild.screened(u), y - self._season / MODEL.output_scale.spreads
            self._record(self._take(u, y), u, y, array(outputs).reshape(y.shape))

    @property
    def probabilities(self) -> Array:
        """Each mode's probability in the last row, given the outputs up to it."""
        return self._last().shares.copy()

    @property
    def mode(self) -> int:
        """The likeliest mode of the last row."""
        return int(self._last().shares.argmax())

    @property
    def outputs(self) -> Array:
        """The last row's mean outputs, from its inputs and the outputs before it."""
        centres, spreads = MODEL.output_scale
        return centres + self._season + spreads * self._last().prediction.mean()

    @property
    def std(self) -> Array:
        """The standard deviations that go with the outputs."""
        return MODEL.output_scale.spreads * self._last().prediction.std()

    def interval(self, probability: float = 0.95) -> tuple[Array, Array]:
        """The lower and upper bounds that hold each output with this probability."""
        if not 0 < probability < 1:
            raise ValueError(f"a probability must lie between 0 and 1, but is {probability}")
        centres, spreads = MODEL.output_scale
        quantile, tail = self._last().prediction.quantile, (1 - probability) / 2
        lower, upper = (
            array([quantile(o, level, self._tails) for o in range(len(centres))])
            for level in (tail, 1 - tail)
        )
        return centres + self._season + spreads * lower, centres + self._season + spreads * upper

    @property
    def outliers(self) -> list[bool]:
        """Whether each output of the last row was passed over as an outlier."""
        return list(self._last().passed_over)

    @property
    def novelty(self) -> float:
        """How strange the last row is: a tenth of usual rows exceed 1, a hundredth 2, and so on."""
        self._last()
        return self._novelty.judge()[0]

    @property
    def blame(self) -> int:
        """The index of the output that is most to blame for the novelty."""
        self._last()
        return self._novelty.judge()[1]

    def is_alarm(self, false_alarms: float = FALSE_ALARMS) -> bool:
        """Whether the last row is stranger than this share of usual rows."""
        if not 0 < false_alarms <= 0.1:
            raise ValueError(f"the rate must lie above 0 and up to 0.1, but is {false_alarms}")
        return self.novelty > -math.log10(false_alarms)

    def _last(self) -> Row:
        if self._row is None:
            raise RuntimeError("the filter has not been given a row yet")
        return self._row

    def _take(self, u: Array, y: Array) -> Row:
        """One step in scaled units."""
        free = bool(np.isnan(y).all())
        read = y.copy()
        read[[copy for copy, first in MODEL.duplicates.items() if not np.isnan(y[first])]] = math.nan
        prediction = Mixture(self._modes, len(y))
        endings = self._branch(u, read, prediction)
        log_weights = np.full(self._modes, -math.inf)
        posteriors, ages = {}, {}
        for mode, pairs in endings.items():
            origins, log_weights[mode] = softmax(array([pair.log_weight for pair in pairs]))
            posteriors[mode] = collapse([pair.posterior for pair in pairs], origins)
            if MODEL.end_chances:
                ages[mode] = self._aged(mode, pairs, origins)
        weights, log_density = softmax(log_weights)
        prediction.weights = prediction.weights / prediction.weights.sum()
        bounded = np.abs(prediction.mean()) <= (MODEL.output_limit if free else sys.float_info.max)
        if not (bounded.all() and np.isfinite(prediction.variances).all() and math.isfinite(log_density)):
            raise DivergenceError("the filter diverged")
        alive = {k: posteriors[k] for k in sorted(posteriors) if weights[k] > 0}
        factor = MODEL.free_run_noise if free else 1.0
        shares = weights
        if MODEL.blended and MODEL.gate is not None:
            shares = softmax(MODEL.gate.at(self._priors[0].mean, u).value)[0]
        self._weights, self._ages = weights, ages
        self._priors = {k: self._advance(k, belief, u, factor) for k, belief in alive.items()}
        self.state = weights[list(alive)].dot(array([belief.mean for belief in alive.values()]))
        self.log_likelihood += log_density - float(np.log(MODEL.output_scale.spreads[~np.isnan(read)]).sum())
        likeliest = max((pair for pairs in endings.values() for pair in pairs), key=lambda p: p.log_weight)
        return Row(shares, prediction, likeliest.passed_over)

    def _aged(self, mode: int, pairs: Sequence[Pair], origins: Array) -> Array:
        """The ages of a mode in which these pairs end, with these probabilities."""
        if self._row is None:
            return first_ages(mode)
        stays = np.array([pair.origin == mode for pair in pairs])
        return older(mode, self._ages.get(mode), origins[stays].sum(), origins[~stays].sum())

    def _branch(self, u: Array, y: Array, prediction: Mixture) -> dict[int, list[Pair]]:
        """Updates every possible pair of modes, and lists them by the mode in which they end."""
        endings: dict[int, list[Pair]] = {}
        error = MODEL.error
        excess = error.excess(u)
        for origin, prior in self._priors.items():
            switches = np.log(self._weights[origin]) + self._log_switches(origin, prior.mean, u)
            for mode in map(int, np.flatnonzero(switches > -math.inf)):
                g = self._linearise(mode, lambda part: part.output_map, prior.mean, u)
                noise = error.grown(MODEL.modes[mode].measurement_noise, error.output_bends, excess)
                spread = np.maximum(0.0, np.sum(g.by_state.dot(prior.covariance) * g.by_state, axis=1))
                prediction.add(mode, math.exp(switches[mode]), g.value, error.optimism * (spread + noise))
                pair = self._observe(prior, g, noise, y)
                if pair.log_weight > -math.inf:
                    pair = pair._replace(log_weight=pair.log_weight + switches[mode], origin=origin)
                    endings.setdefault(mode, []).append(pair)
        return endings

    def _log_switches(self, origin: int, state: Array, u: Array) -> Array:
        """The logarithm of each mode's probability after this one."""
        if MODEL.blended:
            return np.zeros(1)
        row = MODEL.initial_probabilities if self._row is None else MODEL.transitions[origin]
        if origin in self._ages:
            chance = self._ages[origin].dot(MODEL.end_chances[origin])
            row = np.where(np.arange(self._modes) == origin, 0.0, row)
            row *= chance / (row.sum() + sys.float_info.min)
            row[origin] = 1 - chance
        logarithms = array(np.log(row))
        if MODEL.gate is not None:
            logarithms += MODEL.gate.at(state, u).value
            logarithms -= softmax(logarithms)[1]
        return logarithms

    @staticmethod
    def _linearise(mode: int, which: Which, state: Array, u: Array) -> Linearisation:
        return MODEL.scaled_map(None if MODEL.blended else mode, which, state, u)

    def _observe(self, prior: Belief, g: Linearisation, noise: Array, y: Array) -> Pair:
        """The measurement update, one output at a time, all linearised at the prior mean."""
        mean, covariance, rule = prior
        threshold = MODEL.outlier_threshold
        measured = np.flatnonzero(~np.isnan(y))
        passed_over = [False] * len(y)
        surprises = []
        log_scale = squares = 0.0
        for o in measured:
            slope = g.by_state[o]
            innovation = y[o] - g.value[o] - slope.dot(mean - prior.mean)
            cross = slope.dot(covariance)
            variance = np.maximum(0.0, slope.dot(cross)) + noise[o]
            size = innovation * innovation / variance
            if threshold > 0 and size > threshold * threshold:
                if size > rule.proven:
                    surprises.append(size)
                    passed_over[o] = not rule.believes(innovation)
                log_scale += log_tail(innovation, variance, threshold, not passed_over[o])
                squares += threshold * threshold
            else:
                log_scale -= 0.5 * np.log(variance)
                squares += size
            if not passed_over[o]:
                mean = mean + cross / variance * innovation
                covariance = covariance - np.outer(cross, cross) / variance
        posterior = Belief(mean, covariance, rule.after(surprises) if measured.size else rule)
        return Pair(float(log_scale + self._tails.log_density(measured.size, squares)), posterior, passed_over)

    def _advance(self, mode: int, now: Belief, u: Array, factor: float) -> Belief:
        """The time update: x = f(x, u) and P = F P F' + factor Q."""
        f = self._linearise(mode, lambda part: part.state_map, now.mean, u)
        error = MODEL.error
        noise = error.grown(factor * MODEL.modes[mode].process_noise, error.state_bends, error.excess(u))
        moved = f.by_state.dot(now.covariance).dot(f.by_state.T)
        covariance = (moved + moved.T) / 2 + np.diag(noise)
        # Along a bounded but chaotic free run the covariance would overflow.
        largest = covariance.diagonal().max(initial=0.0)
        return Belief(f.value, covariance * (1e100 / largest) if largest > 1e100 else covariance, now.outliers)

    def _record(self, row: Row, u: Array, y: Array, read: Array) -> None:
        """Shows the row to the tests of novelty, as its likeliest mode predicted it."""
        self._row = row
        prediction = row.prediction
        mode = self._weights.argmax()
        if prediction.weights[mode] == 0:
            mode = prediction.weights.argmax()
        innovations = (y - prediction.means[mode]) / np.sqrt(prediction.variances[mode])
        self._novelty.observe(
            int(mode),
            [self._tails.as_gaussian(float(z)) for z in innovations],
            np.concatenate((u, np.where(row.passed_over, math.nan, y))),
            read,
        )


# The script.

MISSING = re.compile(
    r"|-?nan|na|#?n/a|null|\(null\)|unavailable|unknown|missing|n\.a\.|<na>|nat|\\n"
    r"|1\.#qnan|-1\.#ind|-nan\(ind\)|[-\u2010-\u2015\u2212]+([.,]-+)?|\?+|\.|\*+"
)
TIME = re.compile(
    r"(?:(\d{4})[-/](\d\d?)[-/](\d\d?)[T ]?)?(?:(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?(?: ?[-+ZU].*)?)?"
)
COMMENT = re.compile(r"(#(?!N/A|[A-Z/0]+[!?])|%|//)[#%/]*\s*")


def warn(message: str) -> None:
    """Writes a warning to standard error."""
    print("warning:", message, file=sys.stderr, flush=True)


def key(name: str) -> str:
    """A name regardless of case, spacing, a comment mark and the apostrophe that guards a formula."""
    plain = re.sub(r"^'(?=\s*[-+=@])|^" + COMMENT.pattern, "", name.strip())
    return " ".join(unicodedata.normalize("NFKC", plain).lower().split())


class Column(NamedTuple):
    """Where a signal lies. An input named column=word is 1 where that column has the word."""

    name: str
    position: int
    word: str = ""
    known: Sequence[str] = ()

    @staticmethod
    def find(name: str, header: Sequence[str]) -> Column:
        """The column with this name, or else with it in another spelling."""
        signs = [i for i, sign in enumerate(name) if sign == "=" and name in MODEL.inputs]
        for end in [len(name), *reversed(signs)]:
            wanted, start = name[:end], name[: end + 1]
            found = [i for i, cell in enumerate(header) if cell.strip() == wanted.strip()]
            found = found or [i for i, cell in enumerate(header) if key(cell) == key(wanted)]
            if len(found) > 1:
                raise ValueError(f"the data have {len(found)} columns named {wanted!r}")
            if found:
                words = [other[end + 1 :] for other in MODEL.inputs if other.startswith(start)]
                return Column(wanted, found[0], name[end + 1 :], words if end < len(name) else ())
        if name.isdecimal() and 1 <= int(name) <= len(header):
            # A model that was fitted on columns by their numbers has those as its names.
            return Column(name, int(name) - 1, "", ())
        raise ValueError(f"the data have no column {name!r}, only {list(header)}")

    def read(self, row: Sequence[str], required: bool) -> float:
        """The signal's value in a row; NaN if it is missing."""
        cell = row[self.position].strip()
        words = [word for word in self.known if word == cell]
        words = words or [word for word in self.known if key(word) == key(cell)]
        if words:
            return float(words[0] == self.word)
        if MISSING.fullmatch(cell.lower()):
            if required:
                raise ValueError(f"the input {self.name!r} is missing")
            return math.nan
        if self.known:
            raise ValueError(f"{cell!r} in column {self.name!r} is none of the words {self.known}")
        try:
            value = float(cell)
        except ValueError:
            value = math.nan
        if not math.isfinite(value) or "_" in cell:
            raise ValueError(f"{cell!r} in column {self.name!r} is no finite number")
        return value


def read_time(cell: str) -> float:
    """A number, h:mm[:ss] or a stamp that begins with the year, as Filter.at counts it."""
    parts = TIME.fullmatch(cell) if cell else None
    if MODEL.needs_dates and not (parts and parts[1]):
        raise ValueError(f"{cell!r} is no time such as 2024-03-31 08:00")
    if parts is None:
        return float(cell)
    year, month, day = (int(part) for part in parts.groups()[:3]) if parts[1] else (1970, 1, 1)
    hours, minutes, seconds = map(float, parts.groups("0")[3:])
    return datetime(year, month, day, tzinfo=timezone.utc).timestamp() + 3600 * hours + 60 * minutes + seconds


def csv_cell(value: str | float) -> str:
    """A cell of CSV. What a spreadsheet would run as a formula gets an apostrophe before it."""
    if not isinstance(value, str):
        return repr(float(value)).removesuffix(".0")
    text = "'" + value if re.match(r"[\t\r]\s*\S|\s*[-+=@]", value) else value
    return '"' + text.replace('"', '""') + '"' if re.search(r'[,;"\r\n\t]', text) else text


class Watch:
    """Answers each row of a stream before it reads the next."""

    def __init__(self, header: Sequence[str], interval: float | None, false_alarms: float, time: str = "") -> None:
        self._header = header
        time = time or MODEL.time_column
        if MODEL.seasons and key(time) not in map(key, header):
            raise ValueError(f"the model has seasons, and needs the times of column {time!r}; --time names another")
        self._time = Column.find(time, header) if MODEL.seasons else None
        self._inputs = [Column.find(name, header) for name in MODEL.inputs]
        self._outputs = [Column.find(name, header) for name in MODEL.outputs]
        self._interval = interval
        self._false_alarms = false_alarms
        self._filter = Filter()
        self._unwarned = dict(enumerate(MODEL.input_ranges))

    def names(self) -> list[str]:
        """The columns of an answer. The outputs keep their names, and an added one gives way."""

        def unlike(name: str) -> str:
            return unlike(name + "_") if name in MODEL.outputs else name

        suffixes = ["_std"] if self._interval is None else ["_std", "_lower", "_upper"]
        names = [unlike("mode"), *(unlike(f"p_{k}") for k in range(len(MODEL.modes)))]
        for output in MODEL.outputs:
            names += [output, *(unlike(output + suffix) for suffix in suffixes)]
        names += [unlike("novelty"), unlike("alarm")]
        return [*names, unlike("blame")] if len(MODEL.outputs) > 1 else names

    def answer(self, row: Sequence[str], place: str) -> Sequence[str | float]:
        """The cells for a row, which are empty if it is bad."""
        try:
            self._take(row, place)
            return self._cells()
        except ValueError as error:
            warn(f"{place}: {error}; the row is left out")
        except DivergenceError:
            warn(f"{place}: the filter diverged, and begins again with the next row")
            self._filter.reset()
        return [""] * len(self.names())

    def _take(self, row: Sequence[str], place: str) -> None:
        if any(self._header[len(row) :]) or any(row[len(self._header) :]):
            raise ValueError(f"the header has {len(self._header)} cells, but this row {len(row)}")
        inputs = [column.read(row, required=True) for column in self._inputs]
        outputs = [column.read(row, required=False) for column in self._outputs]
        if self._time is not None:
            self._filter.at(read_time(row[self._time.position].strip()))
        for i, (least, most) in list(self._unwarned.items()):
            margin = 0.05 * (most - least)
            if not least - margin <= inputs[i] <= most + margin:
                del self._unwarned[i]
                warn(
                    f"{place}: input {MODEL.inputs[i]!r} is {inputs[i]:.4g}, outside the training"
                    f" range {least:.4g} to {most:.4g}; this is said only once"
                )
        self._filter.update(inputs, outputs)

    def _cells(self) -> list[str | float]:
        running = self._filter
        bounds = () if self._interval is None else running.interval(self._interval)
        alarm = running.is_alarm(self._false_alarms)
        cells: list[str | float] = [running.mode, *running.probabilities]
        cells += np.column_stack((running.outputs, running.std, *bounds)).ravel().tolist()
        cells += [running.novelty, alarm]
        if len(MODEL.outputs) > 1:
            cells.append(MODEL.outputs[running.blame] if alarm else "")
        return cells


def is_header(row: Sequence[str]) -> bool:
    """Whether a line is neither blank nor a comment. A comment may hold the names, though."""
    names = {key(name) for name in MODEL.outputs}
    return any(map(str.strip, row)) and (not COMMENT.match(row[0]) or names <= set(map(key, row)))


def watch(lines: Iterable[str], interval: float | None, false_alarms: float, time: str = "") -> None:
    """Answers lines of CSV on standard output. After the header a row is one line."""
    stream = iter(lines)
    reader = csv.reader(stream, skipinitialspace=True)
    header = next((row for row in reader if is_header(row)), None)
    if header is None:
        raise ValueError("standard input ended before its header")
    run = Watch(header, interval, false_alarms, time)
    print(",".join(map(csv_cell, run.names())), flush=True)
    for number, line in enumerate(stream, reader.line_num + 1):
        try:
            row = next(csv.reader([line.rstrip("\r\n")], skipinitialspace=True))
        except csv.Error:
            row = []
        if line.strip() and not COMMENT.match(line.lstrip()) and row != header:
            cells = run.answer(row, f"standard input, line {number}")
            # A last empty cell is quoted, or readers would drop a row without values.
            print(",".join(map(csv_cell, cells)) + ('""' if cells[0] == "" else ""), flush=True)


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs the script, and returns its exit code."""
    parser = argparse.ArgumentParser(description="Answers each CSV row of standard input.")
    parser.add_argument("--interval", type=float, metavar="P", help="add bounds of this probability")
    parser.add_argument(
        "--false-alarms",
        type=float,
        default=FALSE_ALARMS,
        metavar="RATE",
        help="the share of usual rows that may raise an alarm, up to 0.1 (default: 0.001)",
    )
    parser.add_argument("--time", default="", metavar="COL", help="the times, for a model with seasons")
    options = parser.parse_args(arguments)
    if options.interval is not None and not 0 < options.interval < 1:
        parser.error("--interval must lie between 0 and 1")
    if not 0 < options.false_alarms <= 0.1:
        parser.error("--false-alarms must lie above 0 and up to 0.1")
    if isinstance(sys.stdin, io.TextIOWrapper) and isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdin.reconfigure(encoding="utf-8-sig", errors="replace", newline="")
        sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="\n")
    try:
        watch(sys.stdin, options.interval, options.false_alarms, options.time)
    except (ValueError, csv.Error) as error:
        print("error:", error, file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader has all it wants. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


# The numbers.

MODEL: Model = NotImplemented

if __name__ == "__main__":
    sys.exit(main())
