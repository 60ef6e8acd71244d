"""When conditions run a transition."""
from stage import Stage, expect
from xml_parts import AIR, MODES, TO_FALL, V, looping, sub


def test_a_condition_fires_when_it_is_set(s: Stage) -> None:
    """The plain case."""
    s.write(AIR + looping("A", "march", TO_FALL) + looping("Fall", "low"))
    s.enters([(0.3, "Fall")], 1, "0.3:param.air=true")


def test_an_inherited_mode_transition_hides_no_condition(s: Stage) -> None:
    """A condition is tried whatever the current mode's transitions are."""
    s.write(
        MODES
        + AIR
        + '<state name="Base"><transition mode="a" tween="0.1" to="A"/></state>\n'
        + looping("A", "march", TO_FALL, ' extends="Base"')
        + looping("Fall", "low")
    )
    s.enters([(0.3, "Fall")], 1, "0.3:param.air=true")


def test_a_default_transition_hides_no_machine_wide_condition(s: Stage) -> None:
    """The state's own way of repeating does not shield it from the machine's rule."""
    s.write(
        AIR
        + '<transition tween="0.1" to="Fall"><when parameter="air" is="true"/><except'
        ' state="Fall"/></transition>\n<state name="A"><playAnimation animation="march"/><transition'
        ' to="A"/></state>\n'
        + looping("Fall", "low")
    )
    s.enters([(0.3, "Fall")], 2, "0.3:param.air=true")


def test_a_condition_that_holds_on_entry_fires(s: Stage) -> None:
    """Nobody walks on air because the ground went before the walk began."""
    s.write(
        MODES
        + AIR
        + looping("A", "idle", '<transition mode="b" tween="0.1" to="Walk"/>')
        + looping("Walk", "march", TO_FALL)
        + looping("Fall", "low")
    )
    s.enters([(0.5, "Walk"), (0.5, "Fall")], 2, "0.2:param.air=true", "0.5:mode=b")


def test_an_initial_value_counts(s: Stage) -> None:
    """A condition that holds from the start fires at the start."""
    s.write(
        '<parameter name="air" type="boolean" value="true"/>\n'
        + looping("A", "march", TO_FALL)
        + looping("Fall", "low")
    )
    s.enters([(0, "Fall")], 1)


def test_conditions_that_chase_each_other_do_not_spin(s: Stage) -> None:
    """Two states that send each other away on one condition raise no fault and no flood."""
    s.write(AIR + looping("A", "march", TO_FALL) + looping("Fall", "low", TO_FALL.replace('"Fall"', '"A"')))
    expect(
        not s.events("fault", 2, "0.3:param.air=true")
        and len(s.events("state", 2, "0.3:param.air=true")) < 12,
        "it spins",
    )


def test_parameters_of_one_step_arrive_together(s: Stage) -> None:
    """Their order does not pick the state."""
    s.write(
        AIR
        + V
        + looping(
            "A",
            "idle",
            TO_FALL
            + '<transition tween="0.1" to="Walk"><when parameter="v" above="1"/><when parameter="air"'
            ' is="false"/></transition>',
        )
        + looping("Walk", "march")
        + looping("Fall", "low")
    )
    s.enters([(0.3, "Fall")], 1, "0.3:param.v=2", "0.3:param.air=true")


def test_a_goal_obeys_conditions(s: Stage) -> None:
    """A transition whose condition fails is no way to a goal."""
    s.write(
        AIR
        + '<state name="A"><playAnimation animation="march"/><transition to="A"/>'
        '<transition to="Fall"><when parameter="air" is="true"/></transition></state>\n'
        + looping("Fall", "low")
    )
    s.enters([(3, "Fall")], 4, "0.1:goal=Fall", "2.5:param.air=true")


def test_priority_holds_across_machines(s: Stage) -> None:
    """Of several inputs the highest priority wins, whichever machine has it."""
    s.write(
        '<transition mode="taunt" tween="0" priority="1" to="Taunt"/>\n'
        '<state name="A"><branch machine="arms"/><playAnimation animation="idle"/><loop/></state>\n'
        + looping("Taunt", "nod")
        + sub(
            "arms",
            "chest",
            '<transition mode="block" tween="0" priority="100" to="Block"/>'
            + looping("S", "idle")
            + looping("Block", "bent"),
        )
    )
    s.enters([(0, "S"), (0.3, "Block")], 1, "0.3:mode=taunt,block")
