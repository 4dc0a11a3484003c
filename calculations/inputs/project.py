"""The project as a whole."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from calculations.inputs import lubrication
from calculations.inputs.duty import Duty, train
from calculations.inputs.fields import Record, adopted, asked, choice, number, record, records, reference, words
from calculations.inputs.housing import cooling, housing_kind
from calculations.inputs.joints import COUPLING_TYPES, JOINT_TYPES, Comparison, Joint, PinCoupling
from calculations.inputs.part import Part
from calculations.inputs.shafts import Shaft
from calculations.inputs.stages import STAGE_TYPES, Stage
from calculations.sheet.bounds import APPLICATION_FACTOR, POWER, SPEED
from calculations.sheet.items import PROJECT
from calculations.sheet.text import N_, Text, verbatim
from calculations.sheet.units import KW, RPM
from calculations.tables.drives import SHOCK_CLASSES

FORMAT = 1
MOST_ASKED = 200
LANGUAGES = {
    "en": verbatim("English"),
    "sr-Latn": verbatim("Srpski (latinica)"),
    "sr-Cyrl": verbatim("Српски (ћирилица)"),
    "hr": verbatim("Hrvatski"),
}
EXAMPLE_TITLES = (
    N_("Belt, bevel and helical stages with two outputs"),
    N_("Input shaft of a bevel gearbox: eight hub joints"),
    N_("Conveyor drive: V-belt, reducer and chain"),
    N_("Elastic pin coupling"),
    N_("Final check of an intermediate shaft"),
    N_("Helical gear pair"),
)
SECTION_MODULI = {"exact": N_("exact: π·d³/32 and π·d³/16"), "rounded": N_("rounded: 0,1·d³ and 0,2·d³")}


@dataclass(frozen=True, kw_only=True)
class Motor(Record):
    designation: str | None = words(
        N_("Designation"),
        default=None,
        catalogue="motors",
        hint=N_("Pick a motor from the catalogue, or type its power and speed."),
    )
    power_kW: float | None = number(N_("Rated power"), "P_N", POWER, KW, default=None)
    speed_rpm: float | None = number(N_("Rated speed"), "n_N", SPEED, RPM, default=None)
    shaft: str = reference(N_("Shaft that it drives"), "shaft")


@dataclass(frozen=True, kw_only=True)
class Project(Record):
    title: str = words(N_("Title"), default="")
    course: str = words(N_("Course"), default="", longest=100)
    assignment: str = words(N_("Assignment"), default="", longest=100)
    student: str = words(N_("Student"), default="", longest=100)
    index_number: str = words(N_("Index number"), default="", longest=30)
    language: str | None = choice(
        N_("Language of the sheet"),
        LANGUAGES,
        default=None,
        hint=N_("Without one, the sheet is in the reader’s language."),
    )
    duty: Duty | None = record(N_("Duty of the working machine"), Duty)
    train: tuple[str, ...] = train()
    motor: Motor | None = record(N_("Motor"), Motor)
    application_factor: float | None = number(
        N_("Application factor"),
        "K_A",
        APPLICATION_FACTOR,
        default=None,
        hint=N_("Type it, or leave it empty and choose the two machines. With neither, it is 1."),
    )
    driving_machine: str | None = choice(N_("Driving machine"), SHOCK_CLASSES, default=None)
    driven_machine: str | None = choice(N_("Driven machine"), SHOCK_CLASSES, default=None)
    section_moduli: str = choice(N_("Section moduli"), SECTION_MODULI, default="exact")
    oil_grade: float | None = lubrication.oil_grade()
    oil: str | None = lubrication.oil_kind()
    oil_temperature_C: float | None = lubrication.oil_temperature()
    cleanliness: str | None = lubrication.oil_cleanliness()
    reliability: float | None = lubrication.bearing_reliability()
    housing: str | None = housing_kind()
    cooling: str | None = cooling()
    asked: tuple[str, ...] = asked(N_("What is asked?"), most=MOST_ASKED)
    adopt: Mapping[str, float] = adopted()
    stages: tuple[Stage, ...] = records(N_("Stages"), STAGE_TYPES, most=60)
    shafts: tuple[Shaft, ...] = records(N_("Shafts"), Shaft, most=61)
    joints: tuple[Joint, ...] = records(N_("Joints"), JOINT_TYPES, most=60)
    comparisons: tuple[Comparison, ...] = records(N_("Comparisons of joints"), Comparison, most=10)
    couplings: tuple[PinCoupling, ...] = records(N_("Couplings"), COUPLING_TYPES, most=20)
    # In coursework, the paths of the inputs that the assignment gave. No file holds them.
    given: frozenset[str] | None = field(default=None, compare=False, repr=False)

    @property
    def shown_title(self) -> Text:
        """An example's title is translated, also when its file is calculated."""
        return next((title for title in EXAMPLE_TITLES if title.message == self.title), verbatim(self.title))

    def parts(self) -> Iterator[Part]:
        yield from self.stages
        for shaft in self.shafts:
            yield from (shaft, *shaft.supports, *shaft.elements, *shaft.sections)
        yield from (*self.joints, *self.comparisons, *self.couplings)

    @cached_property
    def by_id(self) -> dict[str, Part]:
        return {part.id: part for part in self.parts()}

    def stage(self, stage_id: str) -> Stage:
        return self._stages[stage_id]

    def shaft(self, shaft_id: str) -> Shaft:
        return self._shafts[shaft_id]

    @cached_property
    def _stages(self) -> dict[str, Stage]:
        return {stage.id: stage for stage in reversed(self.stages)}

    @cached_property
    def _shafts(self) -> dict[str, Shaft]:
        return {shaft.id: shaft for shaft in reversed(self.shafts)}

    def with_shaft(self, shaft: Shaft) -> "Project":
        return replace(self, shafts=tuple(shaft if other.id == shaft.id else other for other in self.shafts))

    def shaft_of(self, element_id: str) -> Shaft:
        return next(shaft for shaft in self.shafts if any(element.id == element_id for element in shaft.elements))

    def part_and_result(self, asked_id: str) -> tuple[str, str]:
        """An entry of `asked`. The result's name is empty where the whole part is asked."""
        part, dot, name = asked_id.rpartition(".")
        return (part, name) if dot and name and asked_id not in self.by_id else (asked_id, "")

    @property
    def prints_everything(self) -> bool:
        """A duty's parts are still to be designed, so asking for its project asks for them all."""
        return not self.asked or (PROJECT in self.asked and self.duty is not None)

    def adopted_values(self) -> dict[str, float]:
        """Every adopted value, by result id."""
        holders = [(PROJECT, self.adopt), *((part.id, part.adopt) for part in self.parts())]
        holders += [(shaft.id, shaft.sizing.adopt) for shaft in self.shafts if shaft.sizing]
        return {f"{part}.{name}": value for part, adopt in holders for name, value in adopt.items()}
