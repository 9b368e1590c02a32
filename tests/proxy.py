"""A reverse proxy on 127.0.0.1, which can also fail as real ones do."""

import re
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress


class Proxy(socketserver.ThreadingTCPServer):
    """Passes requests to `target`, a port, under that port's own Host, as nginx does by default.

    `prefix` is cut from each path. A path that matches a pattern in `answers` is answered here
    instead: by a status and a body, or by closing the connection if the answer is None.
    """

    daemon_threads = True
    request_queue_size = 64

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Relay)
        self.port = self.server_address[1]
        self.target, self.prefix, self.answers = None, "", {}


def _pump(source, sink):
    with suppress(OSError, ValueError):
        while data := source.read1(65536):
            sink.sendall(data)
    with suppress(OSError):
        sink.shutdown(socket.SHUT_WR)


class _Relay(socketserver.StreamRequestHandler):
    def handle(self):
        lines = []
        with suppress(OSError):
            while line := self.rfile.readline().decode("latin-1").strip():
                lines.append(line)
            if lines:
                self._answer(*lines[0].split()[:2], lines[1:])

    def _answer(self, method, path, headers):
        for pattern, answer in list(self.server.answers.items()):
            if re.search(pattern, path):
                if answer:
                    head = "HTTP/1.1 {} Mock\r\nContent-Type: text/html\r\nConnection: close"
                    self.wfile.write(f"{head.format(answer[0])}\r\n\r\n{answer[1]}".encode())
                return
        is_upgrade = any(header.lower().startswith("upgrade:") for header in headers)
        lines = [
            f"{method} {path.removeprefix(self.server.prefix)} HTTP/1.1",
            f"Host: 127.0.0.1:{self.server.target}",
            f"Connection: {'upgrade' if is_upgrade else 'close'}",
            *(line for line in headers if not line.lower().startswith(("host:", "connection:"))),
        ]
        with socket.create_connection(("127.0.0.1", self.server.target)) as app:
            app.sendall("\r\n".join([*lines, "", ""]).encode("latin-1"))
            threading.Thread(target=_pump, args=(self.rfile, app), daemon=True).start()
            with app.makefile("rb") as answer:
                _pump(answer, self.request)


@contextmanager
def proxying(target=None):
    with Proxy() as proxy:
        proxy.target = target
        threading.Thread(target=proxy.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield proxy
        finally:
            proxy.shutdown()
