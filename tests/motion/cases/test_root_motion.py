"""Root motion."""
import math

from stage import Stage, expect, near, velocities
from xml_parts import ROOT, blend, looping


def test_a_turn_is_a_turn(s: Stage) -> None:
    """The plain case, at any frame rate."""
    s.write('<state name="A"><playAnimation animation="corner"/></state>', ROOT)
    for fps in (2, 120):
        near(s.track(1.5, fps=fps)[-1]["root"]["yaw"], math.pi / 2, 0.01, "the heading")


def test_a_roll_keeps_its_heading(s: Stage) -> None:
    """Hips that go over the top, a little askew, have not turned about the vertical."""
    s.write('<state name="A"><playAnimation animation="roll"/></state>', ROOT)
    rows = s.track(1.2)
    near(max(abs(row["root"]["yaw"]) for row in rows), 0, 0.3, "the largest heading")
    near(
        [*rows[-1]["root"]["position"], rows[-1]["root"]["yaw"]],
        (0, 0, 2, 0),
        0.02,
        "the travel and the heading",
    )


def test_a_change_of_speed_is_gradual(s: Stage) -> None:
    """With smoothing, the speed goes from a run's to a walk's with no leap and no overshoot."""
    s.write(
        '<parameter name="v" value="4" smoothing="0.4"/>\n' + looping("A", "move"),
        ROOT + blend("move", {"walk": 1.5, "run": 4}),
    )
    speeds = [v[2] for v in velocities(s.track(1.5, "0.5:param.v=1.5"))]
    expect(
        1.47 <= min(speeds) and max(speeds) <= 4.05,
        f"the speed ranges from {min(speeds):.2f} to {max(speeds):.2f} m/s, expected 1.5 to 4",
    )
    near(
        max(abs(b - a) for a, b in zip(speeds, speeds[1:])),
        0,
        0.25,
        "the largest change of speed in one step",
    )


def test_a_mirror_travels_the_other_way(s: Stage) -> None:
    """Travel that was given to a clip made in place is mirrored with it."""
    s.write(
        looping("A", "other"),
        '<rootMotion joint="hips"><travel clip="march" x="1"/></rootMotion><mirror name="other" of="march"/>',
    )
    near(s.track(2)[-1]["root"]["position"], (-2, 0, 0), 0.01, "the travel")
