"""Segments that fade out."""
from stage import Stage, at, near, smooth
from xml_parts import MODES, ROOT, V, blend, looping


def test_a_blend_that_plays_once_holds_its_end(s: Stage) -> None:
    """A fall from a blend stays down while it fades, as a fall from one clip does."""
    for ease in ("linear", "inertial"):
        s.write(
            V
            + f'<state name="A"><playAnimation animation="drop"/><transition tween="0.3" ease="{ease}"'
            ' to="Low"/></state>\n'
            + looping("Low", "low"),
            blend("drop", {"fall": 0, "fallFast": 1}),
        )
        for row in s.track(1.5)[121:]:
            near(at(row, "hips")[1], 0.4, 0.04, f"the hips' height at {row['t']:.3f} s with a {ease} tween")


def test_a_move_that_ends_as_it_began_does_not_replay(s: Stage) -> None:
    """A dash of 3 m is 3 m long, whatever tween follows it."""
    s.write(
        '<state name="A"><playAnimation animation="dash"/><transition tween="0.4" to="Idle"/></state>\n'
        + looping("Idle", "idle"),
        ROOT,
    )
    near(s.track(1.5)[-1]["root"]["position"], (0, 0, 3), 0.01, "the travel")


def test_a_loop_that_is_cut_runs_on(s: Stage) -> None:
    """A walk that fades out over its clip's end still wraps: 0.9 s at full weight and 0.4 s at half."""
    s.write(
        MODES
        + looping("A", "walk", '<transition mode="b" tween="0.4" to="Idle"/>')
        + looping("Idle", "idle"),
        ROOT,
    )
    near(s.track(2, "0.9:mode=b")[-1]["root"]["position"], (0, 0, 1.65), 0.01, "the travel")


def test_a_spin_fades_out_without_a_flip(s: Stage) -> None:
    """A joint that passes half a turn from its target during a tween does not change sides."""
    s.write(
        MODES + looping("A", "spin", '<transition mode="b" tween="0.4" to="Idle"/>') + looping("Idle", "idle")
    )
    smooth(s.track(1, "0.3:mode=b"), "hand.l", 0.2)
