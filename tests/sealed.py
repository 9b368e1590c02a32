"""Runs a module as `python -m` does, but with the network beyond this machine stubbed out.

Streamlit's look-ups of the machine's address are replaced, and any other connection is refused
before it is made. Each attempt is logged with `OUTSIDE`, which fails the test that serves it.
"""

import os
import runpy
import sys

OUTSIDE = "An outside request was tried:"
_LOCAL = ("127.0.0.1", "localhost")


def _report(what):
    print(OUTSIDE, what, file=sys.stderr, flush=True)


def _refuse_outside(event, arguments):
    if event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    if host not in _LOCAL:
        _report(host)
        raise OSError("refused by the tests")


if __name__ == "__main__":
    sys.path[0] = os.getcwd()
    sys.addaudithook(_refuse_outside)
    from streamlit import net_util

    net_util.get_external_ip = lambda: _report("the external address")
    net_util.get_internal_ip = lambda: _report("the internal address")
    del sys.argv[0]
    runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
