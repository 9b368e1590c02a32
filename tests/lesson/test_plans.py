import pytest

from dualscale import InputError
from dualscale.lesson import plans

STOP = '[[stop]]\nquestion = "Why?"\nanswer = "So."\n'
HEAD = 'sample = "nested"\nalgorithm = "hassin"\n'


@pytest.fixture
def written(tmp_path, monkeypatch):
    monkeypatch.setattr(plans, "FOLDER", tmp_path)

    def read(text):
        (tmp_path / "mine.toml").write_text(text, "utf-8")
        return plans.plan("mine")

    return read


def test_a_stop_takes_what_it_lacks_from_the_top_of_the_file(written):
    first, second = written(
        f'{HEAD}{STOP}ask = {{ step = 3 }}\n{STOP}algorithm = "scaling"\nask = {{ step = 1 }}\n'
        'show = { step = 2, view = "heights" }'
    )
    assert (first.sample, first.algorithm, first.show) == ("nested", "hassin", {"step": "3"})
    assert (second.algorithm, second.show) == ("scaling", {"step": "2", "view": "heights"})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[stop", "mine.toml is not TOML"),
        (HEAD, "needs at least one table"),
        (STOP, "stop 1: “sample” needs a text"),
        (HEAD + STOP, "stop 1, “ask”: name a step"),
        (HEAD + STOP + "ask = { step = 1 }\nshow = { step = -1 }", "stop 1, “show”: name a step"),
        (HEAD + STOP + 'algorithm = "simplex"', "the algorithm can be scaling"),
    ],
)
def test_a_faulty_lesson_says_where(written, text, message):
    with pytest.raises(InputError, match=message):
        written(text)


def test_an_unknown_lesson_names_the_known_ones():
    with pytest.raises(InputError, match=f"It can be {plans.FIRST_PLAN}"):
        plans.plan("other")
