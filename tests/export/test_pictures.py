"""PNG and GIF, and what print must not say."""

import pytest
from PIL import Image, ImageSequence

from dualscale import load
from dualscale.engine.rules import RULES
from dualscale.export import printed
from dualscale.lesson.walkthrough import Walkthrough


def test_each_view_has_a_png_of_its_own(cli):
    views, pictures = ("map", "heights", "surplus", "tableau", "tables"), set()
    for view in views:
        assert cli("export", "transportation", "-o", "x.png", "--steps", 8, "--view", view)[0] == 0
        with Image.open("x.png") as picture:
            darkest, lightest = picture.convert("L").getextrema()
            assert (picture.format, darkest < 60, lightest) == ("PNG", True, 255)
            pictures.add(picture.tobytes())
    assert len(pictures) == len(views)


def test_a_view_that_the_run_lacks_is_refused_with_those_that_it_has(cli):
    status, _, errors = cli("export", "first-lesson", "-o", "x.png", "--view", "tableau")
    assert (status, "map, heights, surplus, tables" in errors) == (2, True)


def test_a_gif_shows_a_raise_between_its_two_steps(cli):
    assert cli("export", "first-lesson", "-o", "x.gif", "--steps=18-19", "--view=heights")[0] == 0
    with Image.open("x.gif") as gif:
        frames = [
            (f.convert("L").tobytes(), f.info["duration"]) for f in ImageSequence.Iterator(gif)
        ]
    first, *motion, last = (milliseconds for _, milliseconds in frames)
    assert len({pixels for pixels, _ in frames}) > 6
    assert 300 <= sum(motion) <= 600 < min(first, last)


@pytest.mark.parametrize("algorithm", RULES)
def test_print_never_speaks_of_the_screen(algorithm):
    source = printed.slides(Walkthrough(load("detours"), algorithm), ":6").data.decode()
    assert "least cost" in source
    assert not [word for word in ("Press", "Next", "hover", "swipe") if word in source]
