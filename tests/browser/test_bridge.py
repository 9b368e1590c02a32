"""The bridge between Streamlit and our browser modules."""

from dualscale.web import assets
from tests.browser.screen import at_step

CLEAN_UP_TWICE = """async (version) => {
  const address = `${dualscaleLoader.base}/files/${version}/shell/bridge.js`;
  const { default: bridge } = await import(address);
  const parent = document.querySelector(".stMain").appendChild(document.createElement("div"));
  const data = { module: "shell/scroll", needs: [], version, props: {} };
  const cleanUp = bridge({ parentElement: parent, data });
  const isMountedAfterCleanUp = async () => {
    cleanUp();
    await new Promise((resume) => setTimeout(resume, 20));
    return Boolean(await parent.widget);
  };
  const whileOnThePage = await isMountedAfterCleanUp();
  parent.remove();
  return [whileOnThePage, await isMountedAfterCleanUp()];
}"""


def test_a_module_is_unmounted_only_once_it_has_left_the_page(app, visit):
    page = visit(app)
    at_step(page, 0)
    assert page.evaluate(CLEAN_UP_TWICE, assets.VERSION) == [True, False]
