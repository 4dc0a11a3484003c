"""Reading and writing the project file.

Reading refuses what cannot be stored: a wrong type or range, an unknown field, a name that is missing or used twice.
What is merely unfinished or contradictory is read, and `calculate` reports it.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache
from itertools import accumulate
from typing import Any

from calculations.inputs.decoding import decoded, line_of
from calculations.inputs.duty import with_motor_shaft
from calculations.inputs.fields import Kind, Record, Spec, specs
from calculations.inputs.naming import name_parts
from calculations.inputs.numbers import Unreadable, read_number
from calculations.inputs.part import NAME_LENGTH, Part
from calculations.inputs.project import FORMAT, Project
from calculations.inputs.shafts import Shaft
from calculations.sheet.items import PROJECT, Problem
from calculations.sheet.text import N_, PartId, Text

Document = dict[str, Any]

LARGEST_FILE_BYTES, MOST_PARTS, DEEPEST = 1_000_000, 600, 20
_ADOPTED_NAME = Spec(kind=Kind.WORDS, label=N_("Name"), longest=NAME_LENGTH)


class BadProject(ValueError):
    def __init__(self, problems: list[Problem]) -> None:
        super().__init__("; ".join(f"{part}, {field}: {message}" for part, field, message in problems))
        self.problems = problems


def load_project(content: bytes) -> Project:
    """A project from the bytes of its file."""
    if len(content) > LARGEST_FILE_BYTES:
        raise _refusal(N_("The file is larger than 1 MB, so it is not a project file."))
    try:
        text = decoded(content)
        if _depth(text) > DEEPEST:
            raise _refusal(N_("This is not a project file: it nests more than {most} levels deep.", most=DEEPEST))
        document = json.loads(text, object_pairs_hook=_without_repeats)
    except BadProject:
        raise
    except UnicodeDecodeError as error:
        message = N_("Line {line} has letters that cannot be read. Save the file as UTF-8.", line=line_of(error))
        raise _refusal(message) from None
    except json.JSONDecodeError as error:
        message = N_(
            "This is not a project file: it stops being JSON at line {line}, column {column}.",
            line=error.lineno,
            column=error.colno,
        )
        raise _refusal(message) from None
    except ValueError:
        raise _refusal(N_("This is not a project file. Choose a .json file that Vratilo exported.")) from None
    return read_project(document)


def read_project(document: object) -> Project:
    if not isinstance(document, dict):
        raise _refusal(N_("This is not a project file. Choose a .json file that Vratilo exported."))
    fields = dict(with_motor_shaft(document))
    version = fields.pop("format", FORMAT)
    if version not in (FORMAT, str(FORMAT)) or isinstance(version, bool):
        raise _refusal(
            N_("This version of Vratilo reads project files of format {known} only.", known=FORMAT), "format"
        )
    if _count_parts(fields) > MOST_PARTS:
        raise _refusal(N_("A project can have at most {most} parts.", most=MOST_PARTS))
    reader = _Reader()
    project = reader.record(Project, fields, PROJECT, "")
    problems = reader.problems or _naming_problems(project)
    if problems:
        raise BadProject(problems)
    name_parts(project)
    return project


def write_project(project: Project) -> Document:
    return {"format": FORMAT, **write_record(project)}


def write_record(record: Record) -> Document:
    document: Document = {"id": record.id} if isinstance(record, Part) else {}
    if isinstance(record, Part) and record.type:
        document["type"] = record.type
    for name, spec in specs(type(record)).items():
        if record.gives(name):
            document[spec.key] = written(getattr(record, name))
    return document


def written(value: object) -> object:
    if isinstance(value, Record):
        return write_record(value)
    if isinstance(value, tuple):
        return [written(entry) for entry in value]
    if isinstance(value, PartId):
        return str(value)
    if isinstance(value, Mapping):
        return {name: written(entry) for name, entry in value.items()}
    return int(value) if isinstance(value, float) and value.is_integer() else value


def as_file(document: Document, indent: int = 2, most_bytes: int = LARGEST_FILE_BYTES) -> bytes:
    """Without indentation where that would make it too large to be read again."""
    content = f"{json.dumps(document, indent=indent, ensure_ascii=False)}\n".encode()
    if len(content) > most_bytes:
        return json.dumps(document, separators=(",", ":"), ensure_ascii=False).encode()
    return content


def check_file_size(project: Project) -> None:
    """Raises BadProject if its file could not be read again."""
    if len(as_file(write_project(project))) > LARGEST_FILE_BYTES:
        raise _refusal(N_("The project would be larger than the 1 MB that its file can hold. Shorten some comments."))


def _count_parts(document: Document) -> int:
    """Before any is read, so that too many are refused at once. A list that is too long has its own refusal."""

    def listed(holder: object, of: type[Record], *keys: str) -> list[object]:
        found = {key: holder.get(key) for key in keys} if isinstance(holder, dict) else {}
        usable = (each for key, each in found.items() if isinstance(each, list) and len(each) <= specs(of)[key].longest)
        return [entry for entries in usable for entry in entries]

    shafts = listed(document, Project, "shafts")
    on_shafts = sum(len(listed(shaft, Shaft, "supports", "elements", "sections")) for shaft in shafts)
    return len(shafts) + on_shafts + len(listed(document, Project, "stages", "joints", "comparisons", "couplings"))


def _depth(text: str) -> int:
    # A string that never ends must match too, or the search would start again at each of its quotation marks.
    brackets = re.findall(r"[][{}]", re.sub(r'"(?:[^"\\]+|\\.?)*+"?', "", text, flags=re.DOTALL))
    return max(accumulate(1 if bracket in "[{" else -1 for bracket in brackets), default=0)


def _refusal(message: Text, field: str = "") -> BadProject:
    return BadProject([Problem(PROJECT, field, message)])


def _without_repeats(pairs: list[tuple[str, Any]]) -> Document:
    document = dict(pairs)
    if len(document) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise _refusal(N_("“{key}” stands twice in one part. Remove one.", key=_printable(key)), _printable(key))
    return document


def _printable(typed: str) -> str:
    return "".join(char if char.isprintable() else "?" for char in typed[:NAME_LENGTH])


class _Reader:
    """Gathers every problem of a document in one pass. A record with problems is read as None."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []
        # A part and every reference to it share one object, which learns the part's name once all is read.
        self.part_id = cache(PartId)

    def complain(self, part: str, field: str, message: Text) -> None:
        self.problems.append(Problem(part, field.rstrip("."), message))

    def record(self, of: type[Record] | Mapping[str, type[Record]], raw: object, part: str, path: str) -> Any:
        if not isinstance(raw, dict):
            return self.complain(part, path, N_("Write this as an object with named fields."))
        fields = {key: value for key, value in raw.items() if value is not None}
        name = fields.get("id")
        if (isinstance(of, Mapping) or issubclass(of, Part)) and isinstance(name, str) and name:
            part, path = _printable(name), ""
        if isinstance(of, Mapping):
            chosen = fields.pop("type", None)
            if not isinstance(chosen, str) or chosen not in of:
                return self.complain(part, path + "type", N_("Choose one of: {choices}.", choices=list(of)))
            of = of[chosen]
        before = len(self.problems)
        values = {}
        for attribute, spec in specs(of).items():
            if spec.key in fields:
                values[attribute] = self.value(spec, fields.pop(spec.key), part, path + spec.key)
            elif spec.required:
                self.complain(part, path + spec.key, N_("This field is required."))
        for key in map(_printable, list(fields)[:10]):
            known = [spec.key for spec in specs(of).values()]
            message = N_(
                "There is no field “{key}” here. Remove it, or use one of: {known}.",
                key=key,
                known=get_close_matches(key, known) or known,
            )
            self.complain(part, path + key, message)
        return of(**values, stated=frozenset(values)) if len(self.problems) == before else None

    def value(self, spec: Spec, raw: object, part: str, path: str) -> Any:
        if spec.kind is Kind.RECORD:
            return self.record(spec.record, raw, part, f"{path}.")
        if spec.kind is Kind.ADOPTED:
            return self.adopted(spec, raw, part, path)
        try:
            if spec.kind is Kind.RECORDS:
                entries = enumerate(spec.listed(raw), 1)
                return tuple(self.record(spec.record, entry, part, f"{path}.{at}.") for at, entry in entries)
            value = spec.read(raw)
        except Unreadable as error:
            message = N_("{fault} {hint}", fault=error.message, hint=spec.hint) if spec.hint else error.message
            return self.complain(part, path, message)
        if spec.kind is Kind.REFERENCES:
            return tuple(map(self.part_id, value))
        return self.part_id(value) if spec.refers_to or spec.key == "id" else value

    def adopted(self, spec: Spec, raw: object, part: str, path: str) -> Any:
        if not isinstance(raw, dict):
            return self.complain(part, path, N_("Write this as an object with named fields."))
        if len(raw) > spec.longest:
            return self.complain(part, path, spec.too_many)
        values = {}
        for name, typed in raw.items():
            try:
                if "." in _ADOPTED_NAME.read(name):
                    raise Unreadable(N_("Write the name of the value alone, without its part."))
                values[name] = read_number(typed, spec.bounds)
            except Unreadable as error:
                self.complain(part, f"{path}.{_printable(name)}", error.message)
        return values


