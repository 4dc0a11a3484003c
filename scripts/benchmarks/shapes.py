"""Large projects. Each takes a size from 1 to 10, and at 10 the shapes of `AT_THE_LIMITS` reach the stated limits."""

from collections.abc import Callable
from itertools import cycle, islice
from typing import Any

from calculations.inputs.project import Project
from calculations.inputs.project_file import Document, read_project, write_project
from scripts.benchmarks.projects import example_project


def repeated(project: Project, times: int) -> Project:
    """Its one motor drives this many copies of all the rest."""
    assert project.motor
    document, names = write_project(project), set(project.by_id) - {project.motor.shaft}

    def renamed(value: Any, number: int, field: str = "") -> Any:
        if isinstance(value, dict):
            return {key: renamed(entry, number, key) for key, entry in value.items()}
        if isinstance(value, list):
            return [renamed(entry, number) for entry in value]
        return f"{value}-{number}" if field in ("id", "from", "to", "stage") and value in names else value

    for shaft in document["shafts"]:
        if shaft.get("output") == {}:
            # Only one output can take the rest of the power.
            shaft["output"] = {"power_kW": 1}
    for key in ("stages", "shafts"):
        copies = (renamed(part, number) for number in range(times) for part in document[key])
        document[key] = list({part["id"]: part for part in copies}.values())
    return read_project(document)


def reducers(size: int) -> Project:
    return repeated(example_project("reducer"), size)


def chain(size: int) -> Project:
    """60 gear pairs, each driven by the one before, on 61 shafts in one housing."""
    return read_project(_chain(size))


def fan(size: int) -> Project:
    """60 gear pairs, all driven by the motor's shaft."""
    numbers = range(1, 6 * size + 1)
    shafts = [
        _shaft(number, _gear(number, driven=True), {"id": f"out{number}", "type": "output", "x_mm": 140})
        | {"output": {"power_kW": 0.1}}
        for number in numbers
    ]
    stages = [_pair(number, "W0") for number in numbers]
    return read_project(_drive(stages=stages, shafts=[{"id": "W0", "rotation": "+x"}, *shafts]))


def crowded_shaft(size: int) -> Project:
    """One shaft with 60 segments, 40 elements and 100 sections, each section by both methods."""
    return read_project(_drive(shafts=[_crowded("W0", size)]))


def crowded_shafts(size: int) -> Project:
    """Four such shafts, which are nearly 600 parts."""
    others = [_crowded(f"W{number}", size) | {"power_kW": 5, "speed_rpm": 900} for number in range(4)]
    return read_project({"title": "Demo", "shafts": others})


def joints(size: int) -> Project:
    """60 joints, 10 comparisons and 20 couplings."""
    return read_project(write_project(example_project("hub-joints")) | _seats("I", size) | {"asked": None})


def everything(size: int) -> Project:
    """600 parts: the chain, the joints and more sections, with 200 parts asked and 140 of the longest comments."""
    document = _chain(size) | _seats("W0", size)
    room = 60 * size - len(read_project(document).by_id)
    for number, shaft in enumerate(islice(cycle(document["shafts"]), room)):
        shaft["sections"].append({"id": f"more{number}", "x_mm": 35 + 10 * len(shaft["sections"])})
    commented = [section for shaft in document["shafts"] for section in shaft["sections"]][: 14 * size]
    for section in commented:
        section["comment"] = ("The section is safe. " * 200)[:4000]
    return read_project(document | {"asked": list(read_project(document).by_id)[-20 * size :]})


AT_THE_LIMITS: dict[str, Callable[[int], Project]] = {
    "chain": chain,
    "fan": fan,
    "shaft": crowded_shaft,
    "joints": joints,
    "all": everything,
}


def _drive(**parts: list[Document]) -> Document:
    return {"title": "Demo", "motor": {"shaft": "W0", "power_kW": 7.5, "speed_rpm": 1450}, **parts}


