"""Layers and inertia."""
import math

from clips import DOWN
from rig import places
from stage import Stage, at, expect, near, smooth
from xml_parts import MODES, looping, sub


def test_an_inertial_tween_moves_only_its_own_joints(s: Stage) -> None:
    """A quick glance does not cut the legs' slow tween short."""
    s.write(
        MODES
        + '<state name="A"><branch machine="face"/><playAnimation animation="idle"/><loop/><transition'
        ' mode="b" tween="1" ease="inertial" to="Low"/></state>\n'
        + looping("Low", "low")
        + sub(
            "face",
            "head",
            looping("S", "idle", '<transition mode="look" tween="0.05" ease="inertial" to="T"/>')
            + looping("T", "glance"),
        )
    )
    for a, b in zip(s.track(1.5, "0.2:mode=b"), s.track(1.5, "0.2:mode=b", "0.3:mode=look")):
        near(at(b, "foot.l"), at(a, "foot.l"), 0.002, f"the foot at {a['t']:.3f} s")


def test_an_inertial_tween_runs_on_its_machines_clock(s: Stage) -> None:
    """At a quarter of the speed, a tween of 0.2 s is half done after 0.4 s."""
    s.write(
        '<state name="A"><branch machine="arms"/><playAnimation animation="idle"/><loop/></state>\n'
        + sub(
            "arms",
            "chest",
            looping("S", "idle", '<transition mode="drop" tween="0.2" ease="inertial" to="T"/>')
            + looping("T", "relaxed"),
            ' speed="0.25"',
        )
    )
    rows = s.track(1.2, "0.2:mode=drop")
    expect(math.dist(at(rows[72], "hand.l"), places(DOWN)["hand.l"]) > 0.05, "the tween was over after 0.4 s")
    near(at(rows[-1], "hand.l"), places(DOWN)["hand.l"], 0.003, "the hand at the end")


def test_a_seam_is_no_velocity(s: Stage) -> None:
    """An inertial tween at a loop's 3 mm seam throws nothing about."""
    s.write(
        MODES
        + looping("A", "seam", '<transition mode="b" tween="0.3" ease="inertial" to="Idle"/>')
        + looping("Idle", "idle")
    )
    for time in ("0.9995", "1"):
        near(
            max(abs(at(row, "hips")[1] - 1) for row in s.track(1.5, f"{time}:mode=b")),
            0,
            0.006,
            "the hips' largest stray",
        )


def test_a_layer_with_nothing_to_show_shows_its_parent(s: Stage) -> None:
    """Each kind of sub-machine fades its first segment in from its parent's pose, and not from rest."""
    for kind in ("override", "additive", "modelSpace"):
        s.write(
            '<state name="A"><branch machine="arms"/><playAnimation animation="relaxed"/><loop/></state>\n'
            + sub(
                "arms",
                "chest",
                '<state name="S"><transition mode="go" tween="0.5" to="T"/></state>' + looping("T", "wave"),
                f' blend="{kind}"',
            )
        )
        smooth(s.track(1.1, "0.2:mode=go"), "hand.l", 0.05)
