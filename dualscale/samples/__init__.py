"""The bundled samples and the generators of networks."""

from dualscale.samples.catalogue import NAMES, PROJECT, RETIRED, sample

__all__ = ["NAMES", "PROJECT", "RETIRED", "sample"]