def _naming_problems(project: Project) -> list[Problem]:
    problems = [
        Problem(name, "id", N_("Two parts are called “{name}”. Rename one.", name=name))
        for name, count in Counter(part.id for part in project.parts()).items()
        if count > 1
    ]
    holders: list[tuple[str, str, Record]] = [(part.id, "", part) for part in project.parts()]
    if project.motor:
        holders.append((PROJECT, "motor.", project.motor))
    of_kind: dict[str, dict[str, None]] = defaultdict(dict)
    for each in project.parts():
        of_kind[each.kind][each.id] = None
    for part, path, holder in holders:
        for attribute, spec in specs(type(holder)).items():
            target = getattr(holder, attribute)
            if not spec.refers_to or target is None:
                continue
            known = of_kind[spec.refers_to]
            for name in target if isinstance(target, tuple) else (target,):
                if name not in known:
                    message = (
                        N_(
                            "“{name}” is not among the parts that can stand here: {known}.",
                            name=name,
                            known=list(known),
                        )
                        if known
                        else N_("The project has no part “{name}”. Add it first.", name=name)
                    )
                    problems.append(Problem(part, path + spec.key, message))
    for name in dict.fromkeys(project.part_and_result(entry)[0] for entry in project.asked):
        if name != PROJECT and name not in project.by_id:
            problems.append(Problem(PROJECT, "asked", N_("The project has no part “{name}”. Add it first.", name=name)))
    return problems
