"""The player as one HTML file, made by the command as a user makes it."""

import subprocess
import sys
from pathlib import Path
from statistics import median

from benchmarks import networks
from benchmarks.timing import timed

SAMPLES = "first-lesson", "supply-network"
ROUNDS = 9


def export(sample):
    """The seconds that it takes, and the file's megabytes."""
    path = Path(networks.FOLDER.name) / f"{sample}.html"
    command = [sys.executable, "-m", "dualscale", "export", sample, "-o", path]
    return timed(subprocess.check_output, command)[1], path.stat().st_size / 1e6


def html_files():
    rounds = [[export(sample) for sample in SAMPLES] for _ in range(ROUNDS)]
    found = [list(map(median, zip(*runs, strict=True))) for runs in zip(*rounds, strict=True)]
    yield "HTML file", "time", "size", "time against the first lesson's"
    for sample, (seconds, size) in zip(SAMPLES, found, strict=True):
        yield f"`{sample}`", f"{seconds:.1f} s", f"{size:.1f} MB", f"{seconds / found[0][0]:.1f}×"