def _chain(size: int) -> Document:
    last = 6 * size
    shafts = [
        _shaft(
            number,
            _gear(number, driven=True) if number else {"id": "in", "type": "motor", "x_mm": 250},
            _gear(number + 1, driven=False) if number < last else {"id": "out", "type": "output", "x_mm": 250},
        )
        for number in range(last + 1)
    ]
    shafts[0]["rotation"] = "+x"
    return _drive(stages=[_pair(number, f"W{number - 1}") for number in range(1, last + 1)], shafts=shafts)


def _pair(number: int, driving: str) -> Document:
    gears = {"z1": 30, "z2": 31, "module_mm": 4, "width1_mm": 50, "width2_mm": 45, "efficiency": 0.99}
    steel = {"material1": "16MnCr5", "material2": "16MnCr5", "quality": 6}
    hardened = dict.fromkeys(("treatment1", "treatment2"), "case_hardened")
    return {
        "id": f"s{number}",
        "type": "cylindrical",
        "from": driving,
        "to": f"W{number}",
        **gears,
        **steel,
        **hardened,
    }


def _gear(stage: int, driven: bool) -> Document:
    place = {"x_mm": 60, "mesh_angle_deg": 270} if driven else {"x_mm": 140, "mesh_angle_deg": 90}
    return {"id": f"z{2 * stage - 1 + driven}", "type": "gear", "stage": f"s{stage}", **place}


def _shaft(number: int, *elements: Document) -> Document:
    segments = ((30, 35), (60, 40), (20, 48), (60, 40), (30, 35), (80, 30))
    return {
        "id": f"W{number}",
        "material": "C45",
        "segments": [{"length_mm": length, "diameter_mm": diameter} for length, diameter in segments],
        "supports": [
            {"id": f"A{number}", "x_mm": 15, "bearing": "6207", "locating": True},
            {"id": f"B{number}", "x_mm": 185, "bearing": "6207"},
        ],
        "elements": list(elements),
        "sections": [{"id": f"seat{number}", "x_mm": 60, "notch": "keyway"}],
    }


def _crowded(name: str, size: int) -> Document:
    length = 6 * size * 20
    forces = [
        {"id": f"{name}F{at}", "type": "force", "x_mm": 25 + at * 29, "Fy_N": 100 + at, "Fz_N": 50}
        for at in range(4 * size - 2)
    ]
    ends = [
        {"id": f"{name}in", "type": "motor", "x_mm": 30},
        {"id": f"{name}out", "type": "output", "x_mm": length - 30},
    ]
    return {
        "id": name,
        "material": "C45",
        "rotation": "+x",
        "segments": [{"length_mm": 20, "diameter_mm": 50 + min(at, 6 * size - 1 - at)} for at in range(6 * size)],
        "supports": [
            {"id": f"{name}A", "x_mm": 10, "bearing": "6210", "locating": True},
            {"id": f"{name}B", "x_mm": length - 10, "bearing": "6210"},
        ],
        "elements": [*ends, *forces],
        "sections": [{"id": f"{name}S{at}", "x_mm": 21 + at * 10, "method": "both"} for at in range(10 * size)],
    }


def _seats(shaft: str, size: int) -> Document:
    kinds, coupled = (write_project(example_project(name)) for name in ("hub-joints", "pin-coupling"))
    seat = {"shaft": shaft, "hub_material": "E295", "diameter_mm": 40, "length_mm": 70, "hub_diameter_mm": 98}
    coupling = coupled["couplings"][0] | {"shaft": shaft, "keys": None}
    return {
        "joints": [
            joint | {"id": f"joint{at}", "shaft": shaft}
            for at, joint in enumerate(islice(cycle(kinds["joints"]), 6 * size))
        ],
        "comparisons": [seat | {"id": f"comparison{at}"} for at in range(size)],
        "couplings": [coupling | {"id": f"coupling{at}"} for at in range(2 * size)],
    }
