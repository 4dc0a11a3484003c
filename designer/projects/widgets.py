"""The form field for each kind of input."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

from django import forms
from django.templatetags.static import static
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from calculations.inputs.fields import Kind, Spec, specs
from calculations.inputs.numbers import Unreadable, write_number
from calculations.inputs.shafts import Shaft
from calculations.sheet.bounds import Bounds
from calculations.sheet.text import N_
from calculations.sheet.units import Unit
from calculations.tables import bearings, drives, joints, materials, worm
from calculations.tables.table import Table
from designer.language import current_locale, say

Suggestions = Iterable[tuple[str, str]]

PICTURED_CHOICES = ("hand", "rotation", "apex", "notch")
_SIGNED_NAMES = {"+x": "plus", "-x": "minus"}
CATALOGUES: dict[str, Callable[[], Suggestions]] = {
    "materials": lambda: ((grade.name, say(grade.title)) for grade in materials.all_materials()),
    "steels": lambda: (
        (grade.name, grade.label) for grade in materials.all_materials() if grade.family == materials.STEEL
    ),
    "worm_wheels": lambda: ((row.text("material"), "") for row in worm.WHEEL_MATERIALS.rows),
    "bearings": lambda: (
        (row.text("designation"), f"{row['d_mm']:g} × {row['D_mm']:g}") for row in bearings.BEARINGS.rows
    ),
    "straight_splines": lambda: _sizes(joints.STRAIGHT_SPLINES, "splines", "d_mm", "D_mm"),
    "involute_splines": lambda: _sizes(joints.INVOLUTE_SPLINES, "dB_mm", "module_mm", "z"),
    "threads": lambda: ((row.text("designation"), "") for row in joints.THREADS.rows),
    "couplings": lambda: (
        (row.text("size"), f"{row.text('family')}, {row['T_Nm']:g} Nm") for row in joints.COUPLINGS.rows
    ),
    "motors": lambda: (
        (
            row.text("designation"),
            say(
                N_(
                    "{maker}: {power} kW, {speed} min⁻¹",
                    maker=row.text("maker"),
                    power=row["power_kW"],
                    speed=row["speed_rpm"],
                )
            ),
        )
        for row in drives.MOTORS.rows
    ),
}


def _sizes(table: Table, *columns: str) -> Suggestions:
    return (("x".join(map(row.text, columns)), "") for row in table.rows)


class SuggestingInput(forms.TextInput):
    """The suggestions are listed only when it is drawn, which an edit's answer does not need."""

    def __init__(self, suggestions: Suggestions, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs)
        # A field copies its widget, and the copies share this.
        self._listed = cache(lambda: list(suggestions))

    @property
    def suggestions(self) -> list[tuple[str, str]]:
        return self._listed()

    def render(self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None) -> SafeString:
        field = super().render(name, value, {**(attrs or {}), "list": f"{name}-list", "autocomplete": "off"}, renderer)
        options = format_html_join("", '<option value="{}">{}</option>', self.suggestions)
        return format_html('{}<datalist id="{}-list">{}</datalist>', field, name, options)


class SpecField(forms.CharField):
    """Typed text, read by the same code as a project file. It is None when left empty."""

    def __init__(self, spec: Spec, **options: Any) -> None:
        super().__init__(**options)
        self.spec = spec

    def clean(self, value: Any) -> Any:
        text = super().clean(value)
        try:
            return self.spec.read(text.replace("\r\n", "\n")) if text else None
        except Unreadable as error:
            raise forms.ValidationError(say(error.message)) from None


def as_typed(spec: Spec, value: Any) -> Any:
    """A stored value as its field shows it."""
    if spec.kind is Kind.NUMBER:
        return typed_number(value, spec.bounds, spec.unit)
    return value


def typed_number(value: float, bounds: Bounds, unit: Unit) -> str:
    return write_number(value, bounds, unit, current_locale().decimal_mark)


def form_field(spec: Spec, names: list[str]) -> forms.Field:
    """`names` are the parts that a reference may point to."""
    options: dict[str, Any] = {"label": label(spec), "required": spec.required, "help_text": say(spec.hint)}
    if spec.kind in (Kind.FLAG, Kind.RECORD):
        return forms.BooleanField(**options)
    if spec.kind in (Kind.CHOICE, Kind.CHOICES):
        return _choice_field(spec, options)
    if spec.refers_to:
        if creates_shaft(spec):
            options["help_text"] = _("Its name. A new name adds that shaft.")
            suggestions = ((name, "") for name in names)
            # Saving at each keystroke would add shafts I and II on the way to III.
            return SpecField(
                specs(Shaft)["id"], widget=SuggestingInput(suggestions, {"data-save-when-left": True}), **options
            )
        choices = [(name, say(getattr(name, "called", None)) or name) for name in names]
        return forms.ChoiceField(choices=choices if spec.required else [("", "—"), *choices], **options)
    attrs: dict[str, Any] = {"autocomplete": "off"}
    if spec.kind is Kind.NUMBER:
        # A phone's decimal keypad has no minus key.
        attrs["inputmode"] = "decimal" if spec.bounds.low >= 0 else "text"
    if not spec.required and spec.default is not None:
        attrs["placeholder"] = as_typed(spec, spec.default)
    widget = (
        forms.Textarea({"rows": 3})
        if spec.multiline
        else SuggestingInput(CATALOGUES[spec.catalogue](), attrs)
        if spec.catalogue
        else forms.TextInput(attrs)
    )
    return SpecField(spec, widget=widget, **options)


def creates_shaft(spec: Spec) -> bool:
    return spec.kind is Kind.REFERENCE and spec.refers_to == "shaft" and spec.required


def label(spec: Spec) -> SafeString:
    locale = current_locale()
    return _label(locale.say(spec.label), locale.abbreviated(spec.symbol))


@cache
def _label(words: str, symbol: str) -> SafeString:
    if not symbol:
        return format_html("{}", words)
    base, _underscore, subscript = symbol.partition("_")
    return format_html('{} <span class="symbol"><i>{}</i><sub>{}</sub></span>', words, base, subscript)


def _choice_field(spec: Spec, options: dict[str, Any]) -> forms.Field:
    locale = current_locale()
    choices: list[tuple[str, str]] = [(value, locale.say(text)) for value, text in spec.choices.items()]
    if spec.key not in PICTURED_CHOICES:
        return forms.ChoiceField(choices=[("", "—"), *choices] if spec.default in (None, ()) else choices, **options)
    pictured: list[tuple[str, str]] = [(value, _pictured(spec.key, value, text)) for value, text in choices]
    unset = [("", _("not stated"))] if spec.default is None else []
    return forms.ChoiceField(choices=[*pictured, *unset], widget=forms.RadioSelect, **options)


@cache
def _pictured(key: str, value: str, words: str) -> SafeString:
    icon = static(f"icons/{key}-{_SIGNED_NAMES.get(value, value)}.svg")
    return format_html('<img src="{}" alt="" width="72" height="40"><span>{}</span>', icon, words)
