"""The quick ways of an edit give what Django's own do."""

from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.urls import get_script_prefix, reverse, set_script_prefix
from django.utils import timezone

from designer.markup import address
from designer.precompiled import First
from designer.projects.models import Project

pytestmark = pytest.mark.django_db

with_course = First(lambda pk: Project.objects.filter(pk=pk), "work", "assignment", "course")


def columns(row):
    return {field.attname: getattr(row, field.attname) for field in row._meta.concrete_fields}


def test_a_precompiled_query_gives_the_rows_of_the_orm(work, django_assert_num_queries):
    expected = Project.objects.select_related("work__assignment__course").get(pk=work.project.pk)

    def chain(row):
        return [columns(each) for each in (row, row.work, row.work.project, row.work.assignment.course)]

    with django_assert_num_queries(1):
        assert chain(with_course(expected.pk)) == chain(expected)


def test_it_knows_what_is_not_there(stored, django_assert_num_queries):
    project = stored("gear-pair")
    with django_assert_num_queries(1):
        assert not hasattr(with_course(project.pk), "work")
    assert [with_course(key) for key in (project.pk + 1, 2**31, 10**30)] == [None] * 3


@pytest.mark.parametrize("prefix", ["/", "/vratilo/"])
def test_an_address_is_that_of_reverse(prefix):
    before = get_script_prefix()
    set_script_prefix(prefix)
    try:
        for route, *keys in (("project", 7), ("part", 12, 3), ("add_part", 5, "joint")):
            assert address(route, *keys) == reverse(route, args=keys)
    finally:
        set_script_prefix(before)


def test_a_sign_in_that_has_run_out_opens_nothing(signed_in):
    assert signed_in.get(reverse("password")).status_code == 200
    Session.objects.update(expire_date=timezone.now() - timedelta(seconds=1))
    assert signed_in.get(reverse("password")).status_code == 302
