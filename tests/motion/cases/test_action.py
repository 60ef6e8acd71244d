"""What the hero of an action game needs."""
import math

from clips import CLIPS
from rig import X, places, turn
from stage import Stage, at, expect, near
from xml_parts import MODES, ROOT, V, blend, looping, sub


def test_a_blend_travels_at_the_speed_asked(s: Stage) -> None:
    """With pace="velocity" the parameter is metres a second, whatever the clips' lengths."""
    s.write(
        V + looping("A", "move"), ROOT + blend("move", {"idle": 0, "walk": 1.5, "run": 4}, ' pace="velocity"')
    )
    for speed in (0.6, 2.75, 3.5):
        near(
            s.track(3, f"0:param.v={speed}")[-1]["root"]["position"],
            (0, 0, 3 * speed),
            0.06 * speed,
            f"the travel in 3 s at {speed} m/s",
        )


def test_a_blend_travels_in_the_direction_asked(s: Stage) -> None:
    """In a plane the parameters are the velocity's x and z."""
    s.write(
        V + '<parameter name="w"/>\n' + looping("A", "move"),
        ROOT
        + blend(
            "move",
            {
                "idle": (0, 0),
                "walk": (0, 1.5),
                "run": (0, 4),
                "left": (2, 0),
                "right": (-2, 0),
                "back": (0, -1),
            },
            ' y="w" pace="velocity"',
        ),
    )
    for x, z in ((0.4, 3), (1, 1), (-0.8, -0.4)):
        near(
            s.track(3, f"0:param.v={x}", f"0:param.w={z}")[-1]["root"]["position"],
            (3 * x, 0, 3 * z),
            0.06 * math.hypot(x, z),
            "the travel in 3 s",
        )


def test_a_point_can_be_a_segment_or_a_blend(s: Stage) -> None:
    """Anything that can be played can be a point."""
    s.write(
        '<parameter name="v" value="1"/><parameter name="w" value="1"/>\n' + looping("A", "outer"),
        '<animation name="sinking" clip="fall" from="0.5"/><blend name="inner" x="w"><point animation="idle"'
        ' x="0"/><point animation="sinking" x="1"/></blend>\n'
        + blend("outer", {"march": 0, "inner": 1}),
    )
    near(at(s.track(0.25)[-1], "hips")[1], 0.55, 0.003, "the hips' height")


def test_an_author_says_what_cycles(s: Stage) -> None:
    """cycle="false" stops a segment at its end as it fades: 0.9 s at full weight, and 0.1 s at 7/8."""
    s.write(
        MODES
        + looping("A", "walk", '<transition mode="b" tween="0.4" to="Idle"/>')
        + looping("Idle", "idle"),
        ROOT + '<animation name="walk" cycle="false"/>',
    )
    near(s.track(2, "0.9:mode=b")[-1]["root"]["position"], (0, 0, 1.48125), 0.01, "the travel")


def test_a_sub_machine_can_carry_the_body(s: Stage) -> None:
    """With rootMotion="true" its travel replaces its parent's: a dash of 3 m within 1.5 s of walking."""
    s.write(
        looping("A", "walk", '<transition mode="dash"><branch machine="act"/></transition>')
        + sub(
            "act",
            "hips",
            '<state name="S"><playAnimation animation="dash"/><merge/></state>',
            ' rootMotion="true"',
        ),
        ROOT,
    )
    near(s.track(2, "0.5:mode=dash")[-1]["root"]["position"], (0, 0, 5.25), 0.02, "the travel")


def test_a_climb_lifts_the_body(s: Stage) -> None:
    """A clip names the axes that are taken out of it."""
    s.write(
        '<state name="A"><playAnimation animation="climb"/></state>',
        '<rootMotion joint="hips"><travel clip="climb" take="x y z"/></rootMotion>',
    )
    row = s.track(1.2)[-1]
    near([*row["root"]["position"], *at(row, "hips")], (0, 2, 1, 0, 1, 0), 0.01, "the travel and the hips")


def test_an_additive_layer_has_a_reference_pose(s: Stage) -> None:
    """A held aim of 10 degrees up, against the reference, straightens a stoop of 20 to 10."""
    s.write(
        '<state name="A"><branch machine="aim"/><playAnimation animation="stoop"/><loop/></state>\n'
        + sub("aim", "spine", looping("S", "aimUp"), ' blend="additive" reference="idle"')
    )
    near(at(s.track(0.3)[-1], "head"), places({"spine": turn(X, 10)})["head"], 0.003, "the head")


def test_a_request_waits_for_its_window(s: Stage) -> None:
    """Early, it waits for the window; inside, it runs at once; late, it waits for the sequence's end."""
    s.write(
        '<state name="A"><playAnimation animation="wave"/><transition mode="hit" tween="0.1" during="combo"'
        ' to="B"/></state>\n'
        + looping("B", "idle"),
        '<animation name="wave"><window name="combo" from="0.4" to="0.7"/></animation>',
    )
    for asked, begins in ((0.1, 0.4), (0.5, 0.5), (0.8, 1)):
        s.enters([(begins, "B")], 2, f"{asked}:mode=hit")


def test_curves_blend_as_poses_do(s: Stage) -> None:
    """An animation that lacks a curve counts as 0."""
    s.write(
        MODES + looping("A", "march", '<transition mode="b" tween="0.4" to="B"/>') + looping("B", "idle"),
        (
            '<animation name="march"><curve name="grip"><key time="0" value="0"/><key time="1"'
            ' value="2"/></curve></animation>'
        ),
    )
    rows = s.track(0.6, "0.4:mode=b")
    near(
        [rows[24].get("curves", {}).get("grip", -1), rows[72].get("curves", {}).get("grip", -1)],
        [0.4, 0.6],
        0.005,
        "the curve at 0.2 and 0.6 s",
    )


def test_the_host_plays_a_clip_that_no_state_names(s: Stage) -> None:
    """It shows over the machine, which runs on underneath and is in phase when the clip ends."""
    s.write(looping("A", "march"), '<animation name="wave"/>')
    rows = s.track(1.75, "0.25:play=wave")
    near(at(rows[90], "hand.l"), places(CLIPS["wave"][1](0.5))["hand.l"], 0.004, "the hand during the clip")
    near(at(rows[-1], "foot.l"), places(CLIPS["march"][1](0.75))["foot.l"], 0.004, "the foot after it")


def test_a_tail_swings_and_settles_at_any_frame_rate(s: Stage) -> None:
    """It lags behind a turn, keeps its length and comes back; 30 and 120 frames a second agree."""
    s.write(
        '<state name="A"><playAnimation animation="corner"/></state>', '<spring joint="tail1" gravity="0"/>'
    )
    slow, quick = s.track(6, fps=30), s.track(6)
    expect(
        math.dist(at(quick[24], "tail3"), places(CLIPS["corner"][1](0.2))["tail3"]) > 0.01,
        "the tail is rigid",
    )
    for a, b in zip(slow, quick[::4]):
        near(at(a, "tail3"), at(b, "tail3"), 0.01, f"the tip at {a['t']:.2f} s")
        near(math.dist(at(b, "tail2"), at(b, "tail3")), 0.2, 0.002, "a bone's length")
    near(at(quick[-1], "tail3"), places(CLIPS["corner"][1](1))["tail3"], 0.005, "the tip at rest")
