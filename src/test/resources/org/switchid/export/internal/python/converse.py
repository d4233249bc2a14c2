"""Sends model.py one row at a time, and waits for each answer."""

import os
import subprocess
import sys

from model import Filter

os.environ.pop("PYTHONUNBUFFERED", None)
with open("warnings.txt", "w") as warnings:
    script = subprocess.Popen(
        [sys.executable, "model.py"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=warnings, encoding="utf-8"
    )


def ask(line):
    print(line, file=script.stdin, flush=True)
    return script.stdout.readline()


assert ask("\ufeff# a comment\nclock, Y ,valve,u\r") == "mode,p_0,p_1,p_2,y,y_std,novelty,alarm\n"
reference = Filter()
for bad in "1,9,open,", "1,9,open,word", "1,inf,open,10", "1,9", "1,9,open,10,11", '1,9,"ajar,10':
    assert ask(bad) == ',,,,,,,""\n', bad
    for good, y in ("\n# skipped\n2,9.5,Open,10", 9.5), ("3,NA,open,10", float("nan")):
        reference.update([10, 1], [y])
        assert float(ask(good).split(",")[4]) == reference.outputs[0], good
script.stdin.close()
assert script.wait() == 0
