"""A drawing's notes, and the refusal to make one."""

from calculations.sheet.items import Check, Figure, Sheet, Statement, Step, Verdict
from calculations.sheet.text import N_, Text
from calculations.tables.materials import find_material

_DESIGNATION = N_("Designation")


class Undrawable(Exception):
    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


def value(sheet: Sheet, part: str, name: str) -> float | None:
    step = sheet.steps.get(f"{part}.{name}")
    return step.value if step else None


def material_label(grade: str | None) -> str:
    """With its JUS name where the tables have one."""
    found = find_material(grade) if grade else None
    return found.label if found else grade or ""


def figure_of(sheet: Sheet, part: str, kind: type) -> object | None:
    figures = (item for item in sheet.items_of(part) if isinstance(item, Figure))
    return next((figure.data for figure in figures if isinstance(figure.data, kind)), None)


def stated(sheet: Sheet, part: str, title: Text = _DESIGNATION) -> Text | None:
    statements = (item for item in sheet.items_of(part) if isinstance(item, Statement))
    return next((statement.text for statement in statements if statement.title == title), None)


class Remarks:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._treatments: list[Text] = []
        self._notes: list[Text] = []
        self._unverified: list[Text] = []

    def note(self, text: Text) -> None:
        if text not in self._notes:
            self._notes.append(text)

    def treatment(self, text: Text) -> None:
        """Heat treatment heads the notes."""
        if text not in self._treatments:
            self._treatments.append(text)

    def unverified(self, what: Text) -> None:
        if what not in self._unverified:
            self._unverified.append(what)

    def rests_on(self, part: str, *names: str) -> None:
        """Says so where the part fails a check, or where one of the named steps is unverified."""
        for item in self._sheet.items_of(part):
            if isinstance(item, Check) and item.verdict is Verdict.FAIL:
                self.note(N_("“{name}” fails a check of the calculation.", name=part))
        for name in names:
            step: Step | None = self._sheet.steps.get(f"{part}.{name}")
            if step and step.unverified:
                self.unverified(N_("the size in step {number}", number=step.number))

    def all(self) -> tuple[Text, ...]:
        caution = N_("Unverified proposals: {listed}.", listed=self._unverified)
        return (*self._treatments, *self._notes, *((caution,) if self._unverified else ()))
