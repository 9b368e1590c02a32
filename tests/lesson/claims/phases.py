"""Phases, and Newton's method."""

from fractions import Fraction
from itertools import takewhile

from tests.lesson.claims import claim, no_claim
from tests.lesson.claims.cases import is_power_of_two
from tests.lesson.reader import evaluate

TINY = Fraction(1, 10**9)

no_claim(
    "The work at one δ is called a phase.",
    "Why not go straight to δ = 0? A small step leaves little to mend.",
    "A set traps what the brackets do not let out of it. Its mean is that amount for each arc that "
    "crosses its border.",
    "Can any set beat that?",
    "Which set traps the most, if any?",
    "Which set has the largest mean?",
    "Divide what a set traps by its crossing arcs.",
    "Take a set's supply, add the least that enters, and subtract the most that leaves.",
)


def _halves(c, new):
    return new == c.delta == c.old_delta / 2


def _falls(c, new):
    return new == c.delta < c.old_delta / 2


claim("δ halves to {new}", lambda c, new: _halves(c, new) and c.most() > 0)
claim("δ falls to {new}", lambda c, new: _falls(c, new) and c.most() > 0)
claim("δ halves to {new}: nothing to mend", lambda c, new: _halves(c, new) and c.most() == 0)
claim("δ falls to {new}: nothing to mend", lambda c, new: _falls(c, new) and c.most() == 0)
claim("δ before |  | {x}.", lambda c, x: x == c.old_delta)
claim("δ now |  | {x}.", lambda c, x: x == c.delta)
claim("At δ = {x}, which set traps the most, if any?", lambda c, x: x == c.delta)
claim(
    "A flow fitted the brackets at δ = {old}, so we ask for more.",
    lambda c, old: old == c.old_delta and c.most(old) == 0,
)


def _moves(c, arc):
    (old_lower, old_upper), (lower, upper) = c.bounds(arc, c.old_delta), c.bounds(arc)
    return lower - old_lower, old_upper - upper


def _is_largest_move(c, shift):
    return shift == max(move for arc in range(c.m) for move in _moves(c, arc))


claim(
    "Each end of a bracket moves in by at most {shift}: {arc:arc} goes from {old:formula} to "
    "{new:formula}.",
    lambda c, shift, arc, old, new: (
        _is_largest_move(c, shift)
        and (evaluate(old), evaluate(new)) == (c.bounds(arc, c.old_delta), c.bounds(arc))
        and sum(_moves(c, arc)) == max(sum(_moves(c, other)) for other in range(c.m))
    ),
)
claim(
    "No set trapped anything at δ = {old}, and each arc has lost at most {shift} of room each way. "
    "With {arcs:count}, no set can trap more than {most}.",
    lambda c, old, shift, arcs, most: (
        (old, arcs, most) == (c.old_delta, c.m, c.m * shift)
        and c.most(old) == 0
        and _is_largest_move(c, shift)
        and c.most() <= most
    ),
)


def _few_cuts(c, raises, most, cuts):
    phase = takewhile(lambda scene: scene.kind != "phase-end", c.later())
    values = [scene.step.delta_value for scene in phase if scene.kind == "cut"]
    falls = all(b <= a - c.delta for a, b in zip(values, values[c.n - 1 :], strict=False))
    follows = most == c.m * (c.old_delta - c.delta) and cuts == most / c.delta * raises
    return raises == c.n - 1 and falls and follows and c.most() <= most and len(values) <= cuts


claim(
    "A phase needs few cuts. Each raise opens an arc that ties two groups of nodes together, so "
    "within {raises:count}, δ more gets out, or the phase ends. At most {most} is trapped now, so "
    "this phase takes at most {cuts:count}.",
    _few_cuts,
)


def _hides_at_most(c, hidden):
    exact, relaxed = c.values(0), c.values()
    return hidden == c.m * c.delta and all(exact[cut] - relaxed[cut] <= hidden for cut in exact)


claim(
    "δ is now less than one unit, and still it matters. The misses of {arcs:count} add up, and "
    "together they could hide up to {hidden}.",
    lambda c, arcs, hidden: c.delta < c.unit and arcs == c.m and _hides_at_most(c, hidden),
)
claim(
    "δ is now below one unit shared among {arcs:count}, {share}. So this is the last phase that is "
    "needed.",
    lambda c, arcs, share: (
        arcs == c.m
        and c.delta < share == c.unit / c.m
        and not any(scene.kind in ("phase", "idle") for scene in c.later())
    ),
)
claim(
    "All arcs together miss by at most {hidden}, so with no miss a set would trap less than one "
    "unit. But with no miss, only whole units of supplies and bounds are added up. So no set traps "
    "anything, and the prices are optimal.",
    lambda c, hidden: (
        _hides_at_most(c, hidden)
        and hidden < c.unit
        and all(value % c.unit == 0 for value in c.values(0).values())
        and c.objective() == c.optimum
    ),
)
claim("A flow still fits.", lambda c: c.most() == 0)
claim("A flow still fits, so this phase is idle too.", lambda c: c.most() == 0 and c.all("idle"))
claim(
    "The brackets tighten, but a flow still fits within them, so no price has to change. The work "
    "at one δ is called a phase, and this one is idle.",
    lambda c: c.most() == 0 and c.delta < c.old_delta,
)
claim("Nothing is trapped at δ = {x}", lambda c, x: x == c.delta and c.most() == 0)
claim("Nothing is trapped", lambda c: c.most(0) == 0)
claim("the most that any set traps |  | {x}.", lambda c, x: x == c.most())
claim(
    "δ is below one unit ÷ m, the number of arcs |  | {x}.",
    lambda c, x: c.delta < x == c.unit / c.m,
)
claim(
    "All the supply can now get through within the brackets, so no set traps anything. The prices "
    "pass the test at δ = {x}. A stricter test comes next.",
    lambda c, x: x == c.delta and c.most() == 0 and c.later()[0].step.delta < x,
)
claim(
    "A flow fits, but only because arcs may miss. With no miss, {cut:set} would still trap {x}. So "
    "the prices are not yet optimal.",
    lambda c, cut, x: c.most() == 0 < x == c.traps(cut, 0) and c.objective() < c.optimum,
)
claim(
    "When can we be sure that we are done? Once δ is below one unit shared among {arcs:count}, "
    "{share}. It is not yet.",
    lambda c, arcs, share: arcs == c.m and c.delta >= share == c.unit / c.m,
)
claim(
    "This phase took {cuts:count}, and lifted the dual objective from {old} to {new}.",
    lambda c, cuts, old, new: (
        cuts == len(c.all("raise")) - len(c.latest("phase").all("raise"))
        and (old, new) == (c.latest("phase").objective(), c.objective())
    ),
)
claim(
    "A max flow gets all the supply through within the brackets, so no set traps anything. That "
    "makes the prices optimal.",
    lambda c: c.most(0) == 0 and c.objective() == c.optimum,
)

