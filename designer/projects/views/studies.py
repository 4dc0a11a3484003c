"""What moves a check, and a result plotted against an input."""

from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_safe

from calculations.sheet.items import Check, Sheet, Verdict
from calculations.studies.influences import Influence, influences
from calculations.studies.margins import missed_side
from designer.accounts.throttle import Throttle
from designer.language import say
from designer.projects import remedies, services, store
from designer.projects.bench.explaining import amount, why
from designer.projects.bench.places import Places
from designer.projects.bench.plotting import PlotForm
from designer.reports.document import part_title

_PLOTS = Throttle("plots", 100, 10)


@require_safe
@never_cache
def influences_of(request: HttpRequest, pk: int) -> HttpResponse:
    """They point to the cure, so an assignment that turns proposals off turns these off too."""
    row = services.own_project(request, pk)
    context: dict[str, Any] = {"project": row}
    if not remedies.are_offered(row):
        return render(request, "projects/influences.html", context | {"refusal": remedies.turned_off()}, status=403)
    loaded = store.load(row)
    check = loaded.sheet.checks.get(request.GET.get("check", ""))
    if check is None or check.verdict is Verdict.PASS:
        context["refusal"] = _("As the project stands now, this check needs no change.")
    else:
        with loaded.handbook.applied():
            found = influences(loaded.inputs, loaded.sheet, check, row.given)
        context |= {
            "about": f"{part_title(loaded.inputs, check.part)} · {say(check.title)}: {why(check)}",
            "influences": [_shown(loaded, loaded.sheet, check, each, found[0].gain) for each in found],
        }
    return render(request, "projects/influences.html", context)


def _shown(loaded: store.Loaded, sheet: Sheet, check: Check, influence: Influence, most: float) -> dict[str, Any]:
    variable, after, side = influence.variable, influence.check, missed_side(check)
    # Some inputs leave the value as it is, and move its limit.
    moves_the_limit = after.quantity.value == check.quantity.value
    reached = getattr(after, side) if moves_the_limit else after.quantity
    label, query = say(variable.label), urlencode({"result": check.id, "input": variable.path})
    return {
        "label": label if variable.part == check.part else f"{part_title(loaded.inputs, variable.part)} · {label}",
        "url": Places(loaded, sheet).field(variable.path),
        "before": amount(variable.value, variable.unit),
        "after": amount(influence.value, variable.unit),
        "reached": amount(reached.value, reached.unit, 3),
        "moves_the_limit": moves_the_limit,
        "share": round(100 * influence.gain / most),
        "plot": f"{reverse('plot', args=[loaded.row.pk])}?{query}",
    }


@require_safe
@gzip_page
@never_cache
def plot(request: HttpRequest, pk: int) -> HttpResponse:
    """Only of one's own project, and never against a value that its assignment gives."""
    loaded = store.load(services.own_project(request, pk))
    form = PlotForm(loaded, request.GET.dict())
    context: dict[str, Any] = {"project": loaded.row, "form": form}
    if form.is_wanted and form.is_valid() and form.variable:
        _PLOTS.count(request.user.pk)
        places, variable = Places(loaded, loaded.sheet), form.variable
        page = places.step(loaded.sheet.steps[variable.step]) if variable.step else places.field(variable.path)
        context |= form.plot() | {"field_url": page}
    return render(request, "projects/plot.html", context)
