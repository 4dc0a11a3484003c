"""What the administrator has set for the whole site."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest

from designer.accounts.models import SiteSettings
from designer.precompiled import First

_stored_settings = First(SiteSettings.objects.all)


def site_settings() -> SiteSettings:
    return _stored_settings() or SiteSettings(pk=1)


def email_is_set_up() -> bool:
    return bool(settings.EMAIL_HOST)


def site_context(request: HttpRequest) -> dict[str, Any]:
    # A template calls these only where it uses them.
    return {
        "sign_up_is_open": lambda: site_settings().open_sign_up,
        "email_is_set_up": email_is_set_up,
        "sign_on_name": settings.SIGN_ON and settings.SIGN_ON.name,
        "languages": settings.LANGUAGES,
    }
