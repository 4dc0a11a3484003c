"""The form of any record, built from its Specs."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cache
from typing import Any, cast

from crispy_forms.helper import FormHelper
from django import forms
from django.utils.translation import gettext as _

from calculations.inputs.fields import Kind, Record, Spec, specs
from calculations.inputs.paths import holds_parts
from calculations.sheet.items import Problem
from designer.language import say
from designer.projects.form_layout import form_layout
from designer.projects.store import nested_record, numbered_columns
from designer.projects.widgets import as_typed, form_field

_SPARE_ROWS = 2
# Each of their entries has a field of its own.
_SHORT_LISTS = (Kind.CHOICES, Kind.REFERENCES)


def editable(of: type[Record], leave_out: Collection[str] = ()) -> dict[str, Spec]:
    return {field: spec for field, spec in _typed_in(cast(Any, of)) if field not in leave_out}


@cache
def _typed_in(of: Any) -> list[tuple[str, Spec]]:
    apart = (Kind.ADOPTED, Kind.ASKED)
    return [(field, spec) for field, spec in specs(of).items() if spec.kind not in apart and not holds_parts(spec)]


def form_data(record: Record, prefix: str = "") -> dict[str, Any]:
    """A record as its form would submit it."""
    data: dict[str, Any] = {}
    for field, spec in editable(type(record)).items():
        value, name = getattr(record, field), prefix + field
        if spec.kind is Kind.RECORD:
            data |= (
                {name: True, **form_data(value, f"{name}-")} if value else default_data(nested_record(spec), f"{name}-")
            )
        elif spec.kind is Kind.RECORDS:
            for position, entry in enumerate(value, 1):
                data |= form_data(entry, f"{name}-{position}-")
        elif spec.kind in _SHORT_LISTS:
            data |= dict(zip(numbered_columns(name, spec), value, strict=False))
        elif record.gives(field) or (value is not None and spec.kind in (Kind.FLAG, Kind.CHOICE)):
            data[name] = as_typed(spec, value)
    if "id" in data and data.get("name") == data["id"]:
        # It was typed in the first field, and follows that.
        del data["name"]
    return data


def default_data(of: type[Record], prefix: str = "") -> dict[str, Any]:
    """What a new record's boxes and choices show. Numbers show their defaults as placeholders."""
    data: dict[str, Any] = {}
    for field, spec in editable(of).items():
        if spec.kind is Kind.RECORD:
            data |= default_data(nested_record(spec), f"{prefix}{field}-")
        elif spec.kind in (Kind.FLAG, Kind.CHOICE) and not spec.required and spec.default is not None:
            data[prefix + field] = spec.default
    return data


