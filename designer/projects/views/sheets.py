"""The whole sheet of a project or an example: as a page, a PDF and a project file."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import get_language
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_http_methods, require_safe

from calculations.inputs.project import Project
from calculations.inputs.project_file import as_file, write_project
from calculations.project import calculate
from calculations.sheet.items import Sheet
from designer.downloads import download
from designer.guests.visits import open_to_guests, owner_for
from designer.language import in_language
from designer.projects import remedies, services, store
from designer.projects.bench.pictures import with_linked_parts
from designer.projects.bench.sheet_parts import PartOfTheSheet
from designer.projects.examples import SHOWCASE, examples, showcase
from designer.projects.printed import sheet_pdf
from designer.projects.starting.cards import task_cards
from designer.reports.document import project_title, sections, sources, summary
from designer.reports.drawing_files import CannotDraw, drawing_file, drawing_svg
from designer.reports.mathml import mathml_for


@login_not_required
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    return render(request, "home.html", {"examples": examples(), "tasks": task_cards(), "showcase": SHOWCASE})


@require_safe
def sheet(request: HttpRequest, pk: int) -> HttpResponse:
    row = services.own_project(request, pk)
    loaded = store.load(row)
    with with_linked_parts(loaded, loaded.language):
        return sheet_page(request, loaded, project=row, pdf_url=reverse("pdf", args=[pk]))


def sheet_page(request: HttpRequest, loaded: store.Loaded, **context: Any) -> HttpResponse:
    with loaded.handbook.applied():
        return page_of(request, loaded.inputs, loaded.language, loaded.sheet, **context)


@require_safe
def pdf(request: HttpRequest, pk: int) -> HttpResponse:
    loaded = store.load(services.own_project(request, pk))
    with loaded.handbook.applied(), in_language(loaded.language):
        return download(sheet_pdf(request, loaded.inputs, loaded.row), loaded.inputs.title, "pdf")


@require_safe
def drawing(request: HttpRequest, pk: int) -> HttpResponse:
    """A workshop drawing on its page, or with ?format= as a file."""
    loaded = store.load(services.own_project(request, pk))
    name, file_format = request.GET.get("part", ""), request.GET.get("format")
    context: dict[str, Any] = {"project": loaded.row, "part": name, "formats": ("pdf", "dxf", "svg")}
    owner = next((part for part in (name, name.rpartition(".")[0]) if part in loaded.parts), None)
    context["part_url"] = loaded.url_of(owner) if owner else ""
    with loaded.handbook.applied():
        calculated = loaded.calculate()
        try:
            with in_language(loaded.language):
                if file_format in context["formats"]:
                    content = drawing_file(loaded.inputs, calculated, name, str(file_format))
                    return download(content, f"{loaded.inputs.title} {name}", str(file_format))
                context["svg"] = drawing_svg(loaded.inputs, calculated, name)
        except CannotDraw as refusal:
            context["refusal"] = str(refusal)
    return render(request, "projects/drawing.html", context)


@require_safe
def export(request: HttpRequest, pk: int) -> HttpResponse:
    project = store.load(services.own_project(request, pk)).inputs
    return download(as_file(write_project(project)), project.title, "json")


@login_not_required
@require_safe
def example(request: HttpRequest, slug: str) -> HttpResponse:
    return page_of(request, _example(slug), example=slug, pdf_url=reverse("example_pdf", args=[slug]))


@login_not_required
@require_safe
def example_pdf(request: HttpRequest, slug: str) -> HttpResponse:
    project = _example(slug)
    return download(sheet_pdf(request, project, slug), project.title, "pdf")


@open_to_guests
@require_http_methods(["GET", "HEAD", "POST"])
def start_from_example(request: HttpRequest, slug: str) -> HttpResponse:
    project = _example(slug)
    if request.method != "POST":
        # Signing in comes back here with a GET, which must not create anything.
        return redirect("example", slug)
    return redirect(services.start_project(owner_for(request), project))


def _example(slug: str) -> Project:
    if slug == SHOWCASE:
        return showcase()
    if slug not in examples():
        raise Http404("no such example")
    return examples()[slug]


@gzip_page
def page_of(
    request: HttpRequest, inputs: Project, language: str | None = None, calculated: Sheet | None = None, **context: Any
) -> HttpResponse:
    """Each part of a long sheet is a request, so a stored project brings its sheet, of which most is remembered."""
    calculated = calculated or calculate(inputs, weak_places=True)
    typeset, part = mathml_for(calculated), PartOfTheSheet(request.GET.get("from", ""))
    with in_language(language):
        context |= {
            "sheet_language": get_language(),
            "fingerprint": remedies.fingerprint(inputs),
            "remedies_url": remedies.remedies_url(context["project"]) if "project" in context else "",
            "sections": sections(calculated, typeset, inputs, wanted=part),
        }
        if "from" in request.GET and "X-Requested-With" in request.headers:
            return render(request, "projects/chapters.html", context)
        context |= {
            "title": project_title(inputs),
            "summary": summary(inputs, calculated, typeset, typeset),
            "sources": sources(calculated, inputs),
        }
    return render(request, "projects/sheet.html", context)
