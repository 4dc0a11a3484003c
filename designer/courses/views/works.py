"""One student's work: the task, the draft, attachments and handing in."""

from urllib.parse import urlencode
from uuid import UUID, uuid4

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.gzip import gzip_page

from designer.courses import before_handing_in, deadlines, handout, printing, submitting
from designer.courses.access import OWNER, OWNER_OR_STAFF, STAFF, course_view
from designer.courses.assignment_forms import ExtensionForm
from designer.courses.designer_use import uses_in_words
from designer.courses.forms import MOST_ATTACHMENTS, AttachmentForm
from designer.courses.models import Attachment, Enrolment, Outcome, Work
from designer.courses.models.assignments import has_passed
from designer.courses.models.milestones import FINAL, terms_of
from designer.courses.previewing import preview_of
from designer.courses.progress import Progress, progress_of, stages_of
from designer.courses.stages.judging import judged, scopes_of
from designer.courses.views.courses import READ
from designer.downloads import download, download_file, opened
from designer.language import in_language
from designer.projects import store
from designer.projects.views.sheets import sheet_page


def _require_release(work: Work, me: Enrolment) -> None:
    if work.assignment.released_at is None and not me.is_staff:
        raise Http404("not released yet")


@course_view(Work, OWNER_OR_STAFF, READ)
def work(request: HttpRequest, work: Work, me: Enrolment) -> HttpResponse:
    _require_release(work, me)
    return _page(request, work, me)


def _chosen_stage(request: HttpRequest, work: Work, seen: Progress) -> str:
    stage = request.GET.get("stage")
    return stage if stage is not None and stage in seen.keys else submitting.next_stage(work, seen)


def _back_to(request: HttpRequest, work: Work) -> HttpResponse:
    """With the stage that the page showed."""
    query = f"?{urlencode({'stage': request.GET['stage']})}" if "stage" in request.GET else ""
    return redirect(work.get_absolute_url() + query)


def _page(request: HttpRequest, work: Work, me: Enrolment, **forms: object) -> HttpResponse:
    seen, is_mine = progress_of(work, for_staff=False), work.student == me
    progress, stage = progress_of(work, for_staff=True) if me.is_staff else seen, _chosen_stage(request, work, seen)
    if is_mine:
        submitting.work_on(work, stage, seen)
    dues = {key: deadlines.due(work, stage=key) for key in progress.keys}
    submissions = list(work.submissions.all())
    reviews = before_handing_in.remarks_to_answer(submissions)
    context = {
        "work": work,
        "assignment": work.assignment,
        "is_mine": is_mine,
        "me": me,
        "state": progress.label,
        "progress": progress,
        "stage": progress.stage(stage),
        "stages": [(each, dues[each.key]) for each in progress.stages],
        "of_stage": f"?stage={stage}" if progress.is_staged else "",
        "given": printing.given_data(work) if work.variant is not None and not work.obstacle else None,
        "attachments": work.attachments.filter(current=True),
        "refusal": submitting.refusal(work, None, stage, seen),
        "deadline": dues[stage],
        "time_left": before_handing_in.time_left(dues[stage]),
        "is_correction": seen.stage(stage).submission and deadlines.returned_at(work, stage=stage),
        "late": has_passed(dues[stage], timezone.now()),
        "history": [(each, each not in progress.handed_in) for each in submissions],
        "reviews": reviews,
        "unticked": sum(
            not comment.ticked_at
            for submission, places in reviews
            if submission.stage == stage and submission.outcome == Outcome.RETURNED
            for place in places
            for comment in place.comments
        ),
        "designer_uses": uses_in_words(work.designer_uses),
        "token": uuid4(),
        "attachment_form": AttachmentForm(),
        "extension_form": ExtensionForm(initial={"extension": terms_of(work, stage).extension}),
    }
    context |= before_handing_in.outlook(work, stage, progress) if work.project else {}
    return render(request, "courses/work.html", context | forms)


