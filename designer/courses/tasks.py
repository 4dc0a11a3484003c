"""What the background worker does."""

import logging
import zipfile
from functools import partial
from tempfile import TemporaryFile
from typing import Any

from django.core.files import File
from django.db import InterfaceError, OperationalError
from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _
from django_tasks import task

from designer.courses import printing
from designer.courses.models import Archive, Assignment, Attachment, Comment, Submission
from designer.courses.ordering import surname_key
from designer.courses.review import pictures
from designer.downloads import file_name
from designer.language import in_language

# The worker starts a task again that has ended with one of these.
DATABASE_AWAY = (InterfaceError, OperationalError)
# The files of a ZIP that are put in between two notes of its progress.
_NOTED_EVERY = 10


@task()
def print_submission(pk: int) -> None:
    if submission := Submission.objects.select_related("work__assignment__course").filter(pk=pk).first():
        printing.stored_pdf(submission)
        pictures.pages_of(submission)


# After the sheets, which a whole year may be waiting for.
@task(priority=-10)
def print_reviews(keys: list[int]) -> None:
    """Ahead of need, so that the class's ZIP has only files to copy."""
    for pk in keys:
        if submission := Submission.objects.filter(pk=pk).first():
            printing.pdf_with_review(submission)


def order_archive(archive: Archive) -> None:
    """One that has only files to copy goes before the sheets that wait for other assignments."""
    unprinted = Submission.objects.filter(work__assignment=archive.assignment, pdf="")
    build_archive.using(priority=0 if unprinted.exists() else 5).enqueue(archive.pk)


@task()
def build_archive(pk: int) -> None:
    progress = Archive.objects.filter(pk=pk)
    if (archive := progress.first()) is None or archive.file:
        return
    submissions = _handed_in(archive.assignment)
    progress.update(total=len(submissions), done=0, failed=False)
    left_out = []
    try:
        with TemporaryFile() as content:
            with zipfile.ZipFile(content, "w") as bundle:
                for done in range(1, len(submissions) + 1):
                    # Taken off the list, so that the sheets that were read do not pile up.
                    submission = submissions.pop(0)
                    if is_unprinted := not submission.pdf:
                        # Another worker may have printed it since.
                        submission.refresh_from_db(fields=["pdf"])
                    is_reviewed = bool(submission.review_version or submission.has_remarks)
                    left_out += _add(bundle, submission, archive.with_comments and is_reviewed)
                    if is_unprinted or done % _NOTED_EVERY == 0 or not submissions:
                        progress.update(done=done)
                if left_out:
                    with in_language(archive.assignment.course.language):
                        bundle.writestr(file_name(_("left out"), "txt"), "\n".join(left_out))
            archive.file.save("archive", File(content), save=False)
    except DATABASE_AWAY:
        raise
    except Exception:
        progress.update(failed=True)
        raise
    if not progress.update(file=archive.file.name, left_out=left_out):
        archive.file.delete(save=False)


def _handed_in(assignment: Assignment) -> list[Any]:
    """Each student's latest of each stage, by surname."""
    counting = (
        Submission.objects.counting()
        .filter(work__in=assignment.current_works())
        .annotate(has_remarks=Exists(Comment.objects.filter(submission=OuterRef("pk"))))
        .select_related("work__student__user", "work__assignment__course", "reviewer")
        .prefetch_related("attachments")
    )
    with in_language(assignment.course.language):
        return sorted(counting, key=lambda submission: surname_key(submission.work.student))


def _add(bundle: zipfile.ZipFile, submission: Submission, with_comments: bool) -> list[str]:
    """Returns the names of the files that could not be had, since one of those must not stop the others."""
    user = submission.work.student.user
    # The receipt keeps two students of one name apart.
    stem = f"{file_name(f'{user.index_number} {user.get_full_name()}')}-{submission.receipt}"
    if submission.stage:
        with in_language(submission.work.assignment.course.language):
            stem = f"{file_name(submission.stage_title)}/{stem}"
    files = {f"{stem}.pdf": partial(printing.pdf_with_review if with_comments else printing.stored_pdf, submission)}
    for number, attachment in enumerate(submission.attachments.all(), 1):
        files[f"{stem}/{number}-{file_name(attachment.title, attachment.extension)}"] = partial(_read, attachment)
    left_out = []
    for name, read in files.items():
        try:
            content = read()
        except DATABASE_AWAY:
            raise
        except Exception:
            logging.getLogger(__name__).exception("A file is left out of a ZIP")
            left_out.append(name)
        else:
            bundle.writestr(name, content)
    return left_out


def _read(attachment: Attachment) -> bytes:
    with attachment.file.open("rb") as file:
        return file.read()
