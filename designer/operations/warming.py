"""What the first request of each process would wait for. Done before the processes fork, it is done once and shared."""

from django.template.loader import get_template
from django.urls import get_resolver, reverse

from calculations.project import calculate
from designer.language import SHEET_LANGUAGES, in_language
from designer.paths import ASSETS
from designer.projects.examples import showcase
from designer.reports.entries import entries
from designer.reports.mathml import mathml_for


def warm_up() -> None:
    """Loads the views, templates, catalogues, tables and fonts. It must not touch the database."""
    get_resolver().check()
    templates = ASSETS / "templates"
    for path in templates.rglob("*.html"):
        get_template(path.relative_to(templates).as_posix())
    for language in SHEET_LANGUAGES:
        with in_language(language):
            reverse("home")
    sheet = calculate(showcase())
    entries(sheet, sheet.items, mathml_for(sheet))
