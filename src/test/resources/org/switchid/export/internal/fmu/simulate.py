"""Runs model.fmu on data.csv in several ways, and sources/model.fmu as it is, with FMPy."""

import csv
import math
import subprocess
from pathlib import Path

import fmpy
from fmpy.fmi2 import FMU2Slave
from fmpy.util import compile_platform_binary
from fmpy.validation import validate_fmu

DESCRIPTION = fmpy.read_model_description("model.fmu")
FOLDER = fmpy.extract("model.fmu", str(Path("unpacked").absolute()))
STEP = float(DESCRIPTION.defaultExperiment.stepSize)
with open("data.csv", encoding="utf-8", newline="") as data:
    ROWS = [[float(cell or "nan") for cell in row] for row in list(csv.reader(data))[1:]]


def references(kind):
    return [v.valueReference for v in DESCRIPTION.modelVariables if v.causality == "input" and v.type == kind]


def initialised(unit, start=0.0):
    unit.setupExperiment(startTime=start)
    unit.enterInitializationMode()
    unit.exitInitializationMode()
    return unit


def new(start=0.0):
    unit = FMU2Slave(guid=DESCRIPTION.guid, unzipDirectory=FOLDER, modelIdentifier="model", instanceName="test")
    unit.instantiate()
    return initialised(unit, start)


def take(unit, index, length=STEP, parts=1, start=0.0):
    flags = references("Boolean")
    measured, inputs = ROWS[index][: len(flags)], ROWS[index][len(flags) :]
    # A gap is told by the flag in even rows, and by NaN in odd ones.
    known = [index % 2 == 1 or not math.isnan(value) for value in measured]
    unit.setReal(references("Real"), inputs + [value if flag else 0 for value, flag in zip(measured, known)])
    unit.setBoolean(flags, known)
    for part in range(parts):
        unit.doStep(start + (index + part / parts) * length, length / parts)
    outputs = [v for v in DESCRIPTION.modelVariables if v.causality == "output"]
    return [getattr(unit, "get" + v.type)([v.valueReference])[0] for v in outputs]


def run(unit, indices=range(len(ROWS)), **timing):
    return [take(unit, index, **timing) for index in indices]


def save(name, rows):
    Path(name + ".csv").write_text("".join(",".join(repr(float(value)) for value in row) + "\n" for row in rows))


Path("problems.txt").write_text("\n".join(validate_fmu("model.fmu") + validate_fmu("sources/model.fmu")))
STRICT = "-std=c99 -Wall -Wextra -Werror -pedantic -fsyntax-only".split()
subprocess.run(["cc", *STRICT, "unpacked/sources/fmu.c"], check=True)
save("whole-steps", run(new()))
save("fractions", run(new(1.7e9), parts=3, start=1.7e9))
save("multiples", run(new(), length=3 * STEP))

one, other = new(), new()
save("beside-another", [(take(other, i, length=2 * STEP), take(one, i))[1] for i in range(len(ROWS))])
one.reset()
save("after-reset", run(initialised(one)))

unit = new()
head, rest = run(unit, range(30)), range(30, len(ROWS))
state = unit.getFMUstate()
run(unit, rest)
unit.setFMUstate(state)
save("restored", head + run(unit, rest))
other.setFMUstate(other.deSerializeFMUstate(unit.serializeFMUstate(state)))
save("deserialised", head + run(other, rest))
unit.freeFMUstate(state)

compile_platform_binary("sources/model.fmu")
names = [v.name for v in fmpy.read_model_description("sources/model.fmu").modelVariables if v.causality == "output"]
save("defaults", fmpy.simulate_fmu("sources/model.fmu")[names].tolist())
