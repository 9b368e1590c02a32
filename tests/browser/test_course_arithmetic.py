"""The course's browser code without its page: its arithmetic, its layout, and random play."""

import random
from fractions import Fraction

import pytest

from dualscale.engine.dual import Dual
from dualscale.engine.network import Network
from dualscale.export.course import course_file
from dualscale.text.numbers import show
from tests import oracles
from tests.browser.conftest import visiting

DELTAS = [0, Fraction(1, 8), Fraction(1, 2), 1, Fraction(3, 2), 16]
PRELUDE = """
  const load = (name) => import(`dualscale/course/${name}.js`);
  const { course } = JSON.parse(document.getElementById("course").textContent);
  const [{ Dual }, { SCENES }, { place, sizeOf }, { show, speaker }] =
    await Promise.all(["arithmetic", "scenes", "placing", "words"].map(load));
  const screens = course.chapters.flatMap((chapter) => chapter.screens);
  const surroundings = { networks: course.networks, say: speaker(course.labels), isOffline: true };
  const begin = ({ kind, setup, network }) =>
    new SCENES[kind](setup, course.networks[network], surroundings);
  const collides = (view, shape) => {
    const { nodes, labels, captions, radius, width, height } = place(view.network, view, shape);
    const boxes = [
      ...view.arcs.map(({ rows }, arc) => rows?.length && [labels[arc], sizeOf(rows)]),
      ...view.nodes.map(({ rows }, node) => rows?.length && [captions[node], sizeOf(rows, 0)]),
    ].filter(Boolean);
    const gap = (at, [centre, size], axis) =>
      Math.abs(at[axis] - centre[axis]) - [size.width, size.height][axis] / 2;
    return boxes.some(([at, size], index) =>
      gap(at, [[width / 2, height / 2], { width, height }], 0) > 1 - size.width / 2 ||
      gap(at, [[width / 2, height / 2], { width, height }], 1) > 1 - size.height / 2 ||
      nodes.some((node) =>
        Math.hypot(...[0, 1].map((axis) => Math.max(0, gap(node, boxes[index], axis))))
          < radius - 1) ||
      boxes.slice(0, index).some((other) =>
        gap(at, other, 0) < size.width / 2 - 1 && gap(at, other, 1) < size.height / 2 - 1));
  };
"""


@pytest.fixture(scope="module")
def run(browser, tmp_path_factory):
    path = tmp_path_factory.mktemp("course") / "course.html"
    path.write_bytes(course_file().data)
    with visiting(browser) as visit:
        page = visit(path.as_uri())
        yield lambda body, given=None: page.evaluate(f"async given => {{{PRELUDE}{body}}}", given)


def test_the_arithmetic_is_the_engines(run):
    rng, cases, expected = random.Random(1), [], []
    for seed in range(300):
        problem = oracles.random_problem(seed)
        prices = [rng.randint(-3, 10) for _ in problem.nodes]
        cut = {node for node in range(len(prices)) if rng.random() < 0.5}
        delta, dual = rng.choice(DELTAS), Dual(Network(problem), prices)
        network = {
            "supplies": [node.supply for node in problem.nodes],
            "arcs": [arc._asdict() for arc in problem.arcs],
        }
        cases.append([network, prices, sorted(cut), float(delta)])
        bends, value = dual.breakpoints(cut), dual.terms(cut, delta).value
        expected.append(
            [
                list(dual.reduced_costs),
                dual.objective,
                [list(dual.bounds(arc, delta)) for arc in range(len(problem.arcs))],
                value,
                show(value),
                bends[0][0] if bends else float("inf"),
                [arc for rise, arc in bends if rise == bends[0][0]],
                dual.raised(cut, 3).objective,
            ]
        )
    found = run(
        """return given.map(([network, prices, cut, delta]) => {
          const dual = new Dual(network, prices);
          const [{ value }, bend] = [dual.terms(cut, delta), dual.firstBend(cut)];
          return [dual.reduced, dual.objective,
            network.arcs.map((_, arc) => dual.bounds(arc, delta)),
            value, show(value), bend.epsilon, bend.stoppers, dual.raised(cut, 3).objective];
        });""",
        cases,
    )
    assert found == expected


@pytest.mark.parametrize("shape", ["wide", "tall", "narrow"])
def test_no_label_collides_at_any_prices(run, shape):
    """Every seventh of the 11⁴ choices, which 7 not dividing 11 spreads over all four prices."""
    collisions = run(
        """const scene = begin(screens.find(({ id }) => id === "climb"));
        const found = [];
        for (let choice = 0; choice < 11 ** 4; choice += 7) {
          for (const node of [0, 1, 2, 3])
            scene.act(`node:${node}`, Math.floor(choice / 11 ** node) % 11);
          if (collides(scene.view(), given)) found.push(String(scene.dual.prices));
        }
        return found;""",
        shape,
    )
    assert collisions == []


def test_random_play_keeps_every_scene_sound(run):
    rng = random.Random(2)
    faults = run(
        """const faults = new Set();
        let draws = 0;
        const pick = (choices) => choices[given[draws++ % given.length] % choices.length];
        const steps = (from, to, by = 1) =>
          Array.from({ length: (to - from) / by + 1 }, (_, at) => from + at * by);
        for (const screen of screens) {
          let scene;
          for (let move = 0; move < 50; move += 1) {
            if (move % 25 === 0) scene = begin(screen);
            const view = scene.view();
            const fault = (what) => faults.add(`${screen.id}: ${what}`);
            const body = document.createElement("div");
            body.innerHTML = view.panel ?? view.sheet ?? "";
            const looks = [...(view.arcs ?? []), ...(view.nodes ?? [])];
            const rows = looks.flatMap((look) => look.rows ?? []);
            const words = [body.innerHTML, scene.note, ...rows.map(({ text }) => text)].join();
            if (/undefined|NaN|Infinity|[{}]/.test(words)) fault("a hole in its words");
            if (scene.loads.some((load, arc) => load < 0 || load > scene.network.arcs[arc]?.upper))
              if (screen.id !== "grow") fault("a load out of bounds");
            for (const shape of view.network ? ["wide", "tall", "narrow"] : [])
              if (collides(view, shape)) fault(`a collision when ${shape}`);
            const moves = [
              ...(view.handles ?? []).flatMap(({ key, presses, drags }) => [
                ...(presses ? [[key]] : []),
                ...(drags ? [[key, pick(steps(view.heights.lowest, view.heights.highest))]] : []),
              ]),
              ...[...body.querySelectorAll("[data-handle]")].map(({ dataset, min, max, step }) =>
                step ? [dataset.handle, pick(steps(+min, +max, +step))] : [dataset.handle]),
            ];
            if (!moves.length) break;
            scene.act(...pick(moves));
          }
        }
        return [...faults];""",
        [rng.randrange(10**6) for _ in range(9973)],
    )
    assert faults == []
