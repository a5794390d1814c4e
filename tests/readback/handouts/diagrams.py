"""What a reader sees in a picture of a digraph, a chain or a forest, against the model."""

import re
from itertools import combinations, pairwise, product
from math import prod

from tests.readback.handouts.pictures import is_dark, is_grey
from tests.readback.handouts.typeset import shows


class Diagram:
    """Everything is found by where it stands. Dots take their labels from the figure `above`."""

    def __init__(self, picture, above=None):
        self.description = picture.description
        boxes = sorted(picture.boxes, key=lambda box: abs(box.high - box.low))
        boxes = [box for box in boxes if not is_grey(box.stroke)]  # all but a panel's frame
        inside, captions = {}, []
        for words in picture.words:
            if box := next((box for box in boxes if not box.distance(words.at)), None):
                assert is_dark(box.fill) != is_dark(words.colour)
                inside[box] = inside.get(box, "") + words.text
            else:
                captions.append(words.text)
        self.caption = " ".join(captions)

        outlined = [box for box in boxes if is_dark(box.stroke)]
        self.vertices = {inside.pop(box): box for box in outlined if box in inside}
        if not self.vertices:
            places = _centred({box: box for box in outlined})
            self.vertices = {
                label: min(places, key=lambda box: abs(places[box] - at))
                for label, at in _centred(above.vertices).items()
            }
        assert len({*self.vertices.values()}) == len(outlined)
        self.roots = {v for v, box in self.vertices.items() if is_dark(box.fill)}
        shade = [box for box in boxes if is_grey(box.fill)]
        self.shaded = {
            v for v, box in self.vertices.items() if any(not s.distance(box.at) for s in shade)
        }

        shafts = [x.points for x in picture.lines if x.fill == "none" and is_dark(x.stroke)]
        beside = {}
        for box, weight in inside.items():
            shaft = min(shafts, key=lambda points: _gap(box, points))
            assert beside.setdefault(id(shaft), weight) is weight
        heads = [line.points for line in picture.lines if is_dark(line.fill)]
        self.arrows = {}  # the weight, or None, by (tail, head)
        for head in heads:
            start, shaft = _shaft_of(head, shafts)
            self.arrows[self._nearest(start), self._nearest(head[0])] = beside.get(id(shaft))
        assert len(self.arrows) == len(heads)
        self.has_two_heads = len(heads) > len(shafts)
        self._shafts = shafts

    @property
    def has_crossing(self):
        pieces = [list(pairwise(shaft)) for shaft in self._shafts]
        pairs = (pair for lines in combinations(pieces, 2) for pair in product(*lines))
        return any(_parts(one, other) and _parts(other, one) for one, other in pairs)

    def _nearest(self, point):
        return min(self.vertices, key=lambda v: self.vertices[v].distance(point))


def _parts(segment, points):
    """Whether the two points lie on different sides of the segment's line."""
    (a, b), (p, q) = segment, points
    return ((p - a) / (b - a)).imag * ((q - a) / (b - a)).imag < 0


def _gap(box, points):
    return min((box.distance(point), abs(point - box.at)) for point in points)


def _shaft_of(head, shafts):
    """The far end of the line that ends on the axis of this arrowhead, and that line."""
    tip, *corners = head
    axis = [tip + (sum(corners) / 2 - tip) * k / 10 for k in range(11)]
    ends = [(shaft[k], shaft[-1 - k], shaft) for shaft in shafts for k in (0, -1)]
    return min(ends, key=lambda end: min(abs(end[0] - point) for point in axis))[1:]


def _centred(boxes):
    """Where the boxes stand, whatever the scale and the corner of their picture."""
    middle = sum(box.at for box in boxes.values()) / len(boxes)
    size = max(abs(box.at - middle) for box in boxes.values())
    return {key: (box.at - middle) / size for key, box in boxes.items()}


def arrows_of(model):
    """The weights by (tail, head). A chain in discrete time has its loops."""
    rates = model.oracle.rate.items()
    if model.time is None:
        return {(j, i): weight for (i, j), weight in rates if i != j}
    return {(i, j): w for (i, j), w in rates if i != j or model.time == "discrete"}


