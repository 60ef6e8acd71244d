"""Plays a baked file in the native library, and prints a checksum and a snapshot after each step.

usage: native_states.py LIBRARY FILE SEED SECONDS MODE...    Each step asks for the next mode.
"""

import ctypes as c
import sys

MODES = 2  # qam_table


def main(library: str, file: str, seed: str, seconds: str, *modes: str) -> None:
    qam = c.CDLL(library)
    asset, puppet, snapshot = c.c_void_p(), c.c_void_p(), c.c_void_p()
    checksum, size, buffer = c.c_uint64(), c.c_size_t(), c.create_string_buffer(1 << 20)
    statuses = [qam.qam_asset_load_file(file.encode(), None, c.byref(asset), None),
                qam.qam_puppet_create(asset, c.c_uint64(int(seed)), c.byref(puppet)),
                qam.qam_snapshot_create(c.byref(snapshot))]
    for mode in modes:
        statuses += [qam.qam_puppet_set_mode(puppet, qam.qam_asset_find(asset, MODES, mode.encode()), None),
                     qam.qam_puppet_advance(puppet, c.c_double(float(seconds))),
                     qam.qam_puppet_save(puppet, snapshot),
                     qam.qam_snapshot_checksum(snapshot, c.byref(checksum)),
                     qam.qam_snapshot_encode(snapshot, buffer, c.c_size_t(len(buffer)), c.byref(size))]
        print(checksum.value, buffer.raw[:size.value].hex())
    sys.exit(max(statuses))


main(*sys.argv[1:])
