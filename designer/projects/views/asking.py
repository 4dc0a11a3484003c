"""The page "What is asked?"."""

from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_http_methods

from calculations.sheet.items import PROJECT
from designer.projects import services, store
from designer.projects.asking import AskedForm


@gzip_page
@require_http_methods(["GET", "HEAD", "POST"])
def asked(request: HttpRequest, pk: int) -> HttpResponse:
    loaded = store.load(services.own_project(request, pk))
    locked = f"{PROJECT}.asked" in loaded.row.given
    data = request.POST if request.method == "POST" and not locked else None
    form = AskedForm(loaded.inputs, loaded.calculate(), data, request.GET.get("page", ""))
    if form.is_valid():
        with services.changing(loaded):
            store.save_asked(loaded.row, replace(loaded.inputs, asked=form.cleaned_data["asked"]))
        return redirect("sheet", pk)
    return render(request, "projects/asked.html", {"project": loaded.row, "form": form, "locked": locked})
