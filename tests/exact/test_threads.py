"""Several threads are kept only while they keep up. The clock here is a made-up one."""

from contextlib import closing

import numpy  # noqa: F401 (its pool of threads is what is watched)
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from forestry.exact import threads


def thread_count():
    return min(pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas")


@pytest.fixture
def two_threads():
    with threadpool_limits(2, "blas"):
        yield


@pytest.mark.parametrize(("cost", "with_two"), [(1, 12), (2, 12), (4, 9), (30, 1)])
def test_threads_that_fall_behind_are_given_up(monkeypatch, two_threads, cost, with_two):
    """A step takes 2 with one thread, and `cost` with two."""
    clock, seen = [0], []
    monkeypatch.setattr(threads, "perf_counter", lambda: clock[0])
    for step in threads.with_threads_that_pay(range(20)):
        seen.append((step, thread_count()))
        clock[0] += 2 if thread_count() == 1 else cost
    assert seen == list(enumerate([1] * 8 + [2] * with_two + [1] * (12 - with_two)))
    assert thread_count() == 2


def test_a_loop_that_is_left_early_gives_the_threads_back(two_threads):
    with closing(threads.with_threads_that_pay(range(20))) as steps:
        assert (next(steps), thread_count()) == (0, 1)
    assert thread_count() == 2
