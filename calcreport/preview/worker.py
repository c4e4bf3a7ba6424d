"""Does long work in a process of its own, which tells its progress and can be stopped at any moment."""

from __future__ import annotations

import multiprocessing
import os
import queue
import signal
import threading
from contextlib import suppress
from typing import TYPE_CHECKING, Any, cast

from calcreport.support.errors import CalcError
from calcreport.support.process import tune_process

if TYPE_CHECKING:  # the process loads these only after it has silenced the warnings of their libraries
    from calcreport.preview.job import Job, Settings
    from calcreport.preview.orders import Action, Order, Reply

GRACE = 1.0  # seconds in which the process ends its own workers, before it is killed


class StoppedError(CalcError):
    pass


class Worker:
    """The process is started when it is first needed, and kept, since its libraries are slow to load."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._busy, self._switching = threading.Lock(), threading.Lock()
        self._process: Any = None
        self._pipe: Any = None
        self._is_stopped = False
        self.progress: tuple[int, int] | None = None

    def run(self, action: Action, order: Order) -> Reply:
        """Carries out an action, and waits for its reply."""
        if not self._busy.acquire(blocking=False):
            raise CalcError("Other work is under way. Wait for it, or stop it.")
        try:
            with self._switching:
                self._is_stopped = False
                pipe = self._started()
                pipe.send((action, order))
            while isinstance(answer := pipe.recv(), tuple):
                self.progress = answer
        except (EOFError, OSError):
            answer = CalcError("A worker process was stopped, perhaps for lack of memory.")
        finally:
            self.progress = None
            self._busy.release()
        if self._is_stopped:
            raise StoppedError("Stopped. Nothing was written.")
        if isinstance(answer, CalcError):
            raise answer
        return cast("Reply", answer)

    def stop(self) -> None:
        """Ends the process, and with it the work that is under way."""
        with self._switching:
            self._is_stopped = True
            if self._process:
                with suppress(OSError):
                    self._pipe.send(None)
                self._process.join(GRACE)
                self._process.kill()
                self._process.join()
                self._process = None

    def _started(self) -> Any:
        if not (self._process and self._process.is_alive()):
            context = multiprocessing.get_context("spawn")  # a fork would copy the server's threads and locks
            self._pipe, other_end = context.Pipe()
            self._process = context.Process(target=_work, args=(other_end,))
            self._process.start()
            other_end.close()
            self._pipe.send(self._settings)
        return self._pipe


def _work(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which then stops this
    tune_process()
    from calcreport.preview.job import Job

    job = Job(pipe.recv())
    orders: queue.SimpleQueue[tuple[Action, Order]] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(pipe, orders), daemon=True).start()
    while True:
        pipe.send(_answer(job, *orders.get(), pipe))


def _answer(job: Job, action: Action, order: Order, pipe: Any) -> Reply | CalcError:
    try:
        return action(job, order, lambda done, total: pipe.send((done, total)))
    except CalcError as error:
        return CalcError(str(error))
    except Exception as error:  # its text could hold a part of a key, so only its kind is told
        return CalcError(f"The work failed with an unexpected {type(error).__name__}. Nothing was written.")


def _listen(pipe: Any, orders: queue.SimpleQueue[tuple[Action, Order]]) -> None:
    """Passes on the orders until it is told to stop, or the server is gone."""
    with suppress(EOFError, OSError):
        for order in iter(pipe.recv, None):
            orders.put(order)
            del order  # it can hold a key
    for process in multiprocessing.active_children():
        process.terminate()
    os._exit(0)
