"""One line of progress, in a notebook or on a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

#: Gets the share that is done, from 0 to 1, and a line of text.
OnProgress = Callable[[float, str], object]
#: None shows it in a notebook or on a terminal, and not in a log.
Progress = bool | OnProgress | None


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


@contextmanager
def _notebook_bar() -> Iterator[OnProgress]:
    handle: Any = None

    def show(share: float, text: str) -> None:
        nonlocal handle
        bar = {
            "text/html": f'<progress value="{share:.4f}"></progress> {escape(text)}',
            "text/plain": text,
        }
        if handle is None:
            handle = sys.modules["IPython.display"].display(bar, raw=True, display_id=True)
        else:
            handle.update(bar, raw=True)

    try:
        yield show
    finally:
        if handle is not None:
            handle.update({"text/html": "", "text/plain": ""}, raw=True)


@contextmanager
def _terminal_line() -> Iterator[OnProgress]:
    width = 0

    def show(_share: float, text: str) -> None:
        nonlocal width
        # The cursor goes back to the start, so that a warning writes over the line.
        print(text.ljust(width), end="\r", file=sys.stderr, flush=True)
        width = len(text)

    try:
        yield show
    finally:
        if width:
            show(1, "")


@contextmanager
def showing(progress: Progress) -> Iterator[OnProgress]:
    """Gives what to call with each report of progress, and clears the display afterwards."""
    if callable(progress):
        yield progress
    elif progress is not False and _in_notebook():
        with _notebook_bar() as show:
            yield show
    elif progress or (progress is None and sys.stderr is not None and sys.stderr.isatty()):
        with _terminal_line() as show:
            yield show
    else:
        yield lambda _share, _text: None
