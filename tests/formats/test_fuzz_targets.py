"""The fuzzer's targets, on a few hundred seeded mutations each."""

import random

import pytest

from fuzz.targets import TARGETS


@pytest.mark.parametrize("name", TARGETS)
def test_damaged_input_gives_an_answer_or_a_clear_error(name):
    target, rng = TARGETS[name], random.Random(0)
    seeds = target.seeds()
    inserts = [b"", b" ", b"\n", b"7", b"\0", b"\xff", *(word.encode() for word in target.words)]
    for _ in range(400):
        data = bytearray(rng.choice(seeds))
        for _ in range(rng.randint(1, 3)):
            at = rng.randint(1, len(data))
            data[at : at + rng.choice([0, 1, 1, 5])] = rng.choice(inserts)
        target.run(bytes(data))
