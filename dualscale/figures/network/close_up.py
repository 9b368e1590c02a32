"""The zoom at which each label has room, when labels keep their size and the picture grows."""

from collections.abc import Sequence

import numpy as np

from dualscale.figures.drawing import Box, CloseLabel
from dualscale.figures.network.routing import Lengths

MOST_ZOOM = 16
_GAP = 2


def with_least_zooms(labels: Sequence[CloseLabel], obstacles: Sequence[Box]) -> list[CloseLabel]:
    """Each label, with the zoom from which it is clear of the obstacles and of earlier labels."""
    anchors, shifts, sizes = np.array(
        [(label.anchor, label.shift, complex(label.width, label.height)) for label in labels]
    ).T
    centres, extents = np.array([(box.centre, complex(*box[1:])) for box in obstacles]).T
    from_labels, from_obstacles = [], []
    for axis in np.real, np.imag:
        anchor, shift, half = axis(anchors), axis(shifts), axis(sizes) / 2
        apart = anchor[:, None] - anchor
        needed = half[:, None] + half + _GAP - np.sign(apart) * (shift[:, None] - shift)
        from_labels.append(_zoom_to_cover(needed, abs(apart)))
        apart = anchor[:, None] - axis(centres)
        needed = half[:, None] + _GAP / 2 - np.sign(apart) * shift[:, None]
        from_obstacles.append(_zoom_to_cover(needed, abs(apart) - axis(extents) / 2))
    # Two boxes are clear of each other as soon as they are along one axis.
    zooms = np.maximum(
        np.tril(np.minimum(*from_labels), -1).max(axis=1), np.minimum(*from_obstacles).max(axis=1)
    )
    zooms = np.clip(np.ceil(zooms * 10) / 10, 1, MOST_ZOOM)
    pairs = zip(labels, zooms.tolist(), strict=True)
    return [CloseLabel(*label[:-1], zoom) for label, zoom in pairs]


def _zoom_to_cover(needed: Lengths, gap: Lengths) -> Lengths:
    """The least zoom at which a gap, which grows with the zoom, is as wide as is needed."""
    zooms = np.maximum(needed, 0) / np.maximum(gap, 1e-6)
    return np.where(gap < -1e-6, MOST_ZOOM, zooms)
