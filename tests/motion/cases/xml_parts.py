"""Pieces of `.qam` text that several cases share."""
from typing import Any


def looping(state: str, animation: str, rest: str = "", extra: str = "") -> str:
    return f'<state name="{state}"{extra}><playAnimation animation="{animation}"/><loop/>{rest}</state>\n'


def sub(name: str, joint: str, states: str, extra: str = "") -> str:
    return (
        f'<machine name="{name}" start="S"{extra}><binding><add'
        f' markup="{joint}"/></binding>\n{states}</machine>\n'
    )


def steps(animation: str, left: float, right: float, rest: str = "") -> str:
    return (
        f'<animation name="{animation}"><marker name="footstep" time="{left}" data="left"/>'
        f'<marker name="footstep" time="{right}" data="right"/>{rest}</animation>\n'
    )


def blend(name: str, points: dict[str, Any], extra: str = "") -> str:
    lines = "".join(
        (
            f'<point animation="{a}" x="{p[0]}" y="{p[1]}"/>'
            if isinstance(p, tuple)
            else f'<point animation="{a}" x="{p}"/>'
        )
        for a, p in points.items()
    )
    return f'<blend name="{name}" x="v"{extra}>{lines}</blend>\n'


ROOT = '<rootMotion joint="hips"/>\n'
AIR = '<parameter name="air" type="boolean"/>\n'
TO_FALL = '<transition tween="0.1" to="Fall"><when parameter="air" is="true"/></transition>'
MODES = '<mode name="a"/><mode name="b"/>\n'
V = '<parameter name="v"/>\n'
