"""A hand calculation: setting it up, answering it, and its solution."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.gzip import gzip_page

from calculations.project import calculate
from designer.courses import by_hand, glance, submitting, variants
from designer.courses.access import OWNER_OR_STAFF, STAFF, course_view
from designer.courses.hand_form import HandForm, TriesForm
from designer.courses.models import Assignment, Enrolment, Work
from designer.courses.ordering import works_by_surname
from designer.courses.views.courses import READ
from designer.projects.views.sheets import page_of
from designer.projects.worksheet_page import WorksheetPage
from designer.reports.worksheet import typed_answers

_BARS = 15


@course_view(Assignment, STAFF)
@gzip_page
def assignment_hand(request: HttpRequest, assignment: Assignment, me: Enrolment) -> HttpResponse:
    """The form until the release, and the class's results after it."""
    if "solution" in request.POST:
        Assignment.objects.filter(pk=assignment.pk).update(shows_solution=request.POST["solution"] == "show")
        return redirect("assignment_hand", assignment.pk)
    with me.course.handbook.applied():
        sheet = calculate(assignment.template)
    if assignment.released_at is None:
        data = request.POST if request.method == "POST" else None
        form = HandForm(assignment, sheet, data, request.GET.get("page", ""))
        if form.is_valid():
            assignment.save(update_fields=HandForm.Meta.fields)
            return HttpResponseRedirect(form.paging.next_or(reverse("assignment_variants", args=[assignment.pk])))
        return render(request, "courses/hand_settings.html", {"assignment": assignment, "form": form})

    tries = TriesForm(request.POST if "tries" in request.POST else None, instance=assignment)
    if tries.is_valid():
        assignment.save(update_fields=["tries"])
        return redirect("assignment_hand", assignment.pk)

    def named(key: str) -> str:
        return glance.step_name(assignment, sheet, key)

    works = [work for work in works_by_surname(variants.current_works(assignment)) if work.answers]
    context = {
        "assignment": assignment,
        "tries": tries,
        "not_handed_in": sum(work.latest is None for work in works),
        "slips": [(named(key), count) for key, count in by_hand.slips(works).most_common(_BARS)],
        "rows": [
            (
                work,
                next(map(named, by_hand.wrong_steps(work)), ""),
                by_hand.proposed_score(work),
                by_hand.handed_score(work),
            )
            for work in works
        ],
    }
    return render(request, "courses/hand_results.html", context)


@course_view(Work, OWNER_OR_STAFF)
@gzip_page
def answers(request: HttpRequest, work: Work, me: Enrolment) -> HttpResponse:
    is_mine = work.student == me
    if not work.assignment.by_hand or not (work.is_handed_out or me.is_staff):
        raise Http404("no hand calculation")
    if request.method == "POST" and not is_mine:
        raise Http404("only the student answers")
    exercise = by_hand.Exercise(work)
    if exercise.sheet.problems:
        messages.error(request, _("This task cannot be calculated with the course’s tables. Tell the staff."))
        return redirect(work)
    refusal = submitting.refusal(work)
    if request.method == "POST" and not refusal:
        exercise.check(request.POST)
        return redirect(request.get_full_path())
    shown = by_hand.answers_of(work)
    for key, typed in typed_answers(request.POST, exercise.asked).items():
        if key not in shown or typed != shown[key].typed:
            shown[key] = by_hand.Answer(typed)
    context = {
        "work": work,
        "assignment": work.assignment,
        "refusal": refusal,
        "read_only": bool(refusal) or not is_mine,
        "tries": by_hand.tries_of(work),
        **WorksheetPage(exercise.sheet, exercise.asked, request.GET.get("page", "")).context(exercise.project, shown),
        "points": by_hand.points_of(work),
        "out_of": len(exercise.asked),
    }
    return render(request, "courses/answers.html", context)


@course_view(Work, OWNER_OR_STAFF, READ)
def solution(request: HttpRequest, work: Work, me: Enrolment) -> HttpResponse:
    released = work.assignment.by_hand and work.assignment.shows_solution and work.is_handed_out
    if not (me.is_staff or released):
        raise Http404("the solution is not released")
    with work.handbook().applied():
        notice = _("The solution, with the data of %(student)s.") % {"student": work.student}
        return page_of(request, by_hand.Exercise(work).project, notice=notice)
