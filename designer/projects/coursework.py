"""What a project needs to know of the assignment that it belongs to. The courses supply it."""

from typing import Protocol

from calculations.inputs.paths import ABSENT, value_at, with_values
from calculations.inputs.project import Project
from calculations.sheet.items import Problem, Sheet
from calculations.sheet.text import N_
from calculations.tables.handbook import Handbook
from designer.projects import models


class Coursework(Protocol):
    def get_absolute_url(self) -> str: ...

    def handbook(self) -> Handbook: ...

    def language(self) -> str: ...

    def offers_remedies(self) -> bool: ...

    def offers_designer(self) -> bool: ...

    def note_designer_use(self, before: Project, after: Project | None = None) -> None:
        """For the reviewer, beyond the reach of undo. Without `after`, designs were only looked at."""

    def banner(self, project: Project, sheet: Sheet) -> str:
        """Markup for the top of the workbench."""


def coursework_of(project: models.Project) -> Coursework | None:
    return getattr(project, "work", None) if project.is_coursework else None


def with_givens(row: models.Project, project: Project) -> Project:
    """An earlier state of the project, with the given values that staff have corrected since."""
    corrected = {
        path: value
        for path, value in row.given.items()
        if isinstance(value, str | int | float) and value_at(project, path) not in (value, ABSENT)
    }
    return with_values(project, corrected)


def changed_givens(row: models.Project, project: Project) -> list[Problem]:
    """Wherever this state of the project departs from what its assignment gives."""
    message = N_("The assignment gives this value, so it cannot be changed, and its part cannot be renamed or removed.")
    return [
        Problem(path.rpartition(".")[0], path.rpartition(".")[2], message)
        for path, value in row.given.items()
        if value_at(project, path) != value
    ]
