"""Blends and their markers."""
import subprocess

from stage import QAM, Stage, at, expect, near, smooth, velocities
from xml_parts import MODES, ROOT, V, blend, looping, steps


def test_at_a_point_a_blend_is_that_clip(s: Stage) -> None:
    """Another point's footstep markers do not hurry or slow it."""
    s.write(
        '<parameter name="v" value="4"/>\n' + looping("A", "move"),
        ROOT + steps("walk", 0, 0.5) + steps("run", 0.1, 0.52) + blend("move", {"walk": 1.5, "run": 4}),
    )
    for v in velocities(s.track(1.5)):
        near(v[2], 4, 0.05, "the speed")


def test_a_blend_that_plays_once_starts_at_its_start(s: Stage) -> None:
    """Markers do not turn a fall into a cycle that can begin anywhere."""
    s.write(
        '<parameter name="v" value="1"/><state name="A"><playAnimation animation="drop"/></state>',
        steps("fall", 0.3, 0.8) + steps("fallFast", 0.05, 0.3) + blend("drop", {"fall": 0, "fallFast": 1}),
    )
    rows = s.track(0.7)
    near([at(rows[0], "hips")[1], at(rows[-1], "hips")[1]], [1, 0.4], 0.01, "the hips' first and last height")


def test_a_marker_fires_once_a_cycle_as_the_lead_changes(s: Stage) -> None:
    """One that both points have is neither doubled nor lost when the heavier point changes in between."""
    breath = '<animation name="{}"><marker name="breath" time="{}"/></animation>\n'
    s.write(
        V + looping("A", "move"),
        breath.format("march", 0.3) + breath.format("nod", 0.7) + blend("move", {"march": 0, "nod": 1}),
    )
    heard = s.events("event", 2.99, "0.5:param.v=1", "1.5:param.v=0")
    expect(
        [int(row["t"]) for row in heard] == [0, 1, 2],
        f"heard at {[round(row['t'], 2) for row in heard]}, expected once in each second",
    )


def test_a_blend_has_the_windows_of_its_heaviest_point(s: Stage) -> None:
    """The second point's hit box opens and closes when that point is all that shows."""
    s.write(
        '<parameter name="v" value="1"/><state name="A"><playAnimation animation="hit"/></state>',
        '<animation name="nod"><window name="hitBox" from="0.2" to="0.6"/></animation>'
        + blend("hit", {"march": 0, "nod": 1}),
    )
    got = [round(row["t"], 3) for kind in ("open", "close") for row in s.events(kind, 1)]
    expect(got == [0.2, 0.6], f"the window opened and closed at {got}, expected [0.2, 0.6]")


def test_a_fallback_can_be_a_blend(s: Stage) -> None:
    """A blend is played like any animation."""
    s.write(
        V + '<fallback animation="limp" use="move"/>\n' + looping("A", "limp"),
        ROOT + blend("move", {"walk": 0, "run": 1}),
    )
    near(s.track(2)[-1]["root"]["position"], (0, 0, 3), 0.01, "the travel")


def test_two_blends_cannot_share_a_name(s: Stage) -> None:
    """It is an error, as for two animations."""
    s.write(
        V + looping("A", "move"), blend("move", {"walk": 0, "run": 1}) + blend("move", {"idle": 0, "run": 1})
    )
    expect(
        subprocess.run([QAM, "check", str(s.file)], capture_output=True).returncode == 1,
        "`qam check` accepts it",
    )


def test_keeping_time_works_with_a_speed_parameter(s: Stage) -> None:
    """The next segment starts as far into its clip as the last one was."""
    play = '<playAnimation animation="fall" speedParameter="v"/>'
    s.write(
        MODES
        + f'<parameter name="v" value="0.5"/><state name="A">{play}<transition mode="b" tween="0" keep="time"'
        f' to="B"/></state><state name="B">{play}</state>'
    )
    smooth(s.track(1.2, "0.6:mode=b"), "hips", 0.01)
