"""One page of a worksheet. Only its own formulas are typeset."""

from collections.abc import Collection, Mapping
from operator import itemgetter
from typing import Any

from calculations.inputs.project import Project
from calculations.sheet.items import Sheet
from designer.paging import paged
from designer.reports.mathml import mathml_for
from designer.reports.worksheet import Answer, task_data, worksheet

_LINES_ON_ONE_PAGE = 2000


class WorksheetPage:
    """`asked` are this page's steps. Those of the other pages stay blank on it too."""

    def __init__(self, sheet: Sheet, asked: Collection[str], page: str) -> None:
        self.sheet = sheet
        as_pieces: Any = tuple
        chapters = worksheet(sheet, asked, {}, as_pieces)
        self.paging = paged(chapters, lambda chapter: len(chapter[1]), itemgetter(0), _LINES_ON_ONE_PAGE, page)
        self._lines = [line for _title, lines in self.paging.shown for line in lines]
        self.asked = [line.asked for line in self._lines if line.asked]

    def context(self, project: Project, answers: Mapping[str, Answer]) -> dict[str, Any]:
        """For templates/reports/worksheet.html. The given data stand on the first page."""
        typeset = mathml_for(self.sheet)
        for line in self._lines:
            line.line, line.answer = line.line and typeset(line.line), answers.get(line.asked, Answer())
        data = task_data(project) if self.paging.number == 1 else []
        return {"data": data, "chapters": self.paging.shown, "paging": self.paging}
