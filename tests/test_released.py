"""What a release did, every later one does."""

import json

from tests import released
from tests.inputs import FIXTURES


def test_public_behaviour_is_as_recorded():
    assert released.record() == json.loads((FIXTURES / "released-1.json").read_text())
