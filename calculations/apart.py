"""Chapters that see only the parts that bear on them, and so can be used again while those stay the same."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, TypeVar

from calculations.inputs.joints import Joint
from calculations.inputs.project import Project
from calculations.inputs.shafts import Shaft, Wheel
from calculations.inputs.stages import Stage
from calculations.inputs.varying import varied
from calculations.sheet.builder import SheetBuilder
from calculations.sheet.items import PROJECT
from calculations.sheet.reuse import Memory, fingerprint, fingerprint_of_record
from calculations.tables.handbook import in_use

_Outcome = TypeVar("_Outcome")

_UNSEEN: dict[str, Any] = {
    **dict.fromkeys(("title", "course", "assignment", "student", "index_number"), ""),
    **dict.fromkeys(("asked", "stages", "shafts", "joints", "comparisons", "couplings"), ()),
    "stated": frozenset(),
    "given": None,
    "language": None,
}


class Apart:
    """Writes on branches of one sheet. They see as little without a `memory` as with one, so it changes no result."""

    def __init__(self, sheet: SheetBuilder, project: Project, memory: Memory | None) -> None:
        self.sheet, self.project, self.memory = sheet, project, memory
        self._general = varied(project, **_UNSEEN)

    def stages_at(self, *shafts: Shaft) -> list[Stage]:
        """A wheel may name a stage that its shaft does not belong to, which is then reported."""
        names = {shaft.id for shaft in shafts}
        wheels = {element.stage for shaft in shafts for element in shaft.elements if isinstance(element, Wheel)}
        return [s for s in self.project.stages if s.id in wheels or s.from_shaft in names or s.to_shaft in names]

    def shafts_called(self, *names: str | None) -> list[Shaft]:
        return [shaft for shaft in self.project.shafts if shaft.id in names]

    def write(
        self,
        job: Callable[..., _Outcome],
        *arguments: object,
        stages: Iterable[Stage] = (),
        shafts: Iterable[Shaft] = (),
        joints: Iterable[Joint] = (),
    ) -> _Outcome:
        """Calls `job(branch, project, *arguments)` with a project of these parts alone, and with their steps."""
        project = varied(self._general, stages=tuple(stages), shafts=tuple(shafts), joints=tuple(joints))
        branch = self.sheet.branch({PROJECT: project, **project.by_id})

        def write() -> tuple[SheetBuilder, _Outcome]:
            outcome = job(branch, project, *arguments)
            branch.bundle_steps()
            return branch, outcome

        if self.memory is None:
            written, outcome = write()
        else:
            parts = (*project.stages, *project.shafts, *project.joints)
            records = [self._fingerprints[name] for name in (PROJECT, *(part.id for part in parts))]
            key = fingerprint(job, arguments, records, branch.premises(), in_use().fingerprint)
            written, outcome = self.memory.recall(key, write)
        self.sheet.graft(written)
        return outcome

    @cached_property
    def _fingerprints(self) -> dict[str, bytes]:
        parts = (*self.project.stages, *self.project.shafts, *self.project.joints)
        records = {PROJECT: self._general, **{part.id: part for part in parts}}
        return {name: fingerprint_of_record(record) for name, record in records.items()}
