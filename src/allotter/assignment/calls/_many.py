"""`assign_many`: cuts the problems into chunks, and solves them here or on an executor."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from allotter._shared._threads import thread_count
from allotter.assignment.calls._many_chunks import Chunk, Options, read_options, solve_chunk
from allotter.assignment.calls._many_source import Feed
from allotter.assignment.model._many_results import Assignments, Block
from allotter.assignment.model._result import Assignment

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

# Work is counted in cells.
_WORK_IN_PLACE = 2**25  # for each thread. It bounds the time until an error is noticed.
_WORK_COPIED = 2**20  # for each thread, of at most 16
_FIRST_WORK_SENT = 2**15
_MOST_WORK_SENT = 2**19  # 4 MB of float64: Dask warns of a task over 10 MB


def assign_many(
    problems: Iterable[Any],
    *,
    threads: int | None = None,
    executor: "Executor | None" = None,
    **options: Any,
) -> Sequence[Assignment]:
    """Solves each problem as `assign(problem, **options)` would. Results keep the input's order.

    Args:
        problems: A 3-D array, or any iterable of costs in the forms that `assign` takes. Shapes
            and forms may differ. A generator is drawn from a chunk at a time.
        threads: The most threads to use. By default, as many as the environment allows, or with
            an executor, one for each task.
        executor: A `concurrent.futures.Executor` to send chunks of problems to, such as a Dask
            client's `get_executor()`. It is left running.
        options: Those of `assign`, for all the problems.

    Raises:
        InfeasibleError, ValueError, TypeError: What `assign` raises for the first problem that
            fails. Its message and its attribute `position` say which that is, counting from 0.
    """
    count = 1 if threads is None and executor is not None else thread_count(threads)
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(f"executor must be a concurrent.futures.Executor, not {executor!r}")
    checked = read_options(options)
    source = Feed(problems, batched=checked.for_batch is not None)
    if executor is None:
        return Assignments(_solve_here(source, checked, count))
    return Assignments(_solve_on(executor, source, checked, count))


def _solve_here(source: Feed, options: Options, threads: int) -> Iterator[Block]:
    work = _WORK_COPIED * min(threads, 16) if source.copies else _WORK_IN_PLACE * threads
    while len(problems := source.take(work)):
        yield solve_chunk(Chunk(problems, source.taken - len(problems), options, threads))
        del problems  # before the next are drawn


def _solve_on(
    executor: "Executor", source: Feed, options: Options, threads: int
) -> Iterator[Block]:
    workers = _worker_count(executor)
    in_flight: deque[Future[Block]] = deque()
    work = _FIRST_WORK_SENT
    try:
        while len(problems := source.take(work)):
            chunk = Chunk(problems, source.taken - len(problems), options, threads)
            in_flight.append(executor.submit(solve_chunk, chunk))
            # Chunks start small, so that a short input reaches every worker too.
            work = min(work + work // workers, _MOST_WORK_SENT)
            if len(in_flight) > 2 * workers:
                yield in_flight[0].result()
                in_flight.popleft()
        while in_flight:
            yield in_flight[0].result()
            in_flight.popleft()
    finally:
        for future in in_flight:
            future.cancel()


def _worker_count(executor: Any) -> int:
    """`Executor` has no public way to ask, and a poor guess only costs speed."""
    if isinstance(workers := getattr(executor, "_max_workers", None), int):
        return max(workers, 1)
    nthreads = getattr(getattr(executor, "_client", None), "nthreads", None)  # Dask's
    return max(sum(nthreads().values()) if nthreads else 0, thread_count(None))
