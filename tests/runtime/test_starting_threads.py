"""Memory runs out just after a kernel has started one of its threads."""

import os
import shutil
import subprocess
import sys

import pytest

pytestmark = [
    pytest.mark.kernel,
    pytest.mark.skipif(sys.platform != "linux" or not shutil.which("c++"), reason="preloads C++"),
    pytest.mark.skipif("asan" in os.environ.get("LD_PRELOAD", ""), reason="replaces operator new"),
]

# After fail(n), the nth allocation that follows the start of the caller's next thread fails.
FAILING_ALLOCATOR = """
#include <dlfcn.h>
#include <cstdlib>
#include <new>

static thread_local int planned, left, failures;

extern "C" void fail(int nth) { planned = nth; }
extern "C" int failure_count() { return failures; }

extern "C" int pthread_create(void* thread, void* settings, void* start, void* argument) {
  const auto real = reinterpret_cast<decltype(&pthread_create)>(dlsym(RTLD_NEXT, "pthread_create"));
  if (planned) left = planned, planned = 0;
  return real(thread, settings, start, argument);
}

void* operator new(std::size_t size) {
  if (left && --left == 0) ++failures, throw std::bad_alloc();
  return std::malloc(size ? size : 1);
}
"""

PROGRAM = """
import ctypes
import numpy as np
from allotter import assign, assign_many

allocator = ctypes.CDLL(None)
costs = np.random.default_rng(0).random((1300, 1300))
call = lambda: {call}
expected = call()
for nth in range(1, 5):
    allocator.fail(nth)
    try:
        assert call() == expected
    except MemoryError:
        pass
    assert allocator.failure_count() == nth
"""

CALLS = {
    "team": "assign(costs, threads=4)",
    "parallel_for": "list(assign_many(costs.reshape(-1, 130, 130), threads=4))",
}


@pytest.fixture(scope="module")
def failing_allocator(tmp_path_factory):
    library = tmp_path_factory.mktemp("allocator") / "failing.so"
    command = ["c++", "-shared", "-fPIC", "-w", "-o", library, "-x", "c++", "-", "-ldl"]
    subprocess.run(command, input=FAILING_ALLOCATOR, text=True, check=True)
    return library


@pytest.mark.parametrize("name", CALLS)
def test_the_call_goes_on_or_raises_memory_error(name, failing_allocator):
    variables = os.environ | {"LD_PRELOAD": str(failing_allocator)}
    program = PROGRAM.format(call=CALLS[name])
    subprocess.run([sys.executable, "-c", program], env=variables, check=True, timeout=120)