def words_of(model):
    """What the model calls its vertices, arrows, weights, groups and forests."""
    if model.time is None:
        return "vertices", "arc", "weight", "basic bicomponent", "maximum out-forest"
    weight = "rate" if model.time == "continuous" else "probability"
    return "states", "transition", weight, "closed class", "maximum in-forest"


def check_list(text, expected):
    """A list in a sentence has each item once. One that is cut short says how many there are."""
    start, _, total = text.partition(", … (")
    items = re.findall(r"\{.*?\}|[^,\s][^,]*", start)
    found = {frozenset(x[1:-1].split(", ")) if x[0] == "{" else x for x in items}
    assert len(found) == len(items) and found <= set(expected), (text, expected)
    assert int(total.removesuffix(" in all)") or len(found)) == len(expected), (text, expected)


def shaded_in(model):
    """The vertices that get shade. A digraph that is one bicomponent gets none."""
    return set().union(*(K for K in model.oracle.classes if len(K) < len(model.labels)))


def check_diagram(picture, model, *, shaded=True, may_be_bare=False):
    seen, arrows, classes = Diagram(picture), arrows_of(model), model.oracle.classes
    shaded = shaded and bool(shaded_in(model))
    vertices, arrow, weight, group, _ = words_of(model)
    assert seen.vertices.keys() == set(model.labels) and not seen.roots
    assert seen.arrows.keys() == arrows.keys()
    assert seen.shaded == (set().union(*classes) if shaded else set())

    caption = []
    if shaded:
        plural = "es" if model.time else "s"
        caption.append(f"Shaded: the {group}{plural if classes[1:] else ''}.")
    if seen.has_two_heads:
        caption.append(f"Two heads: one {arrow} each way.")
    if any(seen.arrows.values()):
        assert all(shows(seen.arrows[ends], x) for ends, x in arrows.items()), seen.arrows
    elif set(arrows.values()) == {1}:
        caption.append(f"Every {arrow} has {weight} 1.")
    elif arrows:
        assert may_be_bare
        caption.append(f"For the {weight} of each, see the matrix.")
    assert seen.caption == " ".join(caption)

    if seen.description:
        size, listing, *groups = seen.description.removesuffix(".").split(". ")
        assert f" of {len(model.labels)} {vertices} and {len(arrows)} {arrow}" in size
        _check_in_words(listing, arrows)
        assert len(groups) == shaded
        for sentence in groups:
            check_list(sentence.partition(": ")[2], classes)
    return seen


def check_forests(pictures, model, above=None):
    """Each panel is another maximum out-forest. Return the weight and the roots of each."""
    arrows, forests = arrows_of(model), {}
    for number, picture in enumerate(pictures, 1):
        seen = Diagram(picture, above)
        assert seen.vertices.keys() == set(model.labels) and not seen.shaded
        parent = dict(ends if model.time else ends[::-1] for ends in seen.arrows)
        root = {v: v for v in model.labels}
        for _ in model.labels:
            root = {v: parent.get(u, u) for v, u in root.items()}
        assert seen.roots == set(root.values()) == set(model.labels) - parent.keys()
        assert len(seen.roots) == len(model.oracle.classes) == len(root) - len(seen.arrows)

        assert all(text is None or shows(text, arrows[x]) for x, text in seen.arrows.items())
        weight = prod(arrows[ends] for ends in seen.arrows)
        about = re.fullmatch(rf"No\. {number}: weight (.+?) (roots?) (.+)", seen.caption)
        assert about and shows(about[1].replace(" ", ""), weight), (seen.caption, weight)
        assert (about[2] == "root") == (len(seen.roots) == 1)
        check_list(about[3], seen.roots)
        if seen.description:
            assert seen.description.startswith(f"No. {number}: weight")
            _check_in_words(seen.description.removesuffix(".").rpartition(". ")[2], seen.arrows)
        forests[frozenset(seen.arrows)] = weight, root
    assert len(forests) == len(pictures)
    return list(forests.values())


def count_of_forests(model):
    count, forest = model.oracle.forest_count, words_of(model)[-1]
    return f"There is 1 {forest}." if count == 1 else f"There are {int(count):,} {forest}s."


def _check_in_words(sentence, arrows):
    check_list(sentence.partition(": ")[2], [f"{u} → {v}" for u, v in arrows] or ["none"])
