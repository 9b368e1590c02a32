"""Each wording of a walkthrough, with a check by brute force.

A row of a sum is read as “label | symbol | value.”, and a headline as it stands.
"""

from tests.lesson.reader import Reader

READER = Reader()
claim = READER.claim


def no_claim(*wordings):
    """Definitions, instructions and questions, which state nothing about a particular run."""
    for wording in wordings:
        claim(wording, lambda case: True)
