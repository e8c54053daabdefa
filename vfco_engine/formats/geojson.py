"""GeoJSON (RFC 7946): each line is a link, and points may name the places where lines meet.

If two properties name the ends of the lines, and the geometry bears them out, those names are the
vertices. Otherwise the vertices are the places where a line ends or meets another.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, pairwise
from statistics import median
from typing import Any

import numpy as np

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, Place, quoted
from vfco_engine.formats.evidence import Doubt, Evidence
from vfco_engine.formats.tables.columns import chosen_pair
from vfco_engine.formats.tables.filters import RowFilter
from vfco_engine.formats.tables.overrides import Overrides
from vfco_engine.formats.tables.titles import WIDEST, Pair, titled_pairs
from vfco_engine.formats.tees import find_tees, with_tees
from vfco_engine.graph import counted

_NEAR_MISS = 0.002
"""Two places closer than this share of a typical line's length were probably meant to be one."""
_SAME_SITE = 0.25
"""Lines that name the same end must come within this share of a typical line's length."""
_KINDS = ("FeatureCollection", "Feature", "GeometryCollection", "LineString", "MultiLineString")


@dataclass(frozen=True)
class _Feature:
    properties: dict[str, Any]
    lines: list[list[Place]]
    points: list[Place]
    has_geometry: bool

    @property
    def tips(self) -> tuple[Place, Place]:
        return self.lines[0][0], self.lines[-1][-1]


def is_geojson(document: Any) -> bool:
    """Whether parsed JSON is a GeoJSON object, or a bare list of features."""
    if isinstance(document, list):
        return any(
            isinstance(item, dict) and item.get("type") == "Feature" for item in document[:1]
        )
    return isinstance(document, dict) and document.get("type") in _KINDS


def read_geojson(document: Any, overrides: Overrides, snap: float | None) -> Draft:
    """Read parsed GeoJSON. ``columns`` and ``where`` refer to the properties of its lines."""
    features = list(_features(document))
    links = [feature for feature in features if feature.lines]
    sites = [feature for feature in features if feature.points and not feature.lines]
    if not links:
        raise GraphFormatError("the GeoJSON has no LineString or MultiLineString, so no links")
    draft = Draft()
    draft.format = "geojson"
    if unplaced := sum(not f.has_geometry for f in features):
        draft.warnings.append(
            f"Left out {counted(unplaced, 'feature')} without a geometry. If some are links, give "
            "them lines, or save the properties as a table of edges."
        )
    if others := len(features) - len(links) - len(sites):
        draft.notes.append(f"Skipped {counted(others, 'feature')} with neither a line nor a point.")
    titles = list(dict.fromkeys(key for link in links for key in link.properties))[: 10 * WIDEST]
    rows = [[_cell(link.properties.get(title)) for title in titles] for link in links]
    chosen = RowFilter(overrides.where or (), titles, len(titles))
    kept = [i for i, row in enumerate(rows) if chosen.keeps(row)]
    draft.notes += chosen.notes()
    links, rows = [links[i] for i in kept], [rows[i] for i in kept]
    length = median(math.dist(*link.tips) for link in links)
    if overrides.columns:
        pair: Pair | None = chosen_pair(overrides.columns, titles, len(titles))
    else:
        fitting = (p for p in titled_pairs(titles) if _are_ends(p, links, rows, length))
        pair = None if snap is not None else next(fitting, None)
    if pair is None:
        places = _join_by_place(draft, links, sites, snap, length)
    else:
        places = _join_by_name(draft, links, sites, [(row[pair[0]], row[pair[1]]) for row in rows])
        draft.notes.append(f"Edges join {quoted(titles[pair[0]])} and {quoted(titles[pair[1]])}.")
    draft.evidence = Evidence(titles, rows, pair)
    # The standard prescribes longitude and latitude, but older files may be projected.
    on_globe = all(abs(x) <= 360 and abs(y) <= 90 for x, y in places.values())
    draft.globe, draft.plane = (places, {}) if on_globe else ({}, places)
    return draft