@course_view(Work, OWNER_OR_STAFF, READ)
@gzip_page
def preview(request: HttpRequest, work: Work, me: Enrolment) -> HttpResponse:
    """The sheet and the drawings as the reviewer would get them now."""
    if work.project is None:
        raise Http404("not started")
    seen, loaded = progress_of(work, for_staff=False), store.load(work.project)
    stage = _chosen_stage(request, work, seen)
    handed = judged(loaded.inputs, loaded.calculate(), scopes_of(stage, seen.keys))
    with in_language(work.language()), loaded.handbook.applied():
        context = preview_of(handed, request.GET.get("page", "")) | {"flags": submitting.flags_of(work, handed)}
    known = {"work": work, "assignment": work.assignment, "progress": seen, "stage": seen.stage(stage)}
    return render(request, "courses/preview.html", context | known)


@course_view(Work, OWNER, ("POST",))
def start(request: HttpRequest, work: Work, me: Enrolment) -> HttpResponse:
    if not work.is_handed_out or work.assignment.by_hand:
        raise Http404("not handed out")
    return redirect(handout.start(work))


@course_view(Work, OWNER, ("POST",))
def submit(request: HttpRequest, work: Work, me: Enrolment) -> HttpResponse:
    try:
        token = UUID(request.POST.get("token", ""))
    except ValueError:
        token = uuid4()
    try:
        return redirect("receipt", submitting.submit(work, token, request.POST.get("stage")).pk)
    except submitting.Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(work)


@course_view(Work, OWNER, ("POST",))
def attach(request: HttpRequest, work: Work, me: Enrolment) -> HttpResponse:
    _require_release(work, me)
    current = work.attachments.filter(current=True)
    if "remove" in request.POST:
        for attachment in (attachment for attachment in current if str(attachment.pk) == request.POST["remove"]):
            _take_off(attachment)
        return _back_to(request, work)
    form = AttachmentForm(request.POST, request.FILES)
    if form.is_valid() and current.count() >= MOST_ATTACHMENTS:
        form.add_error("drawing", _("Remove one of your drawings first."))
    if form.errors:
        return _page(request, work, me, attachment_form=form)
    work.attachments.create(file=form.cleaned_data["drawing"], title=form.title, extension=form.extension)
    return _back_to(request, work)


def _take_off(attachment: Attachment) -> None:
    if attachment.submissions.exists():
        attachment.current = False
        attachment.save(update_fields=["current"])
    else:
        # The row goes first, so that none ever names a file that is gone.
        attachment.delete()
        attachment.file.delete(save=False)


@course_view(Attachment, OWNER_OR_STAFF, READ)
def attachment(request: HttpRequest, attachment: Attachment, me: Enrolment) -> HttpResponseBase:
    return download_file(opened(attachment.file), attachment.title, attachment.extension)


@course_view(Work, STAFF, ("POST",))
def extend(request: HttpRequest, work: Work, me: Enrolment) -> HttpResponse:
    stage = request.GET.get("stage", FINAL)
    if stage not in stages_of(work.assignment):
        raise Http404("no such stage")
    form = ExtensionForm(request.POST, initial={"extension": terms_of(work, stage).extension})
    if not form.is_valid():
        return _page(request, work, me, extension_form=form)
    if form.has_changed():
        deadlines.extend(work, form.cleaned_data["extension"], stage)
    extension = terms_of(work, stage).extension
    if extension and deadlines.due(work, stage=stage) != extension:
        messages.warning(request, _("Saved. The student has more time than this anyway, and keeps it."))
    elif extension and deadlines.returned_at(work, stage=stage):
        messages.warning(request, _("The correction is now due by this time. Empty the field to lift that."))
    return _back_to(request, work)


@course_view(Work, STAFF, READ)
def draft(request: HttpRequest, work: Work, me: Enrolment) -> HttpResponse:
    if work.assignment.by_hand:
        return redirect("answers", work.pk)
    if work.project is None:
        raise Http404("not started")
    notice = _("The saved draft of %(student)s, read-only. It has not been handed in like this.") % {
        "student": work.student
    }
    return sheet_page(request, store.load(work.project), notice=notice)


@course_view(Work, OWNER_OR_STAFF, READ)
def task_sheet(request: HttpRequest, work: Work, me: Enrolment) -> HttpResponse:
    _require_release(work, me)
    if work.variant is None or work.obstacle:
        raise Http404("no variant")
    return download(printing.task_sheet(work), f"{work.assignment} {work.student}", "pdf")
