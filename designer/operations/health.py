"""Whether the site works, for a load balancer or a monitor."""

from datetime import timedelta

from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.db.models import Q
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from django_tasks_db.models import DBTaskResult, get_date_max

from designer.operations import rush

_PATIENCE = timedelta(minutes=2)


@login_not_required
@never_cache
@require_safe
def health(request: HttpRequest) -> JsonResponse:
    """A stalled worker is reported with 200, since the pages and submitting still work."""
    lately, tasks = timezone.now() - _PATIENCE, DBTaskResult.objects
    try:
        waiting = tasks.ready().count() + rush.held().count()
        # An e-mail that waits for its next try is not overdue.
        due = tasks.filter(Q(run_after__lt=lately) | Q(run_after=get_date_max()))
        overdue = due.filter(finished_at=None, enqueued_at__lt=lately).exists()
        stalled = overdue and not tasks.filter(Q(started_at__gt=lately) | Q(finished_at__gt=lately)).exists()
    except Error:
        return JsonResponse({"database": "down"}, status=503)
    return JsonResponse({"database": "ok", "worker": "stalled" if stalled else "ok", "waiting": waiting})
