"""Short texts that the browser keeps for Python, through a reload and after the tab closes."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from dualscale.web import components


def remember(
    key: str, value: str | None, on_found: Callable[[str], None], slot: str = "memory"
) -> bool:
    """Keep `value` under `key`. With None, a kept value reaches `on_found` before the next run.

    The empty text forgets a value. Two calls on one page need different slots. The result is False
    once the browser has said that its storage is full or switched off.
    """
    failed = f"{slot}-failed"

    def receive(message: dict[str, Any]) -> None:
        if "failed" in message:
            st.session_state[failed] = bool(message["failed"])
        elif message["key"] == key:
            on_found(message["value"])

    has_failed = st.session_state.get(failed, False)
    props = {"key": key, "value": value, "failed": has_failed}
    components.mount("shell/memory", props, receive, key=slot)
    return not has_failed
