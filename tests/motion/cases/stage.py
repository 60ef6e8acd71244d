"""Writes a case's files, runs the tool on them, and checks what it prints."""
import json
import math
import os
import pathlib
import subprocess
from typing import Any, Optional

from clips import CLIPS
from rig import Clip, Pose, Vector, gltf

QAM = os.environ.get("QAM", "build/bin/qam")
Row = dict[str, Any]


class Stage:
    """One case's files, and the tool run on them."""

    def __init__(self, folder: pathlib.Path, name: str, seed: int) -> None:
        self.file, self.model, self.seed = folder / f"{name}.qam", folder / f"{name}.gltf", seed

    def write(
        self,
        machine: str,
        puppet: str = "",
        scale: float = 1,
        rest: Optional[Pose] = None,
        more: Optional[dict[str, Clip]] = None,
    ) -> None:
        used = {
            name: clip for name, clip in (CLIPS | (more or {})).items() if f'"{name}"' in machine + puppet
        }
        self.model.write_text(gltf(used, self.seed, scale, rest))
        self.file.write_text(
            f'<qam version="1">\n<machine name="body" start="A">\n{machine}\n</machine>\n'
            f'<puppet name="p" model="{self.model.name}">\n{puppet}\n</puppet>\n</qam>\n'
        )

    def call(self, command: list[str], seconds: float, inputs: tuple[str, ...], *flags: str) -> list[Row]:
        words = [
            *command,
            str(self.file),
            "--seconds",
            str(seconds),
            *(w for i in inputs for w in ("--at", i)),
            *flags,
        ]
        done = subprocess.run(words, capture_output=True, text=True, timeout=120)
        expect(done.returncode == 0, f"exit {done.returncode}: {done.stderr.strip()[:200]}")
        return [json.loads(line) for line in done.stdout.splitlines()]

    def track(self, seconds: float, *inputs: str, fps: int = 120) -> list[Row]:
        return self.call([QAM, "track"], seconds, inputs, "--fps", str(fps))

    def events(self, kind: str, seconds: float, *inputs: str) -> list[Row]:
        return [row for row in self.call([QAM, "run"], seconds, inputs, "--json") if row["kind"] == kind]

    def enters(self, wanted: list[tuple[float, str]], seconds: float, *inputs: str) -> None:
        got = [
            (round(row["t"], 4), row["name"])
            for row in self.events("state", seconds, *inputs)
            if row["name"] != "A"
        ]
        expect(
            got[: len(wanted)] == wanted and bool(got) == bool(wanted),
            f"entered {got[:4]}, expected {wanted}",
        )


def expect(holds: bool, otherwise: str) -> None:
    if not holds:
        raise ValueError(otherwise)


def near(got: Any, wanted: Any, limit: float, what: str) -> None:
    a, b = (v if isinstance(v, (list, tuple)) else [v] for v in (got, wanted))
    expect(
        math.dist(a, b) <= limit,
        f"{what} is {[round(v, 3) for v in a]}, expected {[round(v, 3) for v in b]} within {limit}",
    )


def at(row: Row, joint: str) -> Vector:
    return tuple(row["joints"][joint][12:15])


def smooth(rows: list[Row], joint: str, limit: float) -> None:
    jump, time = max((math.dist(at(a, joint), at(b, joint)), b["t"]) for a, b in zip(rows, rows[1:]))
    expect(jump <= limit, f"{joint} jumps {jump:.3f} m in one step at {time:.3f} s, limit {limit}")


def velocities(rows: list[Row]) -> list[Vector]:
    return [
        tuple((q - p) / (b["t"] - a["t"]) for p, q in zip(a["root"]["position"], b["root"]["position"]))
        for a, b in zip(rows, rows[1:])
    ]
