"""Which column holds what."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

from dualscale.errors import InputError, quoted
from dualscale.formats.options import Choices
from dualscale.formats.records.tables import Kind

# Of two headers with one role, the one that is spelt earlier here wins.
SPELLINGS = {
    "tail": "tail, from, source, src, start, origin, init, i, plant, supplier, factory",
    "head": "head, to, target, destination, dest, dst, end, term, j, market, sink, customer",
    "cost": "cost, unit cost, cost per unit, arc cost, shipping cost, transport cost, c, c_ij, "
    "price, unit price, weight, distance, dist, length",
    "upper": "capacity_upper, upper, upper bound, capacity, cap, max capacity, max, maximum, "
    "max_flow, ub, u, u_ij, limit",
    "lower": "capacity_lower, lower, lower bound, low, min capacity, min, minimum, min_flow, lb, "
    "l, l_ij",
    "supply": "supply, net supply, b, b_i, supply_demand, sup_dem",
    "demand": "demand, net demand, requirement, imbalance",
    "name": "id, node, name, label, number, vertex",
    "x": "x, posx, lon, lng, longitude",
    "y": "y, posy, lat, latitude",
    "position": "pos, position, coordinates",
}
ROLES: dict[Kind, tuple[str, ...]] = {
    "arcs": ("tail", "head", "cost", "upper", "lower"),
    "nodes": ("name", "supply", "demand", "x", "y", "position"),
}
IGNORE = "ignore"


def squash(header: str) -> str:
    """A header without its case, spacing, punctuation, plurals or unit in brackets."""
    text = unicodedata.normalize("NFKC", header).casefold()
    text = re.sub(r"[(\[{][^(\[{]*?[)\]}]|per (unit|case|ton)\b", "", text).strip() or text
    words = re.findall(r"[^\W_]+", text)
    return "".join(re.sub("(?<=..)s$", "", re.sub("ies$", "y", word)) for word in words)


_KNOWN = {
    squash(spelling): (role, rank)
    for role, spellings in SPELLINGS.items()
    for rank, spelling in enumerate(spellings.split(", "))
}


@lru_cache(maxsize=2048)
def _recognise(header: str) -> tuple[str, int] | None:
    key = squash(header)
    if key in _KNOWN:
        return _KNOWN[key]
    plain = _KNOWN.get(re.sub("^(arc|edge|link|route|lane|flow)|(flow|unit|bound)$", "", key))
    if plain and plain[0] in ("cost", "upper", "lower") and len(key) > 6:
        return plain[0], 30 + plain[1]
    found = _KNOWN.get(re.sub("^(node|id)+|(node|id|name|number|no)+$", "", key) or "node")
    return found if key and found and found[0] in ("tail", "head", "name") else None


def checked(choices: Iterable[tuple[str, str]]) -> Choices:
    """The user's choices, with each role under its own name: `capacity` becomes `upper`."""
    pairs = []
    for role, header in choices:
        known = (IGNORE, 0) if role == IGNORE else _recognise(role[:80])
        if not known:
            roles = ", ".join([*SPELLINGS, IGNORE])
            raise InputError(f"There is no column role {quoted(role)}. Use one of {roles}.")
        pairs.append((known[0], header))
    return tuple(pairs)


def is_named(header: str, chosen: str) -> bool:
    """Whether the user means this header. A column without a header goes by its number."""
    return header.strip().casefold() in (chosen.strip().casefold(), f"column {chosen}")


def role_of(header: str, choices: Choices = ()) -> str | None:
    """The role that a header suggests by itself."""
    for role, chosen in choices:
        if is_named(header, chosen):
            return role
    found = _recognise(header) if len(header) < 80 else None
    return found and found[0]


def kind_of(headers: Sequence[str], choices: Choices) -> Kind | None:
    """What a table with these headers holds."""
    roles = {role_of(header, choices) for header in headers}
    if {"tail", "head"} <= roles or ("name" not in roles and _is_u_v(headers)):
        return "arcs"
    if len(headers) > 1 and (
        roles & {"supply", "demand", "position"} or {"name", "x", "y"} <= roles
    ):
        return "nodes"
    if len(headers) > 1 and squash(headers[0]) == "node" and not roles & set(ROLES["arcs"]):
        return "nodes"
    named = roles & {"name", "tail", "head"} or headers[:1] == [""]
    return "nodes" if named and "upper" in roles and "cost" not in roles else None


def _is_u_v(headers: Sequence[str]) -> bool:
    return [header.lower() for header in headers[:2]] == ["u", "v"]


def assign(headers: Sequence[str], kind: Kind, choices: Choices) -> list[tuple[str, int] | None]:
    """Each column's role in a table of this kind, with a rank: the lowest is the best claim."""
    fitting = [choice for choice in choices if choice[0] in (*ROLES[kind], IGNORE)]
    claims: list[tuple[str, int] | None] = []
    for index, header in enumerate(headers):
        claim = _recognise(header) if len(header) < 80 else None
        if chosen := [role for role, text in fitting if is_named(header, text)]:
            claim = chosen[-1], -1
        elif kind == "arcs" and index < 2 and _is_u_v(headers):
            claim = ROLES[kind][index], 50
        elif kind == "nodes" and claim and claim[0] in ("tail", "head", "upper"):
            claim = "supply" if claim[0] == "upper" else "name", 50 + claim[1]
        elif kind == "nodes" and index == 0 and not claim:
            claim = "name", 100
        claims.append(claim)
    return claims
