import gc

import pytest
from django.test import Client
from hypothesis import HealthCheck, settings

from calculations.inputs.project_file import read_project
from designer.courses.models import Course, Role
from designer.projects import store
from tests.courses import assign, enrol, started
from tests.support import example

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """A search for garbage need not go through all that the tests have imported."""
    gc.freeze()


@pytest.fixture
def owner(django_user_model):
    return django_user_model.objects.create_user("demo-owner", full_name="Demo Owner", index_number="012/2024")


@pytest.fixture
def signed_in(owner):
    client = Client()
    client.force_login(owner)
    return client


@pytest.fixture
def stored(owner):
    """Stores an example, or a document, as the owner's project."""
    return lambda project: store.create(owner, read_project(example(project) if isinstance(project, str) else project))


@pytest.fixture
def course(db):
    return Course.objects.create(name="Demo course", time_zone="Europe/Belgrade")


@pytest.fixture
def teacher(course):
    return enrol(course, Role.TEACHER)


@pytest.fixture
def work(course):
    """A student's work on the shaft exercise, started and not yet changed."""
    student = enrol(course, full_name="Demo Đorđević")
    return started(assign(course), student)
