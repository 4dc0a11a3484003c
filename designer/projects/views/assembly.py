"""The assembly drawing with its parts list, on a page and as files."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from calculations.machine.parts_list import PARTS_LIST
from designer.downloads import download
from designer.drawings.assembly.offers import ASSEMBLY, assemblies_of
from designer.drawings.assembly.rows import as_words
from designer.language import in_language, say
from designer.projects import services, store
from designer.projects.bench.pictures import with_linked_items
from designer.reports.drawing_files import CannotDraw, drawing_file, drawing_svg
from designer.reports.parts_list import LIST_FORMATS, parts_list_file, parts_list_rows

_DRAWING_FORMATS = ("pdf", "dxf", "svg")


@require_safe
def assembly(request: HttpRequest, pk: int) -> HttpResponse:
    """With ?format= as a file. A drive with several housings has a drawing of each, which ?part= names."""
    loaded = store.load(services.own_project(request, pk))
    project, name, form = loaded.inputs, request.GET.get("part", ASSEMBLY), request.GET.get("format", "")
    context: dict[str, Any] = {"project": loaded.row, "formats": _DRAWING_FORMATS, "list_formats": LIST_FORMATS}
    with loaded.handbook.applied():
        sheet = loaded.calculate()
        titles = assemblies_of(project, sheet)
        name = name if name in titles else ASSEMBLY
        context["others"] = [(other, say(title)) for other, title in titles.items() if other != name]
        try:
            # A refusal is for the reader of the page, and all else is in the sheet's language.
            with in_language(loaded.language if titles else None):
                if form in LIST_FORMATS:
                    return download(parts_list_file(project, sheet, form), f"{project.title} {say(PARTS_LIST)}", form)
                if form in _DRAWING_FORMATS:
                    content = drawing_file(project, sheet, name, form)
                    return download(content, f"{project.title} {say(titles[name])}", form)
                if titles:
                    context["headings"], *context["rows"] = map(as_words, parts_list_rows(project, sheet))
                with with_linked_items(loaded, sheet):
                    context["svg"] = drawing_svg(project, sheet, name)
        except CannotDraw as refusal:
            context["refusal"] = str(refusal)
    return render(request, "projects/assembly.html", context)
