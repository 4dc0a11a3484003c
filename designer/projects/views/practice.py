"""Practising a hand calculation on a project of one's own."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_http_methods

from calculations.marking.marks import mark
from calculations.marking.selection import default_steps
from designer.accounts.throttle import count_printing
from designer.downloads import download
from designer.language import in_language
from designer.projects import services, store
from designer.projects.worksheet_page import WorksheetPage
from designer.reports.worksheet import answers_from, typed_answers, worksheet_as_pdf


@gzip_page
@require_http_methods(["GET", "HEAD", "POST"])
def practice(request: HttpRequest, pk: int) -> HttpResponse:
    """Nothing is stored, and tries are not counted. Each page of a long worksheet is marked by itself."""
    loaded = store.load(services.own_project(request, pk))
    project, sheet = loaded.inputs, loaded.calculate()
    if sheet.problems:
        messages.error(request, _("Finish the project first: some of it cannot be calculated yet."))
        return redirect(loaded.row)
    asked = default_steps(sheet)
    if "pdf" in request.GET:
        count_printing(request)
        with in_language(loaded.language):
            return download(worksheet_as_pdf(project, sheet, asked, {}), project.title, "pdf")
    page = WorksheetPage(sheet, asked, request.GET.get("page", ""))
    typed = typed_answers(request.POST, page.asked)
    with loaded.handbook.applied():
        marking = mark(project, typed, page.asked, memory=store.MEMORY) if typed else None
    context = {
        "project": loaded.row,
        **page.context(project, answers_from(marking, typed) if marking else {}),
        "points": marking.points if marking else 0,
        "out_of": len(page.asked),
    }
    return render(request, "projects/practice.html", context)
