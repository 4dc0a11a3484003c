import os
from contextlib import ExitStack
from itertools import count

import pytest

from scripts.benchmarks.site import new_site


@pytest.fixture
def make_site(tmp_path):
    """Real processes, on the kind of database that the tests are running on."""
    numbers = count()
    server = os.environ.get("DATABASE_URL")
    with ExitStack() as sites:

        def make(postgresql=server, like=None):
            return sites.enter_context(new_site(tmp_path / f"site-{next(numbers)}", postgresql, like))

        yield make


@pytest.fixture(scope="session")
def migrated(tmp_path_factory):
    with new_site(tmp_path_factory.mktemp("migrated"), os.environ.get("DATABASE_URL")) as site:
        assert site.run("manage.py", "migrate").returncode == 0
        yield site


@pytest.fixture
def site(make_site, migrated):
    """It starts from a copy, since migrating takes seconds."""
    return make_site(like=migrated)
