"""Runs the command line, and turns its messages into progress, warnings and exceptions."""

import json
import logging
import os
import signal
import subprocess
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from ._arguments import entries, flags, plain
from ._errors import InputError, NotInstalledError, RunError, warn
from ._locate import HOW_TO_INSTALL, executable
from ._progress import OnProgress, Progress, showing

#: Seconds that an interrupted command has to save its checkpoint and write its files.
PATIENCE = 60
#: What a command exits with after SIGINT or SIGTERM.
INTERRUPTED = (130, 143)

logger = logging.getLogger("gouge")


def command(name: str, *arguments: Any, progress: Progress = None, **options: Any) -> dict[str, Any]:
    """Runs any command of Gouge, and returns what it answers with --json.

    `command("convert", "stick-slip", to="aging", slip_rate="1 um/s")` runs
    `gouge convert stick-slip --to aging --slip-rate "1 um/s"`. One argument may be a scenario as a dict.
    """
    scenarios = [argument for argument in arguments if isinstance(argument, Mapping)]
    if len(scenarios) > 1:
        raise InputError("Only one scenario of a command can be a dict. Give the other as a file.")
    words = ["-" if isinstance(argument, Mapping) else str(plain(argument)) for argument in arguments]
    with tempfile.TemporaryDirectory(prefix="gouge-") as scratch, showing(progress) as on_progress:
        call = _Call(Path(scratch), on_progress)
        # In a file, no shell can misread an argument, and a long profile is not too long.
        call.arguments.write_text(json.dumps([name, "--json", *flags(options), "--", *words]), "utf-8")
        call.input.write_text("\n".join(entries(scenarios[0])) if scenarios else "", "utf-8")
        return call.finish(call.follow())


class _Call:
    """One run of the command line. Only its messages come through a pipe, so nothing else can block it."""

    def __init__(self, scratch: Path, on_progress: OnProgress) -> None:
        self.arguments = scratch / "arguments.json"
        self.input = scratch / "scenario.toml"
        self.output = scratch / "answer.json"
        self.on_progress = on_progress
        self.warned: set[str] = set()
        #: What is not a message of Gouge's, such as Node's last words.
        self.other_lines: list[str] = []

    def follow(self) -> int:
        """Runs it to its end, and returns its exit code."""
        try:
            with self.started() as process:
                for line in process.stderr or ():
                    self.take(line)
                return process.wait()
        except KeyboardInterrupt:
            answer = self.answer() or {}
            if answer.get("status") != "interrupted":
                raise
            raise KeyboardInterrupt(_how_to_resume(answer)) from None

    @contextmanager
    def started(self) -> Iterator["subprocess.Popen[str]"]:
        words = [*executable(), f"@{self.arguments}"]
        with self.input.open("rb") as source, self.output.open("wb") as sink:
            try:
                process = subprocess.Popen(
                    words,
                    stdin=source,
                    stdout=sink,
                    stderr=subprocess.PIPE,
                    env={**os.environ, "GOUGE_MESSAGES": "json"},
                    encoding="utf-8",
                    errors="replace",
                )
            except OSError as error:
                raise NotInstalledError(f"Cannot start {words[0]}: {error}. {HOW_TO_INSTALL}") from error
        with process:
            try:
                yield process
            except BaseException:
                _stop(process)
                raise

    def take(self, line: str) -> None:
        match _object_in(line):
            case {"type": "progress", "share": share, "message": text}:
                self.on_progress(share or 0.0, text)
            case {"type": "warning", "message": text}:
                self.warn_once(text)
            case {"type": "note", "message": text}:
                logger.info(text)
            case None:
                self.other_lines.append(line)

    def warn_once(self, text: str) -> None:
        if text not in self.warned:
            self.warned.add(text)
            warn(text)

    def answer(self) -> dict[str, Any] | None:
        return _object_in(self.output.read_text("utf-8", "replace")) if self.output.exists() else None

    def finish(self, code: int) -> dict[str, Any]:
        answer = self.answer()
        if answer is None:
            said = "".join(self.other_lines[-40:]).strip()
            if "unknown command '@" in said:
                raise NotInstalledError(f"Gouge's command line is older than this package. {HOW_TO_INSTALL}")
            ending = f"was killed by signal {-code}" if code < 0 else f"exited with {code}"
            raise RunError(f"Gouge {ending}, and gave no answer. {said}".strip())
        for text in answer.get("warnings", ()):
            self.warn_once(text)
        folder = Path(answer["folder"]).absolute() if "folder" in answer else None
        match answer.get("error"):
            case {"kind": "input", "message": message}:
                # Gouge calls a scenario from standard input "-".
                raise InputError(message.removeprefix("-:").lstrip(" \n"))
            case {"message": message}:
                raise RunError(message, folder)
        if code in INTERRUPTED:
            raise RunError(f"A signal stopped Gouge. {_how_to_resume(answer)}", folder)
        return answer


def _object_in(text: str) -> dict[str, Any] | None:
    with suppress(ValueError):
        if isinstance(value := json.loads(text), dict):
            return value
    return None


def _how_to_resume(answer: Mapping[str, Any]) -> str:
    if answer.get("status") != "interrupted":
        return "Its work is unfinished."
    return f"To go on, make the same call with out={answer['folder']!r} and resume=True."


def _stop(process: "subprocess.Popen[str]") -> None:
    """Lets it stop at a checkpoint. A second interrupt does not wait for that."""
    try:
        # Windows can send no SIGINT to one process. A killed run resumes from its last checkpoint.
        process.send_signal(signal.SIGTERM if os.name == "nt" else signal.SIGINT)
        with suppress(subprocess.TimeoutExpired):
            process.communicate(timeout=PATIENCE)
    finally:
        process.kill()
        process.wait()
