"""What an assignment asks for."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.gzip import gzip_page

from calculations.inputs.paths import with_value
from calculations.inputs.project_file import write_project
from calculations.project import calculate
from calculations.sheet.items import PROJECT
from designer.courses import variants
from designer.courses.access import STAFF, course_view
from designer.courses.models import Assignment, Enrolment
from designer.projects.asking import AskedForm


@course_view(Assignment, STAFF)
@gzip_page
def assignment_asked(request: HttpRequest, assignment: Assignment, me: Enrolment) -> HttpResponse:
    """Like its data, the question stands once the assignment is released."""
    template, locked = assignment.template, assignment.released_at is not None
    with assignment.course.handbook.applied():
        sheet = calculate(template)
    data = request.POST if request.method == "POST" and not locked else None
    form = AskedForm(template, sheet, data, request.GET.get("page", ""))
    if form.is_valid():
        asking = with_value(template, f"{PROJECT}.asked", form.cleaned_data["asked"] or None)
        assignment.document = write_project(asking)
        assignment.save(update_fields=["document"])
        variants.forget_draws(assignment)
        return redirect("assignment_variants", assignment.pk)
    return render(request, "courses/assignment_asked.html", {"assignment": assignment, "form": form, "locked": locked})
