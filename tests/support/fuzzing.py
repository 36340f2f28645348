"""Seeded mutations. MORPHC_FUZZ=100 in the environment makes a hundred times as many."""

import os


def rounds(usual):
    return usual * int(os.environ.get("MORPHC_FUZZ", "1"))


def mutated(data, chance, keep_size=False):
    """Some bytes with a few changed, copied from elsewhere in them, dropped or repeated."""
    data = bytearray(data)
    for _ in range(chance.choice([1, 1, 2, 4])):
        at, other = chance.randrange(len(data) or 1), chance.randrange(len(data) or 1)
        length = chance.choice([1, 1, 2, 5, 20])
        kind = chance.randrange(3 if keep_size else 6)
        if kind == 0:
            data[at : at + 1] = [chance.randrange(256 if keep_size else 128)]
        elif kind == 1:
            data[at : at + 1] = data[other : other + 1]
        elif kind == 2:
            data[at : at + 1] = [
                (byte + chance.choice([-1, 1])) % 256 for byte in data[at : at + 1]
            ]
        elif kind == 3:
            del data[at : at + length]
        elif kind == 4:
            data[at:at] = data[other : other + length]
        else:
            data[at:at] = data[at : at + length] * 3
    return bytes(data)
