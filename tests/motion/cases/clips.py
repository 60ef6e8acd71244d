"""The stick figure's clips, by the names that the cases use."""
import math

from rig import Clip, Pose, Vector, X, Y, Z, turn


def stride(seconds: float, velocity: Vector = (0, 0, 0), swing: float = 30) -> Clip:
    def pose(t: float) -> Pose:
        angle = swing * math.sin(2 * math.pi * t / seconds)
        return {
            "at": (velocity[0] * t, 1, velocity[2] * t),
            "thigh.l": turn(X, angle),
            "thigh.r": turn(X, -angle),
        }

    return seconds, pose


def still(pose: Pose, seconds: float = 1) -> Clip:
    return seconds, lambda t: pose


DOWN = {"arm.l": turn(Z, -80), "arm.r": turn(Z, 80)}
BENT = {"elbow.l": turn(Y, -40), "elbow.r": turn(Y, 40)}
CLIPS: dict[str, Clip] = {
    "idle": still({}, 2),
    "relaxed": still(DOWN),
    "bent": still(BENT),
    "walk": stride(1, (0, 0, 1.5)),
    "run": stride(0.6, (0, 0, 4), 50),
    "march": stride(1),
    "left": stride(0.8, (2, 0, 0)),
    "right": stride(0.8, (-2, 0, 0)),
    "back": stride(1.2, (0, 0, -1)),
    "fall": (1, lambda t: {"at": (0, 1 - 0.6 * t, 0)}),
    "fallFast": (0.5, lambda t: {"at": (0, 1 - 1.2 * t, 0)}),
    "low": still({"at": (0, 0.4, 0)}),
    "dash": stride(0.5, (0, 0, 6)),
    "roll": (1, lambda t: {"at": (0, 1, 2 * t), "hips": turn((1, 0.05, 0.1), 360 * t)}),
    "corner": (1, lambda t: {"hips": turn(Y, 90 * t)}),
    "spin": (1, lambda t: {"chest": turn(Y, 360 * t)}),
    "climb": (1, lambda t: {"at": (0, 1 + 2 * t, t)}),
    "nod": (1, lambda t: {"head": turn(X, 20 * math.sin(2 * math.pi * t))}),
    "glance": still({"head": turn(Y, 40)}),
    "wave": (1, lambda t: {"arm.l": turn(Z, 60 * t), "elbow.l": turn(Y, -50 * t), "arm.r": turn(Z, 70)}),
    "stoop": still({"spine": turn(X, 20)}),
    "aimUp": still({"spine": turn(X, -10)}),
    "seam": (1, lambda t: {"at": (0, 1 + 0.003 * t, 0)}),
}
