"""Streamlit's own WebSocket handler, with a browser that leaves at the worst moment."""

import asyncio
from unittest.mock import Mock

from starlette.applications import Starlette
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.web.server.starlette.starlette_websocket import create_websocket_routes

from dualscale.web.launch import app_parts


def test_a_visitor_who_leaves_during_a_send_ends_the_session_without_a_fault():
    runtime, send_failed = Mock(), asyncio.Event()

    async def browser():
        yield {"type": "websocket.connect"}
        runtime.connect_session.call_args.kwargs["client"].write_forward_msg(ForwardMsg())
        await send_failed.wait()
        yield {"type": "websocket.receive", "bytes": BackMsg(stop_script=True).SerializeToString()}
        yield {"type": "websocket.disconnect", "code": 1001}

    async def send(message):
        if message["type"] == "websocket.send":
            send_failed.set()
            raise ConnectionResetError

    routes = create_websocket_routes(runtime, None)
    app = Starlette(routes=routes, middleware=app_parts()["middleware"])
    scope = {"type": "websocket", "path": "/_stcore/stream", "headers": [], "client": None}
    asyncio.run(asyncio.wait_for(app(scope, browser().__anext__, send), 30))
    runtime.handle_backmsg.assert_called_once()
    runtime.disconnect_session.assert_called_once()