class RecordForm(forms.Form):
    """A nested record's fields are named "output-torque_Nm", and a list's "segments-1-length_mm"."""

    use_required_attribute = False

    def __init__(
        self,
        of: type[Record],
        names: Callable[[Spec], list[str]],
        data: Mapping[str, Any] | None = None,
        initial: dict[str, Any] | None = None,
        leave_out: Collection[str] = (),
        given: Collection[str] = (),
    ) -> None:
        super().__init__(data, initial=initial, label_suffix="")
        self.of = of
        self.specs = editable(of, leave_out)
        self.given = given
        self.rows: dict[str, int] = {}
        for field, spec in self.specs.items():
            if spec.kind is Kind.RECORDS:
                filled = self._last_filled_row(field, spec)
                self.rows[field] = filled if filled and field in given else min(filled + _SPARE_ROWS, spec.longest)
            elif spec.kind in _SHORT_LISTS:
                for position, column in enumerate(numbered_columns(field, spec), 1):
                    self.fields[column] = form_field(spec, names(spec))
                    self.fields[column].label = f"{say(spec.label)} {position}"
            else:
                self.fields[field] = form_field(spec, names(spec))
            for prefix in self.prefixes(field):
                for inner, inner_spec in editable(nested_record(spec)).items():
                    self.fields[prefix + inner] = form_field(inner_spec, names(inner_spec))
                    self.fields[prefix + inner].required = False

        for name in filter(self._is_given, self.fields):
            # A disabled field ignores what is posted, and keeps its initial value.
            self.fields[name].disabled, self.fields[name].help_text = True, _("Given by the assignment.")

    def _is_given(self, name: str) -> bool:
        """A given list locks all its rows, and a given value of a nested record locks that record's box."""
        lists = (Kind.RECORDS, *_SHORT_LISTS)
        in_a_list = any(
            name.startswith(field) and field in self.specs and self.specs[field].kind in lists for field in self.given
        )
        return in_a_list or any(f"{path}-".startswith(f"{name}-") or name.startswith(f"{path}-") for path in self.given)

    @property
    def helper(self) -> FormHelper:
        helper = FormHelper()
        helper.form_tag, helper.disable_csrf = False, True
        helper.layout = form_layout(self)
        return helper

    def prefixes(self, field: str) -> list[str]:
        if self.specs[field].kind is Kind.RECORD:
            return [f"{field}-"]
        return [f"{field}-{position}-" for position in range(1, self.rows.get(field, 0) + 1)]

    def clean(self) -> None:
        for field, spec in self.specs.items():
            for prefix in self.prefixes(field):
                if not self._is_used(field, prefix):
                    continue
                for inner, inner_spec in editable(nested_record(spec)).items():
                    if inner_spec.required and not self._filled(prefix + inner):
                        self.add_error(prefix + inner, _("This field is required."))

    def record(self) -> Any:
        values = self._values(self.specs, "")
        for field, spec in self.specs.items():
            nested = [
                _built(nested_record(spec), self._values(editable(nested_record(spec)), prefix))
                for prefix in self.prefixes(field)
                if self._is_used(field, prefix)
            ]
            if spec.kind in _SHORT_LISTS:
                nested = [name for column in numbered_columns(field, spec) if (name := self.cleaned_data[column])]
            if nested:
                values[field] = nested[0] if spec.kind is Kind.RECORD else tuple(nested)
        return _built(self.of, values)

    def show_problems(self, problems: Iterable[Problem], path: str = "") -> list[Problem]:
        """Puts each problem at its field, and returns those that have none here."""
        by_key = {
            spec.key: numbered_columns(field, spec)[0] if spec.kind in _SHORT_LISTS else field
            for field, spec in self.specs.items()
        }
        elsewhere = []
        for problem in problems:
            key, *rest = problem.field.removeprefix(path).split(".")
            name = "-".join([by_key.get(key, ""), *rest])
            if problem.field.startswith(path) and name in self.fields and self.is_bound:
                self.add_error(name, say(problem.message))
            else:
                elsewhere.append(problem)
        return elsewhere

    def _values(self, declared: dict[str, Spec], prefix: str) -> dict[str, Any]:
        def entered() -> Iterator[tuple[str, Any]]:
            for field, spec in declared.items():
                value = self.cleaned_data.get(prefix + field)
                # A box or a list always submits something, so only a change from its default counts as entered.
                untouched = spec.kind in (Kind.FLAG, Kind.CHOICE) and value == spec.default
                if spec.kind not in (Kind.RECORD, Kind.RECORDS) and value not in (None, "") and not untouched:
                    yield field, value

        return dict(entered())

    def _is_used(self, field: str, prefix: str) -> bool:
        """Whether a nested record or a row is there: its box is ticked, or a number is typed in it."""
        columns = editable(nested_record(self.specs[field]))
        typed = any(self._filled(prefix + inner) for inner, spec in columns.items() if spec.kind is Kind.NUMBER)
        return typed or bool(self.cleaned_data.get(field))

    def _filled(self, name: str) -> bool:
        typed = self.data if self.is_bound and not self._is_given(name) else self.initial
        return bool(str(typed.get(name) or "").strip())

    def _last_filled_row(self, field: str, spec: Spec) -> int:
        columns = editable(nested_record(spec))
        rows = range(1, spec.longest + 1)
        return max((row for row in rows if any(self._filled(f"{field}-{row}-{inner}") for inner in columns)), default=0)


def _built(of: type[Record], values: dict[str, Any]) -> Any:
    return of(**values, stated=frozenset(values))
