"""The session engine: a sign-in ends two weeks after it was last used, not after it began."""

from datetime import timedelta
from typing import Any

from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from designer.precompiled import First

# Renewing it with every request would make each page a write.
_RENEWED_AFTER = timedelta(minutes=10)
_stored = First(lambda key: Session.objects.filter(session_key=key))


# Stored sessions are signed with the name of this class.
class SessionStore(db.SessionStore):
    def _get_session_from_db(self) -> Any:
        row, now = _stored(self.session_key or ""), timezone.now()
        if row is None or row.expire_date <= now:
            self._session_key = None
            return None
        if row.expire_date < now + timedelta(seconds=self.get_session_cookie_age()) - _RENEWED_AFTER:
            self.modified = True
        return row
