"""Mirrors, sockets and IK."""
import math

from clips import CLIPS, still
from rig import X, Y, Z, places, turn
from stage import Row, Stage, at, near, smooth
from xml_parts import looping


def test_a_mirror_is_exact_whatever_the_rest_pose(s: Stage) -> None:
    """The file was saved with one arm raised; the skin is still bound in a T."""
    for rest in (None, {"arm.l": turn(Z, 40), "elbow.r": turn(Y, 30)}):
        s.write(looping("A", "other"), '<mirror name="other" of="wave"/>', rest=rest)
        x, y, z = places(CLIPS["wave"][1](0.5))["finger.l"]
        near(at(s.track(0.5)[-1], "finger.r"), (-x, y, z), 0.005, "the right finger")


def test_a_socket_is_placed_in_metres(s: Stage) -> None:
    """Also under an armature at a scale of 0.01, as Mixamo's are."""
    s.write(looping("A", "idle"), '<socket name="muzzle" joint="hand.r" z="0.3"/>', scale=0.01)
    row = s.track(0)[0]
    near(math.dist(at(row, "muzzle"), at(row, "hand.r")), 0.3, 0.002, "its distance from the hand")


def test_a_hand_reaches_its_target(s: Stage) -> None:
    """The plain case."""
    s.write(looping("A", "bent"), '<ik name="grip" joint="hand.l"/>')
    near(at(s.track(0, "0:ik.grip=0.3,1.4,0.4")[0], "hand.l"), (0.3, 1.4, 0.4), 0.002, "the hand")


def test_an_elbow_stays_a_hinge(s: Stage) -> None:
    """To bring the elbow to a pole the upper arm twists; the elbow bends about the axis that it had."""

    def hinge(row: Row) -> list[float]:
        a, b = (
            [q - p for p, q in zip(at(row, m), at(row, n))]
            for m, n in (("arm.l", "elbow.l"), ("elbow.l", "hand.l"))
        )
        normal = [a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3)]
        return [
            sum(n * c for n, c in zip(normal, row["joints"]["arm.l"][i:])) / math.hypot(*normal)
            for i in (0, 4, 8)
        ]

    s.write(looping("A", "bent"), '<ik name="grip" joint="hand.l"/>')
    near(
        hinge(s.track(0, "0:ik.grip=0.6,1.6,0", "0:ik.grip.pole=0.4,0,0")[0]),
        hinge(s.track(0)[0]),
        0.05,
        "the elbow's axis in the upper arm",
    )


def test_an_elbow_follows_a_moving_target_smoothly(s: Stage) -> None:
    """The hand sweeps half a circle about the shoulder, with no pole."""
    s.write(looping("A", "bent"), '<ik name="grip" joint="hand.l"/>')
    sweep = [
        f"{k / 120:.9f}:ik.grip={.2 + .4 * math.cos(k / 76):.4f},1.6,{.4 * math.sin(k / 76):.4f}"
        for k in range(0, 230)
    ]
    smooth(s.track(1.9, *sweep), "elbow.l", 0.03)


def test_a_straight_knee_bends_forwards(s: Stage) -> None:
    """Also one that its clip locks a little past straight."""
    for kind, target in (("foot", "0,0.25,0"), ("reach", "0.1,0.35,0")):
        for degrees in (0, -2):
            s.write(
                looping("A", "locked"),
                f'<ik name="l" kind="{kind}" joint="foot.l"/>',
                more={"locked": still({"knee.l": turn(X, degrees)})},
            )
            near(
                at(s.track(0, f"0:ik.l={target}")[0], "knee.l")[2],
                0.31,
                0.03,
                f"for a {kind} with a bend of {degrees}, the knee's z",
            )


def test_a_target_with_no_weight_does_nothing(s: Stage) -> None:
    """A pin fades with its target's weight."""
    s.write(looping("A", "idle"), '<ik name="l" kind="foot" joint="foot.l"/>')
    for weight, limit in ((0, 0.002), (0.02, 0.015)):
        near(
            at(s.track(0, "0:ik.l=0.1,0.2,0.3", "0:ik.l.pin=1", f"0:ik.l.weight={weight}")[0], "foot.l"),
            (0.1, 0.1, 0),
            limit,
            f"at weight {weight}, the foot",
        )


def test_a_gaze_does_not_snap_as_its_target_passes_behind(s: Stage) -> None:
    """The target circles the head once in two seconds."""
    s.write(looping("A", "idle"), '<ik name="gaze" kind="lookAt" joint="head"/>')
    smooth(
        s.track(
            2,
            *(
                f"{k / 120:.9f}:ik.gaze={2 * math.sin(k / 38):.4f},1.7,{2 * math.cos(k / 38):.4f}"
                for k in range(240)
            ),
        ),
        "nose",
        0.02,
    )
