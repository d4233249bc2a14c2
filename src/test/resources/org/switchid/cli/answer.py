"""Runs the exported script on a file, and keeps its answers."""

import subprocess
import sys

with open(sys.argv[1]) as rows, open("answers.csv", "w") as answers:
    subprocess.run([sys.executable, "model.py", "--interval", "0.9"], stdin=rows, stdout=answers, check=True)
