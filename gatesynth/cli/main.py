"""The entry point: results go to stdout, all else to stderr, and bad input exits with 2."""

import errno
import gc
import os
import signal
import sys
import threading
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from gatesynth.cli.encoding import spell_out_what_streams_lack
from gatesynth.errors import OUT_OF_MEMORY, GatesynthError, GatesynthWarning, InputError

_INTERRUPTED = 130
_GRACE_SECONDS = 1.5


def run() -> NoReturn:
    signal.signal(signal.SIGINT, _interrupt)
    status = main()
    # The process is ending, so a last search of every loaded module for garbage would gain nothing.
    gc.freeze()
    sys.exit(status)


def _interrupt(*_: object) -> NoReturn:
    """Unwind as usual, but do not wait for a thread that is compiling, or for a second Ctrl-C."""
    signal.signal(signal.SIGINT, lambda *_: os._exit(_INTERRUPTED))
    deadline = threading.Timer(_GRACE_SECONDS, os._exit, [_INTERRUPTED])
    deadline.daemon = True
    deadline.start()
    raise KeyboardInterrupt


def main(arguments: Sequence[str] | None = None) -> int:
    spell_out_what_streams_lack()
    try:
        # Imported here so that Ctrl-C during start-up is quiet too.
        from gatesynth.cli.console import say
        from gatesynth.cli.parser import parse

        try:
            chosen = parse(sys.argv[1:] if arguments is None else arguments)
            module, function = chosen.handler.split(".")
            with warnings.catch_warnings():
                warnings.simplefilter("always", GatesynthWarning)
                warnings.showwarning = lambda message, *_: say(f"warning: {message}")
                getattr(import_module(f"gatesynth.cli.{module}"), function)(chosen)
            sys.stdout.flush()
        except GatesynthError as error:
            say(f"error: {error}")
            return 2 if isinstance(error, InputError) else 1
        except MemoryError:
            say(f"error: {OUT_OF_MEMORY}")
            return 1
    except KeyboardInterrupt:
        print("\ninterrupted", file=sys.stderr)
        return _INTERRUPTED
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        # The reader has gone, as after `| head`. Keep Python's last flush quiet.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return 0


def _is_closed_pipe(error: OSError) -> bool:
    as_on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or as_on_windows
