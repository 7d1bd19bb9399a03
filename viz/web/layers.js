// The layers that the viewer can switch, apart from those tied to single iterates.

const LEVEL_COLOUR = "var(--level)";
const SLICE_COLOUR = "var(--slice)";

/** @type {(stage: Stage, test: (step: Step) => unknown) => boolean} */
const anyStep = (stage, test) => stage.traces().some((trace) => (trace.steps || []).some(test));

/** @type {{id: string, name: string, offered: (stage: Stage, scene: Scene) => unknown}[]} */
const LAYERS = [
  {id: "ellipses", name: "Ellipses", offered: (stage) => anyStep(stage, (step) => step.ellipse)},
  {
    id: "levels",
    name: "Barrier levels",
    offered: (stage, scene) => scene.level_curves || anyStep(stage, (step) => step.curves)
  },
  {id: "path", name: "Central path", offered: (_, scene) => scene.central_path},
  {
    id: "slices",
    name: "Cost contours",
    offered: (_, scene) => (scene.hessian ? scene.objective_curves : scene.faces)
  },
  {id: "cut", name: "Renegar’s cut", offered: (stage) => anyStep(stage, (step) => "cut" in step)},
  {
    id: "bound",
    name: "Karmarkar’s bound",
    offered: (stage) => anyStep(stage, (step) => "bound" in step)
  },
  {
    id: "points",
    name: "Inner points",
    offered: (stage) => anyStep(stage, (step) => step.kind in INNER_SHAPES)
  },
];

/**
 * Where a linear objective takes a value within the region: a segment, or a closed polygon in 3D.
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {number} value
 * @returns {Curve}
 */
function sliceAt(painter, scene, value) {
  const plane = {normal: scene.cost, limit: value - scene.offset};
  if (!painter.camera.isSolid) return visibleLine(painter.camera, plane, scene.walls || []);
  if (scene.lower.length === 2) return crossings(scene.outline || [], plane);
  return planeSection(painter, (scene.faces || []).map((face) => face.corners), plane);
}

/**
 * The closed polygon in which a plane cuts a polytope with these faces.
 * @param {Painter} painter
 * @param {Curve[]} faces
 * @param {HalfSpace} plane
 * @returns {Curve}
 */
function planeSection(painter, faces, plane) {
  const points = faces.flatMap((corners) => crossings(corners, plane));
  if (points.length === 0) return [];
  const middle = painter.pixel(centroid(points));
  /** @param {Point} point */
  const angle = (point) => {
    const [across, down] = minus(painter.pixel(point), middle);
    return Math.atan2(down, across);
  };
  points.sort((a, b) => angle(a) - angle(b));
  return [...points, points[0]];
}

/**
 * @param {Painter} painter
 * @param {Scene} scene
 */
function drawSlices(painter, scene) {
  const style = {"stroke": SLICE_COLOUR, "stroke-opacity": 0.55};
  if (scene.hessian) {
    const box = range(2).flatMap((j) => [{normal: [1 - j, j], limit: scene.upper[j]}, {
                                   normal: [j - 1, -j],
                                   limit: -scene.lower[j]
                                 }]);
    const within = painter.camera.isSolid ? [...box, ...scene.walls || []] : [];
    painter.lines(
      (scene.objective_curves || []).flatMap((curve) => clipCurve(curve, within)), style);
    return;
  }
  const [lower, upper] = painter.camera.isSolid ? [] : visibleBox(painter.camera);
  const inView = lower ? clipPolygon(rectangle(lower, upper), scene.walls || []) : cornersOf(scene);
  const [low, high] = extent(inView.map((corner) => objectiveAt(scene, corner)));
  if (!(high > low)) return;
  const levels = ticks(low, high, scene.lower.length === 2 ? 12 : 7);
  painter.lines(levels.map(({value}) => sliceAt(painter, scene, value)), style);
}

/**
 * A named level of the objective, such as a cut or a bound. In the plane it runs across the view,
 * and `beyond` tints the part of the region on that side: 1 for higher values, -1 for lower.
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {{value: number, name: string, colour: string, beyond: number}} level
 */
function drawLevel(painter, scene, {value, name, colour, beyond}) {
  const style = {
    "stroke": colour,
    "stroke-width": 1.8,
    "stroke-dasharray": beyond ? "none" : "8 5"
  };
  if (painter.camera.isSolid) {
    painter.polygon(
      sliceAt(painter, scene, value), {...style, "fill": colour, "fill-opacity": 0.12});
    return;
  }
  const limit = value - scene.offset;
  if (beyond) {
    const [lower, upper] = visibleBox(painter.camera);
    const side = {normal: scaled(scene.cost, -beyond), limit: -beyond * limit};
    painter.polygon(
      clipPolygon(rectangle(lower, upper), [...scene.walls || [], side]),
      {"fill": INK, "fill-opacity": 0.12});
  }
  const line = visibleLine(painter.camera, {normal: scene.cost, limit}, []);
  painter.lines([line], style);
  labelAlong(painter, line, scene.cost, `${name} ${formatNumber(value, 6)}`, colour, 0.86);
}

/**
 * @param {Painter} painter
 * @param {Scene} scene
 */
function drawCentralPath(painter, scene) {
  painter.lines(
    [scene.central_path || []], {"stroke": INK, "stroke-width": 6, "stroke-opacity": 0.13});
  painter.lines([scene.central_path || []], {"stroke": INK, "stroke-width": 1.1});
}

/**
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {Mark} mark
 */
function drawMark(painter, scene, {kind, points, label, colour: index}) {
  const colour = colourOf(index);
  const text = {"fill": colour, "font-size": 14, "font-weight": 600};
  const [first, ...rest] = points;
  const end = painter.pixel(points[points.length - 1]);
  if (kind === "dot") {
    painter.marker(first, "dot", colour, 5);
    painter.labelBeside(end, [0, -1], label, text);
  } else if (kind === "arrow") {
    painter.arrow(painter.pixel(first), end, colour, 3);
    const aboveTip = plus(unit(minus(end, painter.pixel(first))), [0, -1.5]);
    painter.labelBeside(end, aboveTip, label, text);
  } else if (kind === "ellipse") {
    const style = {"stroke": colour, "stroke-width": 2, "fill": colour, "fill-opacity": 0.07};
    painter.ellipsoid(first, rest, style, true);
    const rim = ellipseCurve(first, rest[0], rest[1], 72).map((point) => painter.pixel(point));
    // Each colour labels the left side at a height of its own, so that nested ellipses stay
    // legible.
    const [top, bottom] = extent(rim.map((pixel) => pixel[1]));
    const level = {normal: [0, 1], limit: top + (0.3 + 0.13 * index) * (bottom - top)};
    const [side] = crossings(rim, level).sort((a, b) => a[0] - b[0]);
    if (side) painter.label(plus(side, [-6, 0]), label, {...text, "text-anchor": "end"});
  } else if (kind === "slice") {
    const slice = sliceAt(painter, scene, objectiveAt(scene, first));
    painter.lines([slice], {"stroke": SLICE_COLOUR, "stroke-width": 1.4});
  } else if (kind === "guide") {
    painter.lines([points], {"stroke": MUTED, "stroke-dasharray": "4 4"});
  } else {
    painter.lines([points], {"stroke": colour, "stroke-width": 2.6});
    painter.labelBeside(end, [1, 0], label, text);
  }
}
