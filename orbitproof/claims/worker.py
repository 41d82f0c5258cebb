"""A process that runs calls under a time limit, and is killed if one will not stop.

It is started as a program of its own, so it works from any thread, from Jupyter, and from a script
without a `__main__` guard. Calls and results travel as pickles over its standard input and output.
"""

import atexit
import gc
import io
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any, TypeVar

from orbitproof.claims.limits import CLAIM_SECONDS, attempt
from orbitproof.errors import USER_ERRORS

T = TypeVar("T")

_BEAT_SECONDS = 0.25
_SILENCE_SECONDS = 2.0  # a worker this quiet past its limit is stuck inside one operation
_START_SECONDS = 120.0
_BUSY_MACHINE = 8  # the limit counts processor time, but the clock may run only this much longer
_START = (
    "import sys; sys.path[:] = sys.argv[1:]; from orbitproof.claims.worker import serve; serve()"
)


class WorkerDied(RuntimeError):
    """The process ended during a call: it was stopped, or ran out of memory."""


class Worker:
    """One process, started on first use and again after it is killed. For one thread at a time."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._messages: queue.Queue[bytes | None] = queue.Queue()

    def __enter__(self) -> "Worker":
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def start(self) -> subprocess.Popen[bytes]:
        """Start the process now, so that it gets ready while the caller does."""
        if (process := self._process) is None or process.poll() is not None:
            self.stop()
            # Without the working folder, whose files could shadow the libraries.
            paths = [path for path in sys.path if path and path != str(Path.cwd())]
            home = str(Path(__file__).parents[2])
            command = [sys.executable, "-P", "-c", _START, *paths, home]
            process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
            self._process, self._messages = process, queue.Queue()
            threading.Thread(
                target=_relay, args=(process.stdout, self._messages), daemon=True
            ).start()
        return process

    def stop(self) -> None:
        """Kill the process. A call that another thread is waiting on raises `WorkerDied`."""
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            process.wait()
            with suppress(OSError):
                assert process.stdin is not None
                process.stdin.close()

    def call(self, function: Callable[..., T], *arguments: Any, seconds: float | None = None) -> T:
        """`function(*arguments)` in the process; TimeoutError after `seconds` of processor time."""
        request = _pickled((function, arguments, seconds))
        pipe = self.start().stdin
        assert pipe is not None
        try:
            with suppress(BrokenPipeError):
                _send(pipe, request)
            succeeded, result = pickle.loads(self._answer(seconds))
        except BaseException:
            self.stop()
            raise
        if not succeeded:
            raise result
        return result  # type: ignore[no-any-return]

    def _answer(self, seconds: float | None) -> bytes:
        messages, deadline = self._messages, time.monotonic() + _START_SECONDS
        begun = None
        while time.monotonic() < deadline or seconds is None:
            try:
                message = messages.get(timeout=_BEAT_SECONDS)  # short, so that Ctrl-C gets through
            except queue.Empty:
                continue
            if message is None:
                raise WorkerDied("the worker process ended before it answered")
            if message:
                return message
            if seconds is not None:
                now = time.monotonic()
                begun = begun or now
                latest = begun + _BUSY_MACHINE * seconds + _SILENCE_SECONDS
                deadline = min(max(begun + seconds, now + _SILENCE_SECONDS), latest)
        raise TimeoutError(f"it took more than {seconds:g} s")


_idle: list[tuple[int, Worker]] = []


@atexit.register
def _stop_idle() -> None:
    for owner, worker in _idle:
        if owner == os.getpid():
            worker.stop()


@contextmanager
def shared_worker() -> Iterator[Worker]:
    """A worker that no other thread is using, kept afterwards for the next caller."""
    try:
        owner, worker = _idle.pop()
    except IndexError:
        owner, worker = 0, Worker()
    if owner != os.getpid():  # one inherited by a fork belongs to the parent
        worker = Worker()
    try:
        yield worker
    finally:
        _idle.append((os.getpid(), worker))


def run_limited(function: Callable[..., T], *arguments: Any, seconds: float = CLAIM_SECONDS) -> T:
    """Call a module-level function in a shared worker; see `Worker.call`."""
    with shared_worker() as worker:
        return worker.call(function, *arguments, seconds=seconds)


@contextmanager
def quick_imports() -> Iterator[None]:
    """For a process of our own: keep the collector off what is imported, now and at exit."""
    gc.set_threshold(50_000)  # SymPy and Numba make millions of objects, and few cycles
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def serve() -> None:
    """The worker's side: answer calls until the parent's end of the pipe closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    requests: queue.Queue[bytes | None] = queue.Queue()
    source = os.fdopen(os.dup(0), "rb")
    # On Windows, loading a library blocks while another thread is reading standard input.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def listen() -> None:
        _relay(source, requests)
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    with quick_imports():  # while the parent is still getting its first call ready
        import sympy

        sympy.Symbol("x") + 1  # the first sum imports more

    while (request := requests.get()) is not None:
        with _beating(answers):
            try:
                function, arguments, seconds = pickle.loads(request)
                answer = _pickled((True, _run(function, arguments, seconds)))
            except Exception as error:  # noqa: BLE001  # raised again in the parent
                if not isinstance(error, USER_ERRORS):
                    error.add_note(f"In the worker process:\n{traceback.format_exc()}")
                answer = _pickled_error(error)
        _send(answers, answer)


def _run(function: Callable[..., T], arguments: tuple[Any, ...], seconds: float | None) -> T:
    if seconds is None:
        return function(*arguments)
    if (result := attempt(seconds, lambda: [function(*arguments)])) is None:
        raise TimeoutError(f"it took more than {seconds:g} s")
    return result[0]


@contextmanager
def _beating(answers: IO[bytes]) -> Iterator[None]:
    """Send empty messages, which show that the interpreter is not stuck, until the block ends."""
    done = threading.Event()

    def beat() -> None:
        while not done.wait(_BEAT_SECONDS):
            _send(answers, b"")

    _send(answers, b"")
    heart = threading.Thread(target=beat, daemon=True)
    heart.start()
    try:
        yield
    finally:
        done.set()
        heart.join()


def _send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(8) + message)
    pipe.flush()


def _relay(pipe: IO[bytes], messages: "queue.Queue[bytes | None]") -> None:
    with pipe:
        while len(header := pipe.read(8)) == 8:
            if len(message := pipe.read(size := int.from_bytes(header))) < size:
                break
            messages.put(message)
    messages.put(None)


def _pickled_error(error: Exception) -> bytes:
    try:
        answer = _pickled((False, error))
        pickle.loads(answer)
    except (pickle.PickleError, TypeError, AttributeError):
        return _pickled((False, RuntimeError(traceback.format_exc())))
    return answer


class _Pickler(pickle.Pickler):
    """Sends SymPy expressions as they stand; SymPy's own way works them out again on arrival."""

    def reducer_override(self, value: Any) -> Any:
        sp = sys.modules.get("sympy")
        kinds = (sp.Add, sp.Mul, sp.Pow, sp.Rel, sp.Function, sp.Max, sp.Min) if sp else ()
        if isinstance(value, kinds) and (type(value).__module__ or "").startswith("sympy."):
            return _unevaluated, (type(value), value.args)
        return NotImplemented


def _unevaluated(kind: Any, arguments: tuple[Any, ...]) -> Any:
    return kind(*arguments, evaluate=False)


def _pickled(value: Any) -> bytes:
    buffer = io.BytesIO()
    _Pickler(buffer).dump(value)
    return buffer.getvalue()
