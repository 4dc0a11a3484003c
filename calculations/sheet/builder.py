"""Writing a sheet: the chapters, and what happens when a part cannot be calculated."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import AbstractContextManager
from itertools import islice
from string import ascii_uppercase
from types import MappingProxyType
from typing import NamedTuple, TypeVar

from calculations.grouping import grouped
from calculations.sheet.expression import Quantity
from calculations.sheet.items import (
    Chapter,
    Check,
    Failure,
    Figure,
    Item,
    Notice,
    Problem,
    Sheet,
    Step,
    Unchecked,
    Verdict,
)
from calculations.sheet.reuse import fingerprint
from calculations.sheet.text import N_, Text

_Note = TypeVar("_Note", Problem, Unchecked)
_TRIAL = N_("Trial")


class Stopped(Exception):
    """The current block of steps cannot go on. The reason is on the sheet already."""


class Unavailable(Stopped):
    """A step needs a value that another part could not give."""

    def __init__(self, part: str) -> None:
        super().__init__(part)
        self.part = part


class _Bundle:
    """Steps of one part that were written together. A branch that is used again brings their fingerprint with it."""

    def __init__(self) -> None:
        self.steps: dict[str, Step] = {}
        self._fingerprint = b""

    def fingerprint(self) -> bytes:
        self._fingerprint = self._fingerprint or fingerprint(
            [
                (key, q.id, q.symbol, q.index, q.value, q.unit.code, q.digits, step.number, step.origin, step.basis)
                for key, step in self.steps.items()
                for q in (step.quantity,)
            ]
        )
        return self._fingerprint


class _Handed(NamedTuple):
    """What a branch began with. Steps, problems and gaps are counted."""

    bundles: Sequence[_Bundle] = ()
    steps: int = 0
    adopted: frozenset[str] = frozenset()
    problems: int = 0
    gaps: int = 0
    chapters: int = 0


_NOTHING = _Handed()
_UNSORTED: tuple[object, dict[str, list[str]]] = (None, {})


class SheetBuilder:
    """`adopted` holds the project's own adopted values; `replacements` may override any step at all."""

    def __init__(
        self, adopted: Mapping[str, float] | None = None, replacements: Mapping[str, float] | None = None
    ) -> None:
        self.adopted = adopted or {}
        self.replacements = replacements or {}
        # A trial takes no replacements of its own, but may start from steps that were replaced.
        self.rests_on_replacements = bool(replacements)
        self.steps: dict[str, Step] = {}
        self.warnings: list[Notice] = []
        self.weak_places: list[Notice] = []
        self.unchecked: list[Unchecked] = []
        self.unusual: set[str] = set()
        self.problems: list[Problem] = []
        self.gaps: list[Problem] = []
        self.unfinished: set[str] = set()
        self.designations: dict[str, Text] = {}
        self._inherits_problems = False
        self._chapters: list[tuple[str, Text, str, list[Item]]] = []
        self._checks: list[Check] = []
        self._figures: list[Figure] = []
        self._numbered = 0
        self._handed = _NOTHING
        # By part, the steps that branches may be handed. They are the first `_bundled` of all steps.
        self._bundles: dict[str, list[_Bundle]] = {}
        self._bundled = 0
        # `adopted` is never changed in place, so its ids are sorted by part once for all branches.
        self._sorted_adopted = _UNSORTED

    def branch(self, parts: Collection[str]) -> "SheetBuilder":
        """A builder for the next chapters, which sees the steps of these parts alone. `graft` takes it back."""
        self.bundle_steps()
        if self._sorted_adopted[0] is not self.adopted:
            self._sorted_adopted = self.adopted, grouped(self.adopted, lambda key: key.rpartition(".")[0])
        adopted = {key: self.adopted[key] for part in parts for key in self._sorted_adopted[1].get(part, ())}
        replacements = {key: value for key, value in self.replacements.items() if key.rpartition(".")[0] in parts}
        branch = SheetBuilder(adopted, replacements)
        branch.rests_on_replacements = self.rests_on_replacements
        bundles = [bundle for part in parts for bundle in self._bundles.get(part, ())]
        for bundle in bundles:
            branch.steps |= bundle.steps
        branch.problems, branch.gaps, branch.unfinished = self.problems.copy(), self.gaps.copy(), self.unfinished.copy()
        branch._bundled, chapters = len(branch.steps), len(self._chapters) - self._ends_with_empty_chapter()
        branch._handed = _Handed(
            bundles, len(branch.steps), frozenset(adopted), len(self.problems), len(self.gaps), chapters
        )
        return branch

    def bundle_steps(self) -> None:
        """Lets later branches have the steps that were written so far."""
        bundles: defaultdict[str, _Bundle] = defaultdict(_Bundle)
        newest = list(islice(reversed(self.steps.items()), len(self.steps) - self._bundled))
        for key, step in reversed(newest):
            bundles[key.rpartition(".")[0]].steps[key] = step
        for part, bundle in bundles.items():
            self._bundles.setdefault(part, []).append(bundle)
        self._bundled = len(self.steps)

    def premises(self) -> tuple[object, ...]:
        """All that a new branch has been handed, as plain data."""
        steps = [bundle.fingerprint() for bundle in self._handed.bundles]
        notes = self.problems, self.gaps, sorted(self.unfinished)
        return steps, self.adopted, self.replacements, self.rests_on_replacements, notes, self._handed.chapters

    def graft(self, branch: "SheetBuilder") -> None:
        """The branch stays as it is, and may be grafted onto other sheets that have the same premises."""
        handed = branch._handed
        self.steps.update(islice(branch.steps.items(), handed.steps, None))
        self._bundled = len(self.steps)
        for part, bundles in branch._bundles.items():
            self._bundles.setdefault(part, []).extend(bundles)
        if withdrawn := handed.adopted - branch.adopted.keys():
            self.adopted = {key: value for key, value in self.adopted.items() if key not in withdrawn}
        self.problems += branch.problems[handed.problems :]
        self.gaps += branch.gaps[handed.gaps :]
        self.warnings += branch.warnings
        self.weak_places += branch.weak_places
        self.unchecked += branch.unchecked
        self.unfinished |= branch.unfinished
        self.designations |= branch.designations
        self._checks += branch._checks
        self._figures += branch._figures
        if branch._chapters:
            del self._chapters[handed.chapters :]
            self._chapters += [(letter, title, part, items.copy()) for letter, title, part, items in branch._chapters]
            self._numbered = branch._numbered

    @property
    def size(self) -> int:
        """In items. A step that it was handed takes up only an entry of `steps`."""
        return sum(len(items) for *_, items in self._chapters) + self._handed.steps // 20 + 5

    def scratch(self, adopted: Mapping[str, float] | None = None) -> "SheetBuilder":
        """A copy on which a candidate size can be tried by the very steps that would check it."""
        trial = SheetBuilder(adopted)
        trial.steps, trial._inherits_problems = self.steps.copy(), self.has_problems
        trial.rests_on_replacements = self.rests_on_replacements
        trial._chapters.append(("A", _TRIAL, "", []))
        return trial

    @property
    def stops(self) -> list[Problem]:
        """Why steps are missing: bad input, or a gap in a table."""
        return [*self.problems, *self.gaps]

    @property
    def has_problems(self) -> bool:
        """Whether steps may be missing: for bad input, or because a part stopped where the tables end."""
        return bool(self.problems or self.gaps or self.unfinished) or self._inherits_problems

    @property
    def checks(self) -> list[Check]:
        return self._checks.copy()

    @property
    def figures(self) -> list[Figure]:
        return self._figures.copy()

    def redraw(self, figure: Figure, better: Figure) -> None:
        """In its place, now that more is known."""
        self._figures = [better if each is figure else each for each in self._figures]
        items, at = next((items, at) for *_, items in self._chapters for at, item in enumerate(items) if item is figure)
        items[at] = better

    @property
    def passes(self) -> bool:
        return not self.unfinished and all(check.verdict is not Verdict.FAIL for check in self._checks)

    def chapter(self, title: Text, part: str) -> None:
        if self._ends_with_empty_chapter():
            self._chapters.pop()
        self._chapters.append((_letter(self._handed.chapters + len(self._chapters)), title, part, []))
        self._numbered = 0

    def _ends_with_empty_chapter(self) -> bool:
        return bool(self._chapters) and not self._chapters[-1][3]

    def next_number(self) -> str:
        self._numbered += 1
        return f"{self._chapters[-1][0]}{self._numbered}"

    def add(self, item: Item) -> None:
        self._chapters[-1][3].append(item)
        if type(item) is Check:
            self._checks.append(item)
        elif type(item) is Figure:
            self._figures.append(item)

    def add_step(self, step: Step, result_ids: tuple[str, ...]) -> None:
        for result_id in result_ids:
            if self.steps.setdefault(result_id, step) is not step:
                raise KeyError(f"two steps are called {result_id}")
        self._chapters[-1][3].append(step)

    def __contains__(self, result_id: str) -> bool:
        return result_id in self.steps

    def __getitem__(self, result_id: str) -> Quantity:
        if result_id not in self.steps:
            raise Unavailable(result_id.rpartition(".")[0])
        return self.steps[result_id].quantity

    def attempt(self, part: str) -> AbstractContextManager[None]:
        """A block of steps that may stop without taking the rest of the sheet with it."""
        return _Attempt(self, part)

    def _stop(self, part: str, reason: Stopped) -> None:
        if isinstance(reason, Unavailable):
            if not self.has_problems:
                raise LookupError(f"{part} needs a step of {reason.part} that was never written") from reason
            if part not in self.unfinished:
                message = N_("This needs a result that is still missing. Correct the inputs that are marked.")
                self.add(Failure(part, self.next_number(), N_("Not calculated"), message))
                if not self.problems:
                    self.unchecked.append(Unchecked(part, message))
        self.unfinished.add(part)

    def finish(self) -> Sheet:
        self._report_unknown_adoptions()
        chapters = tuple(
            Chapter(letter, title, part, tuple(items)) for letter, title, part, items in self._chapters if items
        )
        # Several parts can stumble over the same fault.
        problems, unchecked = _each_once(self.problems), _each_once(self.unchecked)
        warnings = (*self.weak_places, *self.warnings)
        return Sheet(
            chapters,
            MappingProxyType(self.steps),
            warnings,
            problems,
            tuple(self.weak_places),
            unchecked,
            frozenset(self.unusual),
            gaps=_each_once(self.gaps),
            designations=MappingProxyType(self.designations),
        )

    def _report_unknown_adoptions(self) -> None:
        # A sheet that stopped early may simply not have reached the step.
        reached_every_step = not (self.unfinished and self.problems)
        adoptable: dict[str, list[str]] = {}
        for result_id in self.adopted:
            step = self.steps.get(result_id)
            if step.adoptable if step else not reached_every_step:
                continue
            part, _, name = result_id.rpartition(".")
            adoptable = adoptable or self._adoptable_by_part()
            known = adoptable.get(part)
            message = (
                N_(
                    "“{name}” is not a value that can be adopted here. Remove it, or use one of: {known}.",
                    name=name,
                    known=known,
                )
                if known
                else N_("“{name}” cannot be adopted: this part proposes no values. Remove it.", name=name)
            )
            self.problems.append(Problem(part, f"adopt.{name}", message))

    def _adoptable_by_part(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for key, step in self.steps.items():
            names = found.setdefault(step.part, [])
            if step.adoptable:
                names.append(key.rpartition(".")[2])
        return found


class _Attempt:
    __slots__ = ("part", "sheet")

    def __init__(self, sheet: SheetBuilder, part: str) -> None:
        self.sheet, self.part = sheet, part

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> bool:
        if isinstance(error, Stopped):
            self.sheet._stop(self.part, error)
        return isinstance(error, Stopped)


def _each_once(notes: list[_Note]) -> tuple[_Note, ...]:
    """A sentence has no hash, so only the notes of one field are compared."""
    once: list[_Note] = []
    by_field: dict[tuple[str, str], list[_Note]] = {}
    for note in notes:
        if note not in (known := by_field.setdefault((note.part, note.field), [])):
            known.append(note)
            once.append(note)
    return tuple(once)


def _letter(position: int) -> str:
    rounds, rest = divmod(position, len(ascii_uppercase))
    return (_letter(rounds - 1) if rounds else "") + ascii_uppercase[rest]
