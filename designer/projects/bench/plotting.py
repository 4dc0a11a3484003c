"""Choosing a result, an input and a range, and what the page then says of the curve."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import groupby
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calculations.inputs.fields import Kind, Spec
from calculations.sheet.items import PROJECT, Origin, Step, Verdict
from calculations.sheet.text import N_, Text, marked
from calculations.sheet.units import Unit
from calculations.studies.sweep import Point, point_of, sweep, usual_range
from calculations.studies.variables import Variable, variables_of
from designer.drawings.plot import plot_as_svg
from designer.language import current_locale, say
from designer.paging import paged
from designer.projects.bench.explaining import amount
from designer.projects.store import Loaded
from designer.projects.widgets import form_field
from designer.reports.document import part_title
from designer.reports.entries import VERDICT_LABELS, VERDICT_MARKS

# What a student most likely wants to vary, where a link does not say.
_LIKELY = ("module_mm", "d1_mm", "length_mm", "diameter_mm", "x_mm")
_RESULTS_ON_ONE_PAGE = 2500


class PlotForm(forms.Form):
    """It starts with a failed check, or else with the first, so that the page opens on a curve."""

    def __init__(self, loaded: Loaded, query: Mapping[str, str]) -> None:
        project, sheet = loaded.inputs, loaded.sheet
        self.loaded, parts = loaded, [PROJECT, *project.by_id]
        self.variables = {v.path: v for part in parts for v in variables_of(project, sheet, part, loaded.row.given)}
        steps = (item for item in sheet.items if isinstance(item, Step) and item.origin is not Origin.GIVEN)
        self.results = {step.id: step for step in sorted(steps, key=lambda step: step.id not in sheet.checks)}
        checked = (check.id for check in (*sheet.failures, *sheet.checks.values()))
        likely = sorted((key for key in checked if key in self.results), key=self._interest)
        result = query.get("result") or next(iter((*likely, *self.results)), "")
        if result in sheet.steps:
            self.results.setdefault(result, sheet.steps[result])
        super().__init__({**query, "result": result, "input": query.get("input") or self._likely_input(result)})
        self.label_suffix = ""
        gone = {"invalid_choice": _("The project no longer has this, or the assignment gives it. Choose another.")}
        counts = Counter(step.part for step in self.results.values())
        title = partial(part_title, project)
        self.paging = paged(
            filter(counts.get, parts), counts.__getitem__, title, _RESULTS_ON_ONE_PAGE, query.get("page", "")
        )
        # A long project takes long to plot, so there the page waits to be asked.
        self.is_wanted = len(self.paging.titles) == 1 or ("result" in query and "page" not in query)
        here = {*self.paging.shown, *([self.results[result].part] if result in self.results else ())}
        results = [(step.part, key, _named(step)) for key, step in self.results.items() if step.part in here]
        inputs = [(each.part, key, _with_symbol(each.label, each.symbol)) for key, each in self.variables.items()]
        for name, label, options in (("result", _("Result"), results), ("input", _("Against the input"), inputs)):
            self.fields[name] = forms.ChoiceField(label=label, choices=self._by_part(options), error_messages=gone)
        self.variable = self.variables.get(self.data["input"])
        for at, (name, text) in enumerate((("first", N_("From")), ("last", N_("Up to")))):
            spec = Spec(kind=Kind.NUMBER, label=text, default=None)
            if self.variable:
                bounds, unit, usual = self.variable.bounds, self.variable.unit, usual_range(self.variable)[at]
                spec = Spec(kind=Kind.NUMBER, label=text, default=usual, bounds=bounds, unit=unit)
            self.fields[name] = form_field(spec, [])

    def _interest(self, key: str) -> tuple[bool, bool]:
        is_a_safety = key.rpartition(".")[2].startswith("S")
        return self.loaded.sheet.checks[key].verdict is not Verdict.FAIL, not is_a_safety

    def _likely_input(self, result: str) -> str:
        part = self.results[result].part if result in self.results else ""
        own = [each for each in self.variables.values() if each.part == part]
        likely = (each for field in _LIKELY for each in own if each.field.endswith(field))
        return next((each.path for each in (*likely, *own, *self.variables.values())), "")

    def _by_part(self, options: list[tuple[str, str, str]]) -> list[tuple[str, list[tuple[str, str]]]]:
        project = self.loaded.inputs
        groups: dict[str, list[tuple[str, str]]] = {part: [] for part in (PROJECT, *project.by_id)}
        for part, key, label in options:
            groups[part].append((key, label))
        return [(part_title(project, part), listed) for part, listed in groups.items() if listed]

    def clean(self) -> None:
        if self.variable and not self.errors:
            typed = (self.cleaned_data["first"], self.cleaned_data["last"])
            first, last = (
                usual if x is None else x for x, usual in zip(typed, usual_range(self.variable), strict=True)
            )
            self.cleaned_data["range"] = first, last
            if first >= last:
                self.add_error(
                    "last", _("Enter a number above %(first)s.") % {"first": amount(first, self.variable.unit)}
                )

    def plot(self) -> dict[str, Any]:
        """Of a valid form."""
        loaded, variable, key = self.loaded, self.variable, self.cleaned_data["result"]
        assert variable
        step = self.results[key]
        with loaded.handbook.applied():
            points = sweep(loaded.inputs, variable, key, *self.cleaned_data["range"])
        names = {
            "result": f"{part_title(loaded.inputs, step.part)} · {say(step.title)}",
            "input": f"{part_title(loaded.inputs, variable.part)} · {say(variable.label)}",
        }
        title, unit = _("%(result)s, against: %(input)s") % names, step.quantity.unit
        has_values = any(point.value is not None for point in points)
        axes = (variable.symbol, variable.unit.symbol), (step.quantity.symbol, unit.symbol)
        return {
            "heading": title,
            "svg": plot_as_svg(title, points, point_of(loaded.sheet, key, variable.value), *axes) if has_values else "",
            "findings": list(_findings(points, variable)),
            "names": (say(variable.label), say(step.title)),
            "rows": [_row(point, variable, unit) for point in points],
        }


def _with_symbol(label: Text, symbol: str) -> str:
    return f"{say(label)} {current_locale().abbreviated(symbol).replace('_', '')}".strip()


def _named(step: Step) -> str:
    index = f", {say(marked(step.quantity.index))}" if step.quantity.index else ""
    return f"{_with_symbol(step.title, step.quantity.symbol)}{index} ({step.number})"


def _findings(points: list[Point], variable: Variable) -> Iterator[str]:
    def passes(point: Point) -> bool:
        return point.verdict in (Verdict.PASS, Verdict.OVERSIZED)

    runs = [list(run) for good, run in groupby(points, key=passes) if good]
    if len(runs) == 1 and len(runs[0]) == len(points):
        yield _("This check passes over the whole range.")
    elif runs:
        spans = (" … ".join(dict.fromkeys(amount(run[at].x, variable.unit) for at in (0, -1))) for run in runs)
        yield _("Of the points tried, this check passes at: %(ranges)s.") % {"ranges": "; ".join(spans)}
    elif any(point.verdict for point in points):
        yield _("This check passes nowhere in this range.")
    if len({point.value for point in points}) == 1 and points[0].value is not None:
        yield _("The result does not change with this input.")
    if gaps := [point for point in points if point.value is None]:
        text = _("It cannot be calculated at %(count)d of the %(all)d points.")
        yield f"{text % {'count': len(gaps), 'all': len(points)}} {say(gaps[0].reason)}"


def _row(point: Point, variable: Variable, unit: Unit) -> tuple[str, str, str, str]:
    value, verdict = "–" if point.value is None else amount(point.value, unit), point.verdict
    label = f"{VERDICT_MARKS[verdict]} {say(VERDICT_LABELS[verdict])}" if verdict else ""
    return amount(point.x, variable.unit, 5), value, verdict.value if verdict else "", label
