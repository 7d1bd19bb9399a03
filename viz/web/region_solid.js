// A polytope, or a polygon raised by its objective. The faces that look away are painted first and
// solid, then the paths, then the near faces as glass.

/** The direction of the light, along the camera's frame. */
const LIGHT = [-0.45, 0.65, 0.61];
const SURFACE_CELLS = 26;

/**
 * @param {Camera} camera
 * @param {Point} normal
 */
function shade(camera, normal) {
  const facing = camera.facing(normal);
  const brightness = (1 + Math.sign(facing[2] || 1) * dot(facing, LIGHT)) / 2;
  return `hsl(215, var(--tint), calc(var(--shadow) + ${(23 * brightness).toFixed(1)}%))`;
}

/**
 * @param {Painter} painter
 * @param {Face[]} faces
 * @param {"far" | "near"} side
 */
function drawFaces(painter, faces, side) {
  for (const {corners, normal, wall} of faces) {
    const isNear = painter.camera.facing(normal)[2] > 0;
    const isOnlyFace = faces.every((face) => face.corners === corners || face.corners.length < 3);
    if ((isNear && !isOnlyFace) !== (side === "near")) continue;
    const isOpen = wall === undefined;
    painter.polygon(corners, {
      "fill": isOpen ? "none" : shade(painter.camera, normal),
      "fill-opacity": side === "near" ? 0.14 : 0.9,
      "stroke": REGION_EDGE,
      "stroke-width": isNear || isOnlyFace ? 1.5 : 0.8,
      "stroke-opacity": isOpen ? 0.15 :
        isNear || isOnlyFace   ? 0.85 :
                                 0.4,
    });
  }
}

/**
 * With no region to show, each wall is drawn across the box.
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {string[]} variables
 */
function drawSolidConflict(painter, {lower, upper, walls = []}, variables) {
  const floor = rectangle(lower.slice(0, 2), upper.slice(0, 2));
  const sides = floor.map((from, k) => {
    const to = floor[(k + 1) % 4];
    return [[...from, lower[2]], [...to, lower[2]], [...to, upper[2]], [...from, upper[2]]];
  });
  for (const wall of walls) {
    const sheet = planeSection(painter, sides, wall);
    if (sheet.length === 0) continue;
    painter.polygon(sheet, {"fill": "var(--alarm)", "fill-opacity": 0.07, "stroke": REGION_EDGE});
    painter.labelBeside(painter.pixel(sheet[0]), [-1, 0], wallLabel(wall, variables));
  }
}

/**
 * A floor with a grid under the box, and a vertical scale at its leftmost corner.
 * @param {Painter} painter
 * @param {Point} lower
 * @param {Point} upper
 * @param {string[]} names
 */
function drawFloor(painter, lower, upper, names) {
  const {camera} = painter;
  const corners = rectangle(lower.slice(0, 2), upper.slice(0, 2)).map((p) => [...p, lower[2]]);
  const middle = painter.pixel(centroid(corners));
  painter.polygon(corners, {fill: "var(--stripe)", stroke: RULE});
  const byDepth = corners.slice().sort((a, b) => camera.turn(minus(b, a))[2]);
  const byPlace = corners.slice().sort((a, b) => camera.turn(minus(a, b))[0]);
  for (const axis of range(3)) {
    const base = axis === 2 ? byPlace[0] : byDepth[0];
    /** @type {(value: number, from?: Point) => Point} */
    const at = (value, from = base) => from.map((entry, j) => (j === axis ? value : entry));
    const centre = painter.pixel(at((lower[axis] + upper[axis]) / 2));
    const outward = axis === 2 ? [-1, 0] : unit(minus(centre, middle));
    const length = norm(minus(painter.pixel(at(upper[axis])), painter.pixel(at(lower[axis]))));
    if (axis === 2) painter.lines([[base, at(upper[2])]], {stroke: AXIS});
    if (length < 40) continue;
    for (const {value, label} of ticks(lower[axis], upper[axis], clamp(length / 70, 2, 6))) {
      if (axis < 2) painter.lines([[at(value), at(value, byDepth[3])]], {stroke: GRID});
      if (axis === 2 && value - lower[2] < 0.05 * (upper[2] - lower[2])) continue;
      painter.labelBeside(
        painter.pixel(at(value)), outward, label, {"fill": MUTED, "font-size": 12}, TICK_RANK);
    }
    const style = {"font-style": "italic", "font-size": 15};
    if (axis === 2)
      painter.labelBeside(plus(painter.pixel(at(upper[2])), [0, -6]), [0, -1], names[2], style);
    else
      painter.labelBeside(plus(centre, outward, 30), outward, names[axis], style);
  }
}

/**
 * The region cut into small cells, for a curved objective; whole, for a linear one.
 * @param {Scene} scene
 */
function surfaceCells(scene) {
  const {lower, upper, outline = [], walls = []} = scene;
  if (!scene.hessian || outline.length < 3) return [outline];
  /** @type {(i: number, j: number) => Point} */
  const node = (i, j) => [i, j].map(
    (k, axis) => lower[axis] + (k / SURFACE_CELLS) * (upper[axis] - lower[axis]));
  return range(SURFACE_CELLS)
    .flatMap((i) => range(SURFACE_CELLS).map((j) => rectangle(node(i, j), node(i + 1, j + 1))))
    .map((cell) => clipPolygon(cell, walls))
    .filter((cell) => cell.length > 2);
}

/**
 * @param {Scene} scene Returns the region's edges, in enough pieces to follow a curved objective.
 */
function rimOf(scene) {
  const {outline = []} = scene;
  const pieces = scene.hessian ? SURFACE_CELLS : 1;
  return outline.map(
    (from, k) =>
      range(pieces + 1).map((t) => between(from, outline[(k + 1) % outline.length], t / pieces)));
}

/**
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {number} floor The height at which the region itself is drawn.
 */
function drawRaisedRegion(painter, scene, floor) {
  const {camera} = painter;
  /** @param {Point} point */
  const grounded = (point) => [point[0], point[1], floor];
  const outline = scene.outline || [];
  painter.polygon(outline.map(grounded), {"fill": GRID, "stroke": MUTED, "stroke-opacity": 0.7});
  for (const edge of rimOf(scene)) {
    const curtain = [...edge, grounded(edge[edge.length - 1]), grounded(edge[0])];
    painter.polygon(curtain, {"fill": LEVEL_COLOUR, "fill-opacity": 0.08});
  }
  painter.lines(
    outline.map((corner) => [grounded(corner), corner]),
    {"stroke": MUTED, "stroke-opacity": 0.6, "stroke-dasharray": "3 4"});

  const cells = surfaceCells(scene).filter((cell) => cell.length > 2).map((cell) => {
    const middle = centroid(cell);
    return {cell, middle, depth: camera.turn(grounded(middle))[2]};
  });
  for (const {cell, middle} of cells.sort((a, b) => a.depth - b.depth)) {
    const slope =
      plus(scene.cost, (scene.hessian || [[0, 0], [0, 0]]).map((row) => dot(row, middle)));
    const fill = shade(camera, [-slope[0], -slope[1], 1]);
    painter.polygon(
      cell,
      scene.hessian ? {fill, "stroke": fill, "stroke-width": 0.7} : {fill, "fill-opacity": 0.8});
  }
  painter.lines(rimOf(scene), {"stroke": REGION_EDGE, "stroke-width": 1.6});
}
