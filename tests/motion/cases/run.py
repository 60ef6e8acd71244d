"""Runs the cases of one module, each on several rigs.

usage: QAM=build/bin/qam run.py MODULE

A case's docstring is its rule, and its right values follow from the formulas of its clips.
"""
import importlib
import pathlib
import sys
import tempfile

from stage import Stage

SEEDS = (0, 1, 2)  # All but 0 give each joint axes of its own.


def main(module: str) -> int:
    cases = [case for name, case in vars(importlib.import_module(module)).items() if name.startswith("test_")]
    failures = 0
    with tempfile.TemporaryDirectory() as folder:
        for case in cases:
            for seed in SEEDS:
                try:
                    case(Stage(pathlib.Path(folder), case.__name__, seed))
                except ValueError as fault:
                    failures += 1
                    print(f"{case.__name__}, rig {seed}: {fault}")
    print(f"{len(cases)} cases, {failures} failures")
    return 0 if cases and not failures else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
