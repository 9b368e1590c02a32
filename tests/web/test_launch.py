"""The settings that the app starts with. Serving itself is tested in browser/test_hosting.py."""

import tomllib

import pytest
from streamlit import config, net_util
from streamlit.web import bootstrap
from streamlit.web.server.server_util import is_url_from_allowed_origins

from dualscale.web import launch
from tests.inputs import ROOT


@pytest.fixture
def look_ups(monkeypatch):
    """Stubs Streamlit's look-ups of this machine's addresses, and lists those that it tries."""
    tried = []
    for name in "get_internal_ip", "get_external_ip":
        monkeypatch.setattr(net_util, name, lambda name=name: tried.append(name))
    return tried


def test_an_unknown_origin_is_refused_without_a_look_up(look_ups):
    assert not is_url_from_allowed_origins("http://elsewhere.test")
    assert look_ups == ["get_internal_ip", "get_external_ip"], "Streamlit alone tries both"
    look_ups.clear()
    launch.app_parts()
    assert not is_url_from_allowed_origins("http://elsewhere.test")
    assert look_ups == []


def test_streamlits_greeting_looks_nothing_up(look_ups, monkeypatch):
    """`streamlit run` greets before it imports the app, so only the settings can prevent that."""
    settings, default = {**launch.SETTINGS, "server.address": None}, config.get_option
    monkeypatch.setattr(config, "get_option", lambda name: settings.get(name, default(name)))
    monkeypatch.setattr(config, "is_manually_set", lambda name: False)
    bootstrap._print_url(is_running_hello=False)
    assert look_ups == []
    settings["logger.hideWelcomeMessage"] = False
    bootstrap._print_url(is_running_hello=False)
    assert "get_external_ip" in look_ups


def test_the_config_file_repeats_the_launchers_settings():
    def flat(table, prefix=""):
        for key, value in table.items():
            if isinstance(value, dict):
                yield from flat(value, f"{prefix}{key}.")
            else:
                yield prefix + key, value

    written = tomllib.loads((ROOT / ".streamlit/config.toml").read_text())
    assert dict(flat(written)) == launch.SETTINGS
    assert launch.SETTINGS["server.address"] == "127.0.0.1"


@pytest.fixture
def started(cli, look_ups, monkeypatch):
    """Runs the command up to where it would serve, and gives Streamlit's settings or the fault."""
    settings = {}
    monkeypatch.setattr(launch.st.App, "run", lambda _, config: settings.update(config))
    monkeypatch.setattr(launch, "_free_port", lambda host, port: port)

    def start(*words):
        status, _, errors = cli("--no-browser", *words)
        return errors if status else settings

    return start


@pytest.mark.parametrize(
    ("words", "base_path", "origins"),
    [
        ((), "", None),
        (("--base-path", "/course/graph/"), "course/graph", None),
        (("--public-url", "https://flows.test"), "", ["https://flows.test"]),
        (("--public-url", "http://flows.test:81/a%20b/c/"), "a b/c", ["http://flows.test:81"]),
        (("--public-url", "https://flows.test/a", "--base-path", ""), "", ["https://flows.test"]),
    ],
)
def test_the_public_address_gives_the_origin_and_the_base_path(started, words, base_path, origins):
    settings = started(*words)
    assert settings["server.baseUrlPath"] == base_path
    assert settings.get("server.corsAllowedOrigins") == origins


@pytest.mark.parametrize(
    "url",
    ["flows.test", "", "ftp://flows.test", "https://flows.test/?a=1", "http://[", "http://a:b"],
)
def test_a_faulty_public_address_is_refused(started, url):
    assert "Write it like https://example.edu/flows." in started("--public-url", url)


@pytest.mark.parametrize("path", ["a//b", "../a", "a?b", "{a}"])
def test_a_faulty_base_path_is_refused(started, path):
    assert "Write it like course/flows." in started("--base-path", path)
