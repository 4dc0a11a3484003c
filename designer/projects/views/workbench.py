"""The project page: the parts on the left, the form of one in the middle, its picture and steps on the right."""

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.middleware.csrf import get_token
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_http_methods

from calculations.inputs.project_file import BadProject
from designer.language import say
from designer.projects import adopting, services, store
from designer.projects.bench.folds import Wishes
from designer.projects.bench.requirements import RequirementsEditor
from designer.projects.duty_editor import DutyEditor
from designer.projects.editors import Editor, MotorEditor, PartEditor, ProjectEditor
from designer.projects.forms import RecordForm
from designer.projects.housing_editor import HousingEditor
from designer.projects.kinds import KINDS
from designer.projects.panes import differences, panes
from designer.projects.storing.amendment import Amendment
from designer.projects.views.lookups import part_row, shaft_of_row

# As many as static/js/drafts.js keeps.
_MOST_UNANSWERED = 30
_TRIES = 3


def page(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """An edit that another has overtaken starts again. The two conflict only if they changed the same part."""

    @require_http_methods(["GET", "HEAD", "POST"])
    @wraps(view)
    def trying_again(request: HttpRequest, *arguments: object, **named: object) -> HttpResponse:
        for _try in range(_TRIES - 1):
            with suppress(services.Overtaken):
                return view(request, *arguments, **named)
        return view(request, *arguments, **named)

    return trying_again


@page
def project(request: HttpRequest, pk: int) -> HttpResponse:
    return _workbench(request, ProjectEditor(store.load(services.own_project(request, pk))))


@page
def duty(request: HttpRequest, pk: int) -> HttpResponse:
    return _workbench(request, DutyEditor(store.load(services.own_project(request, pk))))


@page
def requirements(request: HttpRequest, pk: int) -> HttpResponse:
    return _workbench(request, RequirementsEditor(store.load(services.own_project(request, pk))))


@page
def housing(request: HttpRequest, pk: int) -> HttpResponse:
    return _workbench(request, HousingEditor(store.load(services.own_project(request, pk))))


@page
def motor(request: HttpRequest, pk: int) -> HttpResponse:
    return _workbench(request, MotorEditor(store.load(services.own_project(request, pk))))


@page
def part(request: HttpRequest, pk: int, part_pk: int) -> HttpResponse:
    loaded = store.load(services.own_project(request, pk))
    row = part_row(loaded, part_pk)
    kind = KINDS[row.kind]
    shaft = shaft_of_row(loaded, row.serializable_value("shaft")) if kind.on_shaft else None
    return _workbench(request, PartEditor(loaded, kind.types[row.type], shaft, row))


@page
def add_part(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    loaded = store.load(services.own_project(request, pk))
    of = KINDS[kind].types.get(request.GET.get("type", "")) if kind in KINDS else None
    if of is None:
        raise Http404("no such kind of part")
    shaft = shaft_of_row(loaded, request.GET.get("shaft")) if KINDS[kind].on_shaft else None
    return _workbench(request, PartEditor(loaded, of, shaft))


# Django masks the CSRF token anew in each answer and pads what it compresses, so its length tells nothing (BREACH).
@gzip_page
@never_cache
def _workbench(request: HttpRequest, editor: Editor) -> HttpResponse:
    if request.method != "POST":
        editor.suggested = {
            name.removeprefix("start-"): str(request.GET[name]) for name in request.GET if name.startswith("start-")
        }
        form = editor.form()
        empty = (name for name, field in form.fields.items() if field.required and not form[name].value())
        first = "" if editor.record else next(empty, next(iter(form.fields)))
        if wanted := form.fields.get(request.GET.get("field", first)):
            wanted.widget.attrs["autofocus"] = True
        return _page(request, editor, form)
    if "step" in request.POST:
        return _adopt(request, editor)
    form, live = editor.form(request.POST), "X-Vratilo-Field" in request.headers
    saved = None
    if added := _added_already(request, editor):
        return redirect(added)
    try:
        if form.is_valid():
            saved = _save(request, editor, form, live)
    except services.Overtaken:
        raise
    except services.ChangedElsewhere:
        return _conflict(request, editor, form, live)
    except BadProject as error:
        for problem in error.problems:
            form.add_error(None, say(problem.message))
    if live:
        return _live(request, editor, form, saved)
    return redirect(saved.url) if saved else _page(request, editor, form, unsaved=True)


def _added_already(request: HttpRequest, editor: Editor) -> str:
    """The page of a new part whose Save is sent again, since the first answer was lost."""
    row = editor.loaded.parts.get(request.POST.get("id", "").strip()) if "X-Vratilo-Again" in request.headers else None
    if row is None or editor.record or not isinstance(editor, PartEditor):
        return ""
    stored = PartEditor(editor.loaded, editor.of, editor.shaft, row)
    is_it = type(stored.record) is editor.of and (form := stored.form(request.POST)).is_valid()
    return stored.url if is_it and stored.is_stored(form.record()) else ""


def _save(request: HttpRequest, editor: Editor, form: RecordForm, live: bool) -> Editor:
    """Returns the page as it then is. A new part is only previewed while it is being typed."""
    record = form.record()
    if editor.is_stored(record):
        return editor
    if editor.base != request.POST.get("overwrite", request.POST.get("base", editor.base)) and not _is_own(
        request, editor
    ):
        raise services.ChangedElsewhere
    if live and editor.record is None:
        return editor.after(services.previewed(editor.loaded, lambda: editor.save(record)), record)
    origin = f"{request.path} {request.headers['X-Vratilo-Field']}" if live else ""
    if editor.adds_no_part(record):
        amendment = Amendment(editor.loaded)
        editor.amend(amendment, record)
        return editor.after(services.amend(amendment, origin), record)
    with services.changing(editor.loaded, origin) as change:
        editor.save(record)
    return editor.after(change.after, record)


def _is_own(request: HttpRequest, editor: Editor) -> bool:
    """Whether what is stored is an earlier edit of this very page, whose answer never arrived."""
    earlier = (editor.form(QueryDict(sent)) for sent in request.POST.getlist("unanswered")[:_MOST_UNANSWERED])
    return any(form.is_valid() and editor.is_stored(form.record()) for form in earlier)


def _adopt(request: HttpRequest, editor: Editor) -> HttpResponse:
    refused = adopting.submit(editor.loaded, editor.loaded.sheet, request.POST.dict())
    return _page(request, editor, editor.form(), refused) if refused else redirect(request.get_full_path())


def _address(request: HttpRequest) -> str:
    """Of the form, whatever field or step the link to it pointed at. Its draft is kept under it."""
    query = urlencode({name: request.GET[name] for name in ("type", "shaft") if request.GET.get(name)})
    return f"{request.path}?{query}" if query else request.path


def _page(
    request: HttpRequest,
    editor: Editor,
    form: RecordForm,
    refused: adopting.Control | None = None,
    unsaved: bool = False,
    conflict: dict | None = None,
) -> HttpResponse:
    # While a form holds unsaved values, the stored project's problems are not about what its fields show.
    context = panes(editor, None if unsaved else form, refused, wishes=Wishes.of(request)) | {
        "address": _address(request),
        "form": form,
        "unsaved": unsaved,
        "conflict": conflict,
    }
    context["base"] = request.POST.get("base", editor.base) if unsaved else editor.base
    return render(request, "projects/workbench.html", context, status=409 if conflict else 200)


def _conflict(request: HttpRequest, editor: Editor, form: RecordForm, live: bool) -> HttpResponse:
    conflict = {"base": editor.base, "differences": differences(editor, form)}
    if not live:
        return _page(request, editor, form, unsaved=True, conflict=conflict)
    markup = render_to_string("projects/conflict.html", {"conflict": conflict, "address": _address(request)}, request)
    return JsonResponse({"state": "conflict", "errors": {}, "panes": {"conflict": markup}}, status=409)


def _live(request: HttpRequest, editor: Editor, form: RecordForm, saved: Editor | None) -> JsonResponse:
    """The answer to a keystroke: the messages of the fields, and the panes beside the form."""
    if saved is None:
        return JsonResponse({"state": "invalid", "errors": form.errors, "panes": {}})
    preview = editor.record is None
    context = panes(saved, form, preview=preview, wishes=Wishes.of(request)) | {"address": _address(request)}
    # Masking it is slow, and once for each answer is enough.
    context["csrf_token"] = get_token(request)
    names = ("results",) if preview else ("results", "navigation", "toolbar", "guide", "conflict")
    return JsonResponse(
        {
            "state": "preview" if preview else "saved",
            "base": editor.base if preview else saved.base,
            "title": editor.title if preview else saved.title,
            "errors": form.errors,
            "panes": {name: render_to_string(f"projects/{name}.html", context, request) for name in names},
        },
        json_dumps_params={"ensure_ascii": False},
    )
