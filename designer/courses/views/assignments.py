"""An assignment as its staff see it: setting it up, handing it out, and its queue."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.gzip import gzip_page

from calculations.inputs.paths import inputs_of
from calculations.inputs.project_file import write_project
from designer.courses import deadlines, handout, references, tasks, variants
from designer.courses.access import STAFF, course_view
from designer.courses.assignment_forms import (
    AssignmentForm,
    InputsForm,
    NewAssignmentForm,
    VariantTableForm,
)
from designer.courses.library import catalogue
from designer.courses.mending.mend import value_for
from designer.courses.models import Archive, Assignment, Course, Enrolment, Outcome, Work
from designer.courses.ordering import works_by_surname
from designer.courses.rubric import RubricFormSet
from designer.courses.views import queue
from designer.courses.views.courses import READ, spreadsheet
from designer.courses.views.stages import report_groups_out_of_order
from designer.downloads import download_file, opened
from designer.projects import services, store
from designer.projects.examples import examples
from designer.reports.labels import label_of, value_in_words

# Their released names.
assignment, next_unreviewed, release_reviews = queue.assignment, queue.next_unreviewed, queue.release_reviews


@course_view(Course, STAFF)
def new_assignment(request: HttpRequest, course: Course, me: Enrolment) -> HttpResponse:
    form = NewAssignmentForm(me.user, request.POST if request.method == "POST" else None)
    if form.is_valid():
        source = form.cleaned_data["project"]
        project = examples().get(source) or store.load(services.own_project(request, int(source))).inputs
        made = course.assignments.create(
            title=form.cleaned_data["title"], document=write_project(project), inputs=handout.usual_inputs(project)
        )
        return redirect("assignment_settings", made.pk)
    library = [
        (_("Ready exercises"), catalogue.listed(catalogue.EXERCISES)),
        (_("Ready designs of a whole drive"), catalogue.listed(catalogue.DRIVES)),
    ]
    context = {"form": form, "course": course, "library": library}
    return render(request, "courses/new_assignment.html", context)


@course_view(Assignment, STAFF)
def assignment_settings(request: HttpRequest, assignment: Assignment, me: Enrolment) -> HttpResponse:
    if "delete" in request.POST:
        return _delete(request, assignment)
    data = request.POST if request.method == "POST" else None
    form, rubric = AssignmentForm(data, instance=assignment), RubricFormSet(data, instance=assignment)
    if all([form.is_valid(), rubric.is_valid()]):
        with transaction.atomic():
            assignment.save(update_fields=form.changed_data)
            rubric.save()
            if "deadline" in form.changed_data:
                deadlines.moved(assignment)
                report_groups_out_of_order(request, assignment)
        if rubric.new_objects and assignment.works.filter(latest__outcome=Outcome.ACCEPTED).exists():
            messages.warning(request, _("The works that are accepted already have no points for the new criterion."))
        return redirect(assignment) if assignment.released_at else redirect("assignment_inputs", assignment.pk)
    return render(
        request, "courses/assignment_settings.html", {"assignment": assignment, "form": form, "rubric": rubric}
    )


@transaction.atomic
def _delete(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    """One that was released by mistake can go too, until a student has begun it."""
    # Starting and answering take the same locks.
    list(assignment.works.select_for_update().order_by("pk").values("pk"))
    if not assignment.is_untouched():
        messages.error(request, _("A student has begun this assignment, so it cannot be deleted."))
        return redirect("assignment_settings", assignment.pk)
    # Without their criteria, its remarks would be offered in the whole course.
    assignment.course.reusable_comments.filter(criterion__assignment=assignment).delete()
    assignment.delete()
    return redirect(assignment.course)


@course_view(Assignment, STAFF)
@gzip_page
def assignment_inputs(request: HttpRequest, assignment: Assignment, me: Enrolment) -> HttpResponse:
    """Once the assignment is released, its data stand."""
    data = request.POST if request.method == "POST" and not assignment.released_at else None
    form = InputsForm(assignment, data, request.GET.get("page", ""))
    if form.is_valid():
        assignment.save(update_fields=["inputs", "rules", "withheld_parts"])
        variants.forget_draws(assignment)
        return HttpResponseRedirect(form.paging.next_or(reverse("assignment_variants", args=[assignment.pk])))
    return render(request, "courses/assignment_inputs.html", {"assignment": assignment, "form": form})


def report_impossible(request: HttpRequest, count: int) -> None:
    if count:
        messages.error(
            request, _("Impossible variants: %(count)d. Draw those again, or change the data.") % {"count": count}
        )


@course_view(Assignment, STAFF)
def assignment_variants(request: HttpRequest, assignment: Assignment, me: Enrolment) -> HttpResponse:
    if "format" in request.GET:
        return spreadsheet(
            request, variants.blank_table(assignment), _("%(assignment)s variants") % {"assignment": assignment}
        )
    action = request.POST.get("action")
    form = VariantTableForm(assignment, *((request.POST, request.FILES) if action == "upload" else ()))
    if form.is_valid() or action == "drop_table":
        assignment.table = form.cleaned_data["table"] if form.is_bound else []
        assignment.save(update_fields=["table"])
        variants.forget_draws(assignment)
        for at, line in enumerate(form.report):
            messages.add_message(request, messages.WARNING if at else messages.SUCCESS, line)
        if assignment.released_at:
            messages.warning(request, _("The variants that were handed out stay. This is only for those without one."))
    if action in ("draw", "release", "drop_table") or form.is_valid():
        impossible = variants.release(assignment) if action == "release" else variants.draw(assignment)
        report_impossible(request, impossible)
        return (
            redirect(assignment)
            if action == "release" and assignment.released_at and not impossible
            else redirect("assignment_variants", assignment.pk)
        )
    variants.ensure_works(assignment)
    works = sorted(
        works_by_surname(variants.current_works(assignment).select_related("reference")),
        key=lambda work: not work.obstacle or references.is_waiting(work),
    )
    varied = [
        item for item in inputs_of(assignment.template) if any(item.path in (work.variant or {}) for work in works)
    ]

    def values(work: Work) -> list[tuple[str, str]]:
        has_data = work.variant is not None
        return [
            (item.path, value_in_words(item._replace(value=value_for(work, item) if has_data else None)))
            for item in varied
        ]

    context = {
        "assignment": assignment,
        "form": form,
        "rows": [(work, values(work)) for work in works],
        "progress": references.progress(assignment),
        "impossible": variants.impossible_variants(assignment),
        "alike": variants.give_the_same_results(assignment, works),
        "columns": [label_of(assignment.template, item) for item in varied],
    }
    return render(request, "courses/assignment_variants.html", context)


@course_view(Assignment, STAFF, ("POST",))
def new_archive(request: HttpRequest, assignment: Assignment, me: Enrolment) -> HttpResponse:
    with_comments = "with_comments" in request.POST
    with transaction.atomic():
        # Only the latest of each kind is kept, since each holds every sheet once more.
        for earlier in assignment.archives.filter(with_comments=with_comments).exclude(file=""):
            earlier.file.delete(save=False)
            earlier.delete()
        archive = assignment.archives.create(with_comments=with_comments)
        tasks.order_archive(archive)
    return redirect(archive)


@course_view(Archive, STAFF, READ)
def archive(request: HttpRequest, archive: Archive, me: Enrolment) -> HttpResponseBase:
    if archive.file and "download" in request.GET:
        return download_file(opened(archive.file), archive.assignment.title, "zip")
    return render(request, "courses/archive.html", {"archive": archive, "assignment": archive.assignment})
