"""What a user can do to a project."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from django.db import router, transaction
from django.db.models import F
from django.db.models.deletion import Collector
from django.http import Http404, HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.inputs import project as inputs
from calculations.inputs.fields import specs
from calculations.inputs.joints import Comparison, Key, Seat, sized_for
from calculations.inputs.part import Part
from calculations.inputs.project_file import LARGEST_FILE_BYTES, BadProject, check_file_size, write_project
from calculations.inputs.shafts import Shaft
from designer.accounts.models import User
from designer.guests.limits import check_size
from designer.precompiled import First
from designer.projects import history, models, proposals, store
from designer.projects.coursework import changed_givens
from designer.projects.storing.amendment import Amendment

_with_coursework = First(
    lambda pk, owner: models.Project.objects.filter(pk=pk, owner=owner), "work", "assignment", "course"
)


class ChangedElsewhere(Exception):
    """An edit rests on a state of the project that another tab has replaced."""


class Overtaken(ChangedElsewhere):
    """Another edit was stored after this request had read the project."""


def signed_in_user(request: HttpRequest) -> User:
    assert isinstance(request.user, User), "LoginRequiredMiddleware lets no visitor in"
    return request.user


def own_project(request: HttpRequest, pk: int, deleted: bool = False) -> models.Project:
    """The one way to a project by its number. Somebody else's is as good as missing."""
    owner = signed_in_user(request)
    project = _with_coursework(pk, owner.pk)
    if project is None or bool(project.deleted_at) != deleted:
        raise Http404("no such project")
    project.owner = owner
    return project


def as_last_seen(request: HttpRequest, pk: int) -> models.Project:
    """For an action on all that its page showed."""
    project = own_project(request, pk)
    if request.POST.get("revision", str(project.revision)) != str(project.revision):
        raise ChangedElsewhere
    return project


def start_project(owner: User, start: inputs.Project) -> models.Project:
    """A project of one's own, new or from an example, with the owner in its title block."""
    return store.create(owner, signed(owner, start))


def signed(owner: User, start: inputs.Project) -> inputs.Project:
    return replace(
        start, student=start.student or owner.full_name, index_number=start.index_number or owner.index_number
    )


def copy_project(project: models.Project) -> models.Project:
    original = store.load(project).inputs
    title = _("Copy of %(title)s") % {"title": original.title}
    return store.create(project.owner, replace(original, title=title[: specs(inputs.Project)["title"].longest]))


def rename_project(project: models.Project, title: str) -> None:
    with changing(store.load(project)) as change:
        store.save_project_data(project, replace(change.before.inputs, title=title))


def set_deleted(project: models.Project, deleted: bool) -> None:
    project.deleted_at = timezone.now() if deleted else None
    project.save(update_fields=["deleted_at"])


class Change:
    """`after` is there once the edit is complete."""

    after: store.Loaded

    def __init__(self, before: store.Loaded) -> None:
        self.before = before


def _claim(project: models.Project, **columns: object) -> None:
    """Of two edits that start from the same revision, only the first gets past this."""
    same = models.Project.objects.filter(pk=project.pk, revision=project.revision)
    if not same.update(revision=F("revision") + 1, changed_at=timezone.now(), **columns):
        raise Overtaken


@contextmanager
def _claimed(project: models.Project) -> Iterator[None]:
    with transaction.atomic():
        _claim(project)
        yield
        models.Project.objects.filter(pk=project.pk).update(state_number=project.state_number)


def _changes_anything(before: store.Loaded, after: store.Loaded) -> bool:
    """Raises BadProject where it changes a given, or makes the project too large."""
    check_size(before.row.owner, after.inputs)
    # One that is too large already can still be worked on, as long as it does not grow.
    if after.length > max(before.length, LARGEST_FILE_BYTES // 2):
        check_file_size(after.inputs)
    if problems := changed_givens(before.row, after.inputs):
        raise BadProject(problems)
    return after.inputs != before.inputs or write_project(after.inputs) != write_project(before.inputs)


@contextmanager
def changing(loaded: store.Loaded, origin: str = "") -> Iterator[Change]:
    """One edit, which can be undone. It is taken back, with BadProject, if it spoils the project or a given."""
    change = Change(loaded)
    with _claimed(loaded.row):
        yield change
        row = _with_coursework(loaded.row.pk, loaded.row.owner_id)
        assert row
        change.after = store.load(row)
        if _changes_anything(loaded, change.after):
            history.record(loaded, change.after, origin)
        loaded.row.state_number = change.after.row.state_number


def amend(amendment: Amendment, origin: str = "") -> store.Loaded:
    """As `changing`, but the project is not read again, and the write lock is held for the writes alone."""
    before, after = amendment.before, amendment.result()
    if not _changes_anything(before, after):
        return before
    entry = history.Entry(before, origin)
    with transaction.atomic():
        _claim(before.row, state_number=entry.number, **amendment.columns)
        amendment.write()
        entry.write(after)
    after.row.revision += 1
    return after


def previewed(loaded: store.Loaded, edit: Callable[[], object]) -> store.Loaded:
    """The project as an edit would leave it. Nothing is stored."""
    with transaction.atomic():
        edit()
        after = store.load(models.Project.objects.get(pk=loaded.row.pk))
        transaction.set_rollback(True)
    return after


def undo(project: models.Project, steps: int = 1) -> None:
    """A negative number of steps redoes."""
    with _claimed(project):
        history.go(project, -steps)


def adopt(loaded: store.Loaded, result_id: str, value: float | None) -> None:
    """Adopt a value, or with None go back to the proposal."""
    amendment = Amendment(loaded)
    amendment.adopt(result_id, value)
    amend(amendment)


def add_on_seat(loaded: store.Loaded, source: Part, of: type[Seat]) -> models.Part:
    """A joint or a comparison on the seat of another joint, or on an element."""
    seat = source if isinstance(source, Seat) else Comparison(id=source.id, element=source.id, hub_material="E295")
    if isinstance(seat, Key) and not seat.length_mm and (chosen := loaded.calculate().steps.get(f"{seat.id}.l")):
        seat = replace(seat, length_mm=chosen.value)
    with changing(loaded):
        return store.save_part(loaded.row, sized_for(seat, of, proposals.new_name(loaded.inputs, of)))


def reshape(loaded: store.Loaded, shaft: Shaft, origin: str = "") -> None:
    """Store a shaft, with those of its parts that are new or have changed."""
    parts = (shaft, *shaft.supports, *shaft.elements, *shaft.sections)
    changed = [part for part in parts if part != loaded.inputs.by_id.get(part.id)]
    if all(part.id in loaded.parts for part in changed):
        amendment = Amendment(loaded)
        for part in changed:
            amendment.part(loaded.parts[part.id], part)
        amend(amendment, origin)
        return
    with changing(loaded, origin):
        for part in changed:
            store.save_part(loaded.row, part, loaded.parts.get(part.id), None if part is shaft else shaft.id)


def redesign(loaded: store.Loaded, project: inputs.Project) -> None:
    """Store other inputs for the same parts, as one edit."""
    with changing(loaded):
        store.rewrite(loaded.row, project, loaded.keys)


def removed_with(part: models.Part) -> list[str]:
    """The names of the other parts that cannot exist without this one."""
    collector = Collector(router.db_for_write(type(part)))
    collector.collect([part])
    doomed = {row.name for _model, row in collector.instances_with_model() if isinstance(row, models.Part)}
    return sorted(doomed - {part.name})