def _features(document: Any) -> Iterator[_Feature]:
    items = document if isinstance(document, list) else document.get("features", [document])
    if not isinstance(items, list):
        raise GraphFormatError("the GeoJSON's 'features' must hold a list")
    for number, item in enumerate(items, 1):
        try:
            geometry = item.get("geometry") if item.get("type") == "Feature" else item
            own = {"id": item["id"]} if "id" in item else {}
            feature = _Feature(own | (item.get("properties") or {}), [], [], bool(geometry))
            _collect(geometry, feature)
        except (AttributeError, KeyError, TypeError, ValueError, OverflowError):
            raise GraphFormatError(f"feature number {number:,} is not valid GeoJSON") from None
        yield feature


def _collect(geometry: Any, feature: _Feature) -> None:
    kind = geometry["type"] if geometry else None
    if kind == "GeometryCollection":
        for part in geometry["geometries"]:
            _collect(part, feature)
    elif kind in ("LineString", "MultiLineString"):
        parts = [geometry["coordinates"]] if kind == "LineString" else geometry["coordinates"]
        feature.lines.extend(list(map(_place, part)) for part in parts if part)
    elif kind in ("Point", "MultiPoint"):
        parts = [geometry["coordinates"]] if kind == "Point" else geometry["coordinates"]
        feature.points.extend(_place(part) for part in parts if part)
    elif kind not in (None, "Polygon", "MultiPolygon"):
        raise ValueError(kind)


def _place(position: Any) -> Place:
    x, y, *_ = position
    if isinstance(position, str) or not abs(float(x)) + abs(float(y)) < 1e15:
        raise ValueError(position)
    return float(x) + 0.0, float(y) + 0.0  # -0.0 becomes 0.0


def _cell(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value).strip()


def _are_ends(pair: Pair, links: list[_Feature], rows: list[list[str]], length: float) -> bool:
    """Whether two properties name the lines' ends, unlike the cross streets of a road, say."""
    named = [(row[pair[0]], row[pair[1]]) for row in rows]
    if sum(bool(u and v and u != v) for u, v in named) < 0.9 * len(named):
        return False
    sites = _sites(links, named)
    astray = sum(
        min(math.dist(sites[name], tip) for tip in link.tips) > _SAME_SITE * length
        for link, ends in zip(links, named, strict=True)
        for name in filter(None, ends)
    )
    # House numbers at the two ends of a street fit too, but then one place has many names.
    places = {tip for link in links for tip in link.tips}
    return astray <= 0.2 * len(links) and len(sites) <= 1.25 * len(places)


def _sites(links: list[_Feature], named: list[tuple[str, str]]) -> dict[str, Place]:
    """Where each name lies: the tip that its lines come closest to, as they may run either way."""
    tips: dict[str, list[tuple[Place, Place]]] = defaultdict(list)
    for link, (u, v) in zip(links, named, strict=True):
        tips[u].append(link.tips)
        tips[v].append(link.tips[::-1])
    tips.pop("", None)

    def spread(place: Place, lines: list[tuple[Place, Place]]) -> float:
        return sum(min(math.dist(place, tip) for tip in both) for both in lines)

    sites = {name: min(own[0], key=lambda at: spread(at, own)) for name, own in tips.items()}
    for link, ends in zip(links, named, strict=True):
        for leaf, other in (ends, ends[::-1]):
            if leaf and other and len(tips[leaf]) == 1 < len(tips[other]):
                sites[leaf] = max(link.tips, key=lambda at: math.dist(at, sites[other]))
    return sites


def _join_by_name(
    draft: Draft, links: list[_Feature], sites: list[_Feature], named: list[tuple[str, str]]
) -> dict[int, Place]:
    for u, v in named:
        if u and v:
            draft.edge(u, v)
    if unnamed := sum(not (u and v) for u, v in named):
        draft.warnings.append(
            Doubt(
                f"Left out {counted(unnamed, 'line')} without a name at both ends. "
                "To join the lines where they meet instead, set snap to 0.",
                snap=0,
            )
        )
    places = {draft.vertex(name): place for name, place in _sites(links, named).items()}
    matches = Counter(
        key for site in sites for key, cell in site.properties.items() if _cell(cell) in draft.index
    )
    for key, _ in matches.most_common(1):
        for site in sites:
            if id := _cell(site.properties.get(key)):
                places[draft.vertex(id)] = site.points[0]
                draft.describe(draft.vertex(id), site.properties)
    return places


