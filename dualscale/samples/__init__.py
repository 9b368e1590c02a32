"""The bundled samples and the generators of networks."""

from dualscale.samples.catalogue import NAMES, PROJECT, sample

__all__ = ["NAMES", "PROJECT", "sample"]
