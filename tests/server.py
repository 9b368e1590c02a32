"""The app as a process of its own, on 127.0.0.1."""

import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from typing import NamedTuple

from tests import sealed

# Stands for `python -m`.
SEALED = sys.executable, sealed.__file__


class Server(NamedTuple):
    url: str
    port: int
    pid: int


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def serving(*arguments, command=None, cwd=None, env=None, port=None):
    """`command` is a list with {port} in it. A traceback or an outside request is a failure."""
    port = port or free_port()
    command = command or [*SEALED, "dualscale", "--no-browser", "--port", "{port}"]
    words = [str(word).replace("{port}", str(port)) for word in (*command, *arguments)]
    with tempfile.TemporaryFile("w+", encoding="utf-8") as log:
        process = subprocess.Popen(words, stdout=log, stderr=log, cwd=cwd, env=env)
        try:
            deadline = time.monotonic() + 90
            while process.poll() is None and time.monotonic() < deadline:
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.1)
            if process.poll() is None:
                yield Server(f"http://127.0.0.1:{port}", port, process.pid)
        finally:
            ended = process.poll()
            process.kill()
            process.wait()
        log.seek(0)
        output = log.read()
        assert ended is None, output
        assert "Traceback" not in output, output
        assert sealed.OUTSIDE not in output, output
