"""Runs the unit freely for 60 rows, on a clock that is set."""

from pathlib import Path

from fmpy import simulate_fmu

run = simulate_fmu("model.fmu", stop_time=60 * 1800, output_interval=1800, start_values={"clock_offset": 1e9})
Path("run.csv").write_text(",".join(repr(float(value)) for value in run["temp"][1:]) + "\n")