def _join_by_place(
    draft: Draft, links: list[_Feature], sites: list[_Feature], snap: float | None, length: float
) -> dict[int, Place]:
    lines = [line for link in links for line in link.lines]
    loose = {line[i] for line in lines for i in (0, -1)} | {p for s in sites for p in s.points}
    distance = _NEAR_MISS * length if snap is None else snap
    near = _nearby(loose, lines, distance)
    tees = find_tees(_dead_ends(lines, near), lines, distance) if distance else []
    if snap is not None:
        lines = with_tees(lines, tees)
    same = {} if snap is None else _merged(near)
    lines = [[same.get(place, place) for place in line] for line in lines]
    uses = Counter(place for line in lines for place in set(line))
    junctions = {same.get(p, p) for p in loose} | {p for p, count in uses.items() if count > 1}
    places: dict[int, Place] = {}

    def vertex(place: Place) -> int:
        v = draft.vertex(f"{place[0]!r} {place[1]!r}")
        places[v] = place
        return v

    for line in lines:
        for u, v in pairwise([vertex(place) for place in line if place in junctions]):
            draft.join(u, v)
    on_lines = len(draft.ids)
    for site in sites:
        for point in site.points:
            v = vertex(same.get(point, point))
            draft.describe(v, {"displayname": site.properties.get("id")} | site.properties)
    draft.notes.append("Vertices are the places where lines end or meet, named by coordinates.")
    hardly_meet = len(lines) > 1 and 10 * sum(count > 1 for count in uses.values()) < len(lines)
    gaps = [(pair[0], math.dist(*pair)) for pair in near]
    gaps += [(tee.end, max(tee.gap, distance / 1000)) for tee in tees]
    if snap is None and (gaps or len(draft.ids) > on_lines or hardly_meet):
        draft.warnings.append(_gaps_doubt(gaps, len(draft.ids) - on_lines, length))
    return places


def _dead_ends(lines: list[list[Place]], near: list[tuple[Place, Place]]) -> list[Place]:
    """The ends of lines that neither meet another line's position nor come near one."""
    uses = Counter(chain(*lines, *near))
    return [line[side] for line in lines for side in (0, -1) if uses[line[side]] == 1]


def _nearby(
    loose: set[Place], lines: list[list[Place]], distance: float
) -> list[tuple[Place, Place]]:
    """Each loose place, a tip or a point, with the nearest positions of lines that lack it."""
    from scipy.spatial import KDTree

    owners: dict[Place, set[int]] = defaultdict(set)
    for i, line in enumerate(lines):
        for place in line:
            owners[place].add(i)
    others, wanted = list(owners), sorted(loose)
    _, found = KDTree(others).query(wanted, k=8, distance_upper_bound=np.nextafter(distance, 1e99))
    pairs = []
    for place, nearest in zip(wanted, found.tolist(), strict=True):
        joined = set(owners.get(place, ()))
        for other in (others[j] for j in nearest if j < len(others)):
            if joined.isdisjoint(owners[other]):
                pairs.append((place, other))
                joined |= owners[other]
    return pairs


def _merged(near: list[tuple[Place, Place]]) -> dict[Place, Place]:
    """One place for each cluster of places that are near each other."""
    import networkx as nx

    clusters = nx.connected_components(nx.Graph(near))
    return {place: first for cluster in clusters for first in [min(cluster)] for place in cluster}


def _gaps_doubt(gaps: list[tuple[Place, float]], stray_points: int, length: float) -> Doubt:
    widest = max((gap for _, gap in gaps), default=0.01 * length)
    distance = float(f"{1.5 * widest:.2g}")
    if gaps:
        x, y = gaps[0][0]
        cause = f"Lines come very close without meeting, for example at {x:.7g} {y:.7g}"
    elif stray_points:
        cause = f"No line passes through {counted(stray_points, 'point')}"
    else:
        cause = "The lines hardly meet"
    return Doubt(
        f"{cause}. To join what lies within some distance, in the file's units, set snap to "
        f"{distance:g} or more; to keep the gaps, set it to 0.",
        snap=distance,
    )
