"""The tree of the machine, with a verdict on each branch."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from calculations.inputs.housing import HOUSING_FIELDS
from calculations.inputs.part import Part
from calculations.inputs.project import Project
from calculations.inputs.shafts import Shaft, Support, Wheel
from calculations.inputs.stages import Stage
from calculations.machine.housing.chapter import is_of_housing
from calculations.sheet.items import PROJECT, Problem, Sheet, Unchecked, Verdict
from calculations.sheet.units import HOUR, KW, RPM
from designer.language import current_locale
from designer.markup import address
from designer.projects import proposals
from designer.projects.bench.explaining import amount
from designer.projects.bench.places import Places
from designer.projects.editors import TASK_FIELDS
from designer.projects.kinds import KINDS
from designer.projects.store import Loaded
from designer.reports.entries import VERDICT_LABELS, VERDICT_MARKS

_INCOMPLETE, _UNCHECKED = "incomplete", "unchecked"
# Pages that have a verdict, but are no parts.
_DUTY, _HOUSING = object(), object()
_FROM_BEST = (Verdict.PASS, Verdict.OVERSIZED, Verdict.WARNING, _UNCHECKED, Verdict.FAIL, _INCOMPLETE)


@dataclass(repr=False)
class Link:
    """The verdict of a link with `children` is the worst of the whole branch."""

    title: str
    url: str
    verdict: str = ""
    mark: str = ""
    verdict_label: str = ""
    children: list["Link"] = field(default_factory=list)
    additions: list["Link"] = field(default_factory=list)
    detail: str = ""
    kind: str = ""
    key: int = 0

    def __repr__(self) -> str:
        """All of it, since {% kept %} goes by this. A dataclass's own takes three times as long."""
        return repr(tuple(vars(self).values()))

    @property
    def urls(self) -> list[str]:
        return [link.url for link in (self, *self.children, *self.additions)]


@dataclass
class Group:
    title: str
    links: list[Link]
    add_label: str = ""
    additions: list[Link] = field(default_factory=list)


def navigation(loaded: Loaded, sheet: Sheet) -> list[Group]:
    project, pk, verdicts = loaded.inputs, loaded.row.pk, _verdicts(sheet, Places(loaded, sheet))
    say, open_labels = current_locale().say, {_INCOMPLETE: _("needs input"), _UNCHECKED: _("unchecked")}

    def link(title: str, url: str, about: Iterable[object], **more: Any) -> Link:
        verdict = max((verdicts[part] for part in about if part in verdicts), key=_FROM_BEST.index, default=None)
        if verdict is None:
            return Link(title, url, **more)
        if verdict in open_labels:
            return Link(title, url, verdict, "?", open_labels[verdict], **more)
        return Link(title, url, verdict, VERDICT_MARKS[Verdict(verdict)], say(VERDICT_LABELS[Verdict(verdict)]), **more)

    def branch(part: Part) -> Link:
        row, on_it = loaded.parts[part.id], _parts_on(project, part) if isinstance(part, Shaft) else []
        about = [each.id for each in (part, *on_it)]
        found = link(say(part.title), row.get_absolute_url(), about, children=list(map(branch, on_it)), key=row.pk)
        found.kind, found.detail = part.kind, _detail(part, sheet)
        if isinstance(part, Shaft):
            on_shaft = (name for name, kind in KINDS.items() if kind.on_shaft)
            found.additions = [addition for name in on_shaft for addition in _additions(loaded, name, part)]
        return found

    life = amount(project.duty.life_h, HOUR, 6) if project.duty else ""
    power = amount(sheet[key], KW) if (key := f"{PROJECT}.P_N") in sheet.steps else ""
    task = [
        Link(_("Project and summary"), loaded.row.get_absolute_url()),
        link(_("Working machine"), address("duty", pk), [_DUTY]),
        Link(_("Life and requirements"), address("requirements", pk), detail=life),
    ]
    drive = [link(_("Motor and drive"), address("motor", pk), [PROJECT], detail=power, kind="motor")]
    drive += map(branch, along_the_drive(project))
    if project.housing or any(map(is_of_housing, sheet.chapters)):
        drive.append(link(_("Housing and oil"), address("housing", pk), [_HOUSING], kind="housing"))
    placed = {part.id for shaft in project.shafts for part in _parts_on(project, shaft)}
    loose = (part for part in (*project.joints, *project.comparisons, *project.couplings) if part.id not in placed)
    return [
        Group(_("Task"), task),
        Group(_("Machine"), drive, _("Add a stage"), _additions(loaded, "stage")),
        Group("", [], _("Add a shaft"), _additions(loaded, "shaft")),
        Group(
            "",
            list(map(branch, loose)),
            _("Add a joint or coupling"),
            [addition for kind in ("joint", "comparison", "coupling") for addition in _additions(loaded, kind)],
        ),
    ]


