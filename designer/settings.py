"""Settings that are safe for production as they stand. docs/administrators.md lists the environment variables."""

import json
import os
from typing import Any

import dj_database_url
from django.utils.functional import lazy

from designer.accounts.mail.configuration import mail_server
from designer.accounts.outside.configuration import sign_on_provider
from designer.paths import ASSETS, DATA_DIR, STATIC, secret_key

DEBUG = os.environ.get("VRATILO_DEBUG") == "1"
# Lazy, so that `vratilo calc` touches no data folder.
SECRET_KEY = os.environ.get("VRATILO_SECRET_KEY") or lazy(secret_key, str)()
HOSTS = os.environ.get("VRATILO_HOSTS", "").replace(",", " ").split()
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", *HOSTS]

# Behind a proxy that speaks HTTPS, and that alone can reach this server.
HTTPS = os.environ.get("VRATILO_HTTPS") == "1"
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = HTTPS
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = HTTPS
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if HTTPS else 0
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if HTTPS else None
SECURE_REDIRECT_EXEMPT = ["^health/$"]
CSRF_FAILURE_VIEW = "designer.operations.guards.stale_form"

INSTALLED_APPS = [
    "designer",
    "designer.accounts",
    "designer.projects",
    "designer.courses",
    "designer.solids",
    "designer.lti",
    "designer.guests",
    "calculations",
    "django_tasks",
    "django_tasks_db",
    "crispy_forms",
    "crispy_bootstrap5",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "designer.operations.guards.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "designer.accounts.page_language.PageLanguageMiddleware",
    "designer.operations.guards.LimitsMiddleware",
    "designer.guests.middleware.GuestMiddleware",
    "designer.operations.held_forms.SignInMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "designer.courses.exam.ExamMiddleware",
    "designer.projects.middleware.ChangedElsewhereMiddleware",
]
ROOT_URLCONF = "designer.urls"
WSGI_APPLICATION = "designer.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "designer.accounts.site.site_context",
                "designer.guests.visits.guest_context",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]
# Each is in one process's memory, so nothing in it outlives an upgrade.
CACHES = {
    name: {"BACKEND": "django.core.cache.backends.locmem.LocMemCache", "LOCATION": name}
    for name in ("default", "template_fragments")
}
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"

_SQLITE: dict[str, Any] = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": DATA_DIR / "vratilo.sqlite3",
    # Writers queue for the lock at the start of a transaction, rather than failing in its middle.
    "OPTIONS": {"transaction_mode": "IMMEDIATE", "timeout": 20, "init_command": "PRAGMA journal_mode=WAL"},
}
_DATABASE = dj_database_url.config() if os.environ.get("DATABASE_URL") else _SQLITE
DATABASES = {"default": {**_DATABASE, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{validator}"}
    for validator in ("MinimumLengthValidator", "CommonPasswordValidator", "NumericPasswordValidator")
]
SESSION_ENGINE = "designer.operations.sessions"
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "projects"
LOGOUT_REDIRECT_URL = "home"
SIGN_ON = sign_on_provider(os.environ, HTTPS)

# An invitation must outlast a holiday.
PASSWORD_RESET_TIMEOUT = 14 * 24 * 3600

MAIL = mail_server(os.environ, HOSTS)
EMAIL_HOST, EMAIL_PORT, EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = MAIL.host, MAIL.port, MAIL.user, MAIL.password
EMAIL_USE_SSL, EMAIL_USE_TLS = MAIL.security == "tls", MAIL.security == "starttls"
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = MAIL.sender

TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
# No address serves this folder: every file goes out through a view that checks who is asking.
MEDIA_ROOT = os.environ.get("VRATILO_FILES_DIR") or DATA_DIR / "files"
try:
    _STORAGE = dict(json.loads(os.environ.get("VRATILO_STORAGE") or "{}"))
except (ValueError, TypeError):
    raise SystemExit("VRATILO_STORAGE is not a JSON object. Give the file of settings with --env-file.") from None
STORAGES = {
    "default": _STORAGE or {"BACKEND": "designer.operations.storage.DurableStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
DATA_UPLOAD_MAX_NUMBER_FILES = 1
# An assignment's form has two fields for every input on its page.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

LANGUAGE_CODE = "en"
# A browser that asks for plain "sr" gets the first of the two scripts.
LANGUAGES = [("sr-cyrl", "Српски"), ("sr-latn", "Srpski"), ("hr", "Hrvatski"), ("en", "English")]
SITE_LANGUAGE = os.environ.get("VRATILO_LANGUAGE", "").lower()
LANGUAGE_COOKIE_AGE, LANGUAGE_COOKIE_HTTPONLY, LANGUAGE_COOKIE_SAMESITE = 365 * 24 * 3600, True, "Lax"
TIME_ZONE = os.environ.get("VRATILO_TIME_ZONE", "Europe/Belgrade")

STATIC_URL = "/static/"
STATICFILES_DIRS = [STATIC]
# The files are served from the package, so an install needs no collectstatic.
WHITENOISE_USE_FINDERS = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"()": "logging.Formatter" if DEBUG else "designer.operations.logs.WithoutPersonalData"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain", "level": "ERROR"}},
    "root": {"handlers": ["console"], "level": "ERROR"},
}