# The least δ at which a flow fits.


def _is_least(c, delta):
    return c.most(delta) == 0 and (delta == 0 or c.most(delta - TINY) > 0)


claim("δ = {x} is too small", lambda c, x: x == c.delta and c.most() > 0)
claim("δ* = {x}", _is_least)
claim("the least δ at which a flow fits | δ* | {x}.", _is_least)
claim(
    "At δ = {x}, X = {cut:set} traps {excess} that the brackets do not let out. At the rate that "
    "they now widen, that falls to 0 at δ = {next}. So δ* is at least that, and we try it next.",
    lambda c, x, cut, excess, root: (
        excess == c.traps(cut, x)
        and root == x + excess * TINY / (excess - c.traps(cut, x + TINY))
        and c.traps(cut, root - TINY) > 0
        and c.later()[0].step.delta == root
    ),
)
claim(
    "At δ = {x} no set traps anything, and below it one does. So this is the least δ at which a "
    "flow fits.",
    lambda c, x: x > 0 and _is_least(c, x),
)
claim(
    "No set traps anything, even when no arc may miss. So the prices are optimal.",
    lambda c: c.most(0) == 0 and c.objective() == c.optimum,
)
claim("δ jumps to {x}", lambda c, x: x == c.delta)
claim(
    "A flow fits at every δ from δ* = {least} up. Halving from {old}, the first δ with work to do "
    "is {new}.",
    lambda c, least, old, new: (
        _is_least(c, least)
        and (old, new) == (c.old_delta, c.delta)
        and is_power_of_two(old / new)
        and c.most(2 * new) == 0 < c.most(new)
    ),
)
claim("That skips 1 idle phase.", lambda c: c.old_delta == 4 * c.delta)
claim(
    "That skips {count} idle phases.",
    lambda c, count: count > 1 and c.old_delta == 2 ** (count + 1) * c.delta,
)
claim(
    "A flow fits within the brackets again. Next we look for the new δ*.",
    lambda c: c.most() == 0 and c.later()[0].kind == "newton",
)

# The largest mean.


def _most_left(c, charge):
    return max(value - charge * len(c.crossing(cut)) for cut, value in c.values(0).items())


claim("First guess: the mean {x}", lambda c, x: x == c.mean() and c.back.kind != "newton")
claim("{cut:set} beats the mean {x}", lambda c, cut, x: c.mean(cut) > x == c.back.mean())
claim("No set beats the mean {x}", lambda c, x: x == c.largest_mean)
claim("Does any set have a mean above {x}?", lambda c, x: x == c.back.mean())
for _word in "Here", "Now":
    claim(
        _word + " {cut:set} traps the most, {x}. Its mean is {mean}.",
        lambda c, cut, x, mean: x == c.traps(cut) == c.most() and mean == c.mean(cut),
    )
claim(
    "Charge each crossing arc the best mean so far, λ = {x}. Then {cut:set} has the most left, "
    "{left}. Its own mean is {mean}, so we try that next.",
    lambda c, x, cut, left, mean: (
        x == c.back.mean()
        and left == _most_left(c, x) == c.traps(cut) - x * len(c.crossing(cut))
        and mean == c.mean(cut) == c.later()[0].step.trial
    ),
)
claim(
    "With each crossing arc charged {x}, no set has anything left. So that is the largest mean.",
    lambda c, x: _most_left(c, x) == 0 and x == c.largest_mean,
)
claim("arcs that cross |  | {x}.", lambda c, x: x == len(c.crossing()))
claim("mean | λ | {x}.", lambda c, x: x == c.mean())
claim(
    "With {x} crossing arcs its mean is {mean}, and no set has a larger one.",
    lambda c, x, mean: 1 < x == len(c.crossing()) and mean == c.mean() == c.largest_mean,
)
claim(
    "With 1 crossing arc its mean is {mean}, and no set has a larger one.",
    lambda c, mean: len(c.crossing()) == 1 and mean == c.mean() == c.largest_mean,
)
