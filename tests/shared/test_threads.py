import os

import numpy as np
import pytest

import allotter
from allotter._shared._threads import cpu_quota, thread_count
from allotter.compat import linear_sum_assignment


@pytest.fixture(autouse=True)
def no_settings(monkeypatch):
    for name in ("ALLOTTER_THREADS", "OMP_NUM_THREADS"):
        monkeypatch.delenv(name, raising=False)


def test_our_setting_comes_before_openmps_and_the_argument_before_both(monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "5,2")
    assert thread_count(None) == 5
    monkeypatch.setenv("ALLOTTER_THREADS", "7")
    assert thread_count(None) == 7
    assert thread_count(3) == 3


def test_with_no_usable_setting_the_affinity_and_the_quota_decide(monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "many")
    assert thread_count(None) == min(len(os.sched_getaffinity(0)), cpu_quota())
    allowed = os.sched_getaffinity(0)
    try:
        os.sched_setaffinity(0, {min(allowed)})
        assert thread_count(None) == 1
    finally:
        os.sched_setaffinity(0, allowed)


@pytest.mark.parametrize("value", ["0", "-1", "two", "1.5"])
@pytest.mark.parametrize("solve", [allotter.assign, linear_sum_assignment])
def test_a_bad_setting_is_named(monkeypatch, solve, value):
    monkeypatch.setenv("ALLOTTER_THREADS", value)
    with pytest.raises(ValueError, match=f"ALLOTTER_THREADS .* not '{value}'"):
        solve(np.random.default_rng(0).random((1200, 1200)))


@pytest.mark.parametrize(
    ("groups", "files", "expected"),
    [
        ("0::/a/b", {"a/b/cpu.max": "max 100000", "a/cpu.max": "250000 100000"}, 3),
        ("0::/seen/from/outside", {"cpu.max": "50000 100000"}, 1),
        (
            "3:memory:/x\n2:cpu,cpuacct:/x",
            {"cpu,cpuacct/x/cpu.cfs_quota_us": "400", "cpu,cpuacct/x/cpu.cfs_period_us": "100"},
            4,
        ),
        ("2:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100"}, 1024),
        ("", {}, 1024),
    ],
)
def test_the_quota_is_the_least_of_a_group_and_those_above_it(tmp_path, groups, files, expected):
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | {"proc/self/cgroup": groups}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert cpu_quota(str(tmp_path)) == expected