def along_the_drive(project: Project) -> list[Part]:
    """Shafts and stages in the order in which the power passes them, even where the drive is contradictory."""
    driven, ordered = {stage.to_shaft for stage in project.stages}, dict[str, Part]()
    first = project.motor.shaft if project.motor else None
    roots_first = sorted(project.shafts, key=lambda shaft: (shaft.id != first, shaft.id in driven))
    waiting: list[Part] = [*reversed(roots_first)]
    while waiting:
        part = waiting.pop()
        if part.id in ordered:
            continue
        ordered[part.id] = part
        if isinstance(part, Stage):
            waiting.append(project.by_id[part.to_shaft])
        else:
            waiting += [stage for stage in reversed(project.stages) if stage.from_shaft == part.id]
    return list(ordered.values())


def _parts_on(project: Project, shaft: Shaft) -> list[Part]:
    """Each joint follows the hub that it holds."""
    seats = (*project.joints, *project.comparisons)
    found: list[Part] = [*shaft.supports]
    for element in shaft.elements:
        found += [element, *(seat for seat in seats if seat.element == element.id)]
    found += [seat for seat in seats if seat.shaft == shaft.id and not seat.element]
    return [*found, *(coupling for coupling in project.couplings if coupling.shaft == shaft.id), *shaft.sections]


def _detail(part: Part, sheet: Sheet) -> str:
    if isinstance(part, Shaft) and f"{part.id}.n" in sheet.steps:
        return amount(sheet[f"{part.id}.n"], RPM, 3)
    return (part.bearing or "") if isinstance(part, Support) else ""


def _additions(loaded: Loaded, kind: str, shaft: Shaft | None = None) -> list[Link]:
    links, url, say = [], address("add_part", loaded.row.pk, kind), current_locale().say
    for type_name, of in KINDS[kind].types.items():
        if shaft and issubclass(of, Wheel) and not proposals.stages_for(loaded.inputs, shaft, of):
            continue
        if shaft and kind == "support" and len(shaft.supports) >= 2:
            continue
        query = (type_name and f"type={type_name}", f"shaft={loaded.parts[shaft.id].pk}" if shaft else "")
        links.append(Link(say(of.noun), f"{url}?{'&'.join(filter(None, query))}"))
    return links


def _verdicts(sheet: Sheet, places: Places) -> dict[object, str]:
    """The worst that is said of each part. The project's own findings go to the page that holds them."""

    def page(note: Problem | Unchecked) -> object:
        name = note.field.partition(".")[0]
        if note.part != PROJECT:
            return note.part
        is_housing = name in HOUSING_FIELDS or note.field.startswith("adopt.housing")
        return _DUTY if name in TASK_FIELDS else _HOUSING if is_housing else PROJECT

    checks = sheet.checks.values()
    said: list[tuple[object, str]] = [(_HOUSING if places.is_of_housing(c) else c.part, c.verdict) for c in checks]
    said += [(part, Verdict.FAIL) for check in sheet.failures for part in check.parts[1:]]
    said += [(_DUTY, Verdict.PASS)] if f"{PROJECT}.P_w" in sheet.steps else []
    advice = [check.advice for check in checks if check.verdict is Verdict.WARNING]
    said += [(warning.part, Verdict.WARNING) for warning in sheet.warnings if warning.message not in advice]
    said += [(page(gap), _UNCHECKED) for gap in sheet.unchecked]
    said += [(page(problem), _INCOMPLETE) for problem in sheet.problems]
    return {part: str(verdict) for part, verdict in sorted(said, key=lambda pair: _FROM_BEST.index(pair[1]))}
