"""A visitor who closes the page while the server is sending is no fault."""

from contextlib import suppress

from starlette.types import ASGIApp, Message, Receive, Scope, Send


class QuietLeaving:
    """Middleware that drops what is sent on a WebSocket whose browser has gone.

    After a failed send, Streamlit's next read would end in a traceback. This way it reads on
    to the disconnect message, and ends the session as usual.
    """

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_if_open(message: Message) -> None:
            with suppress(OSError):  # how ASGI servers report a closed connection
                await send(message)

        await self.app(scope, receive, send_if_open if scope["type"] == "websocket" else send)
