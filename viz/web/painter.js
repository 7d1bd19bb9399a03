// Shapes in the problem's space, added to an SVG group. They are clipped here, since a browser
// cannot draw the huge coordinates of a deep zoom.

class Painter {
  /**
   * @param {Camera} camera
   * @param {SVGElement} group
   * @param {(point: Point) => Point} lift Gives a 2D point its height, if it is to have one.
   * @param {Labels} labels Shared by all layers of the picture.
   */
  constructor(camera, group, lift, labels) {
    this.labels = labels;
    this.camera = camera;
    this.group = group;
    this.lift = lift;
    this.project = camera.projection();
    const [width, height] = camera.size;
    const slack = 20;
    /** @type {HalfSpace[]} */
    this.screen = [
      {normal: [-1, 0], limit: slack},
      {normal: [1, 0], limit: width + slack},
      {normal: [0, -1], limit: slack},
      {normal: [0, 1], limit: height + slack},
    ];
    /** A thumbnail has no room for words. */
    this.isSmall = width < 420 && height < 320;
  }

  /** @param {string} name Returns a painter for a new group on top. */
  layer(name) {
    return new Painter(
      this.camera, this.group.appendChild(svg("g", {class: name})), this.lift, this.labels);
  }

  /** @param {Point} point */
  pixel(point) {
    return this.project(point.length < this.camera.focus.length ? this.lift(point) : point);
  }

  /** @param {Point} pixel */
  sees(pixel) {
    return this.screen.every(({normal, limit}) => dot(normal, pixel) <= limit);
  }

  /**
   * @param {Curve[]} pixelCurves
   * @param {Attributes} style
   * @param {string} ending "Z" to close each curve.
   */
  path(pixelCurves, style, ending = "") {
    /** @param {Point} pixel */
    const pair = (pixel) => `${pixel[0].toFixed(1)} ${pixel[1].toFixed(1)}`;
    const d = pixelCurves.filter((curve) => curve.length > 1)
                .map((curve) => `M${curve.map(pair).join("L")}${ending}`)
                .join("");
    const element = svg("path", {d, fill: "none", ...style});
    if (d) this.group.append(element);
    return element;
  }

  /**
   * @param {Curve[]} curves
   * @param {Attributes} style
   */
  lines(curves, style) {
    const pixelCurves = curves.map((curve) => curve.map((point) => this.pixel(point)));
    return this.path(pixelCurves.flatMap((curve) => clipCurve(curve, this.screen)), style);
  }

  /**
   * @param {Curve} corners
   * @param {Attributes} style
   */
  polygon(corners, style) {
    const pixels = corners.map((point) => this.pixel(point));
    return this.path([clipPolygon(pixels, this.screen)], style, "Z");
  }

  /**
   * @param {Point} point
   * @param {string} shape "dot", "circle", "cross", "square", "diamond" or "star".
   * @param {string} colour
   * @param {number} radius
   */
  marker(point, shape, colour, radius) {
    const pixel = this.pixel(point);
    if (!this.sees(pixel)) return svg("g");
    const size = this.isSmall ? 0.7 * radius : radius;
    return this.group.appendChild(markerShape(pixel, shape, colour, size));
  }

  /**
   * @param {Point} pixel
   * @param {string} text
   * @param {Attributes} style
   * @param {number} rank Where labels meet, the one of lower rank moves or goes.
   */
  label(pixel, text, style = {}, rank = NAME_RANK) {
    if (!text || this.isSmall || !this.sees(pixel)) return;
    const element = this.group.appendChild(svg(
      "text", {
        "x": pixel[0].toFixed(1),
        "y": pixel[1].toFixed(1),
        "dy": "0.35em",
        "fill": INK,
        "stroke": PAPER,
        "stroke-width": 3.5,
        "stroke-opacity": 0.85,
        "paint-order": "stroke",
        ...style,
      },
      [text]));
    this.labels.add(element, rank);
  }

  /**
   * A label beside a pixel, on the side that `direction` points to.
   * @param {Point} pixel
   * @param {Point} direction
   * @param {string} text
   * @param {Attributes} style
   * @param {number} rank
   */
  labelBeside(pixel, direction, text, style = {}, rank = NAME_RANK) {
    const side = unit(direction);
    const anchor = side[0] > 0.3 ? "start" : side[0] < -0.3 ? "end" : "middle";
    this.label(plus(pixel, side, 14), text, {"text-anchor": anchor, ...style}, rank);
  }

  /**
   * @param {Point} from A pixel.
   * @param {Point} to
   * @param {string} colour
   * @param {number} width
   */
  arrow(from, to, colour, width) {
    if (!this.sees(to) || norm(minus(to, from)) < 1) return;
    const along = scaled(unit(minus(to, from)), 4.5 * width);
    const [neck, across] = [minus(to, along), scaled([-along[1], along[0]], 0.42)];
    this.path(clipCurve([from, neck], this.screen), {"stroke": colour, "stroke-width": width});
    this.path([[to, plus(neck, across), minus(neck, across)]], {fill: colour}, "Z");
  }

  /**
   * An ellipse, or the outline of an ellipsoid with its three principal rings if `rings` is set.
   * @param {Point} centre
   * @param {Curve} axes
   * @param {Attributes} style
   * @param {boolean} rings
   */
  ellipsoid(centre, axes, style, rings) {
    const middle = this.pixel(centre);
    const seen = axes.map((axis) => minus(this.pixel(plus(centre, axis)), middle));
    const size = Math.max(...seen.map(norm));
    if (!(size > 1.5)) return;
    const count = Math.round(clamp(8 * Math.sqrt(size), 24, 1500));
    if (axes.length === 2) {
      this.polygon(ellipseCurve(centre, axes[0], axes[1], count), style);
      return;
    }
    // With P the projected axes, any factor of PP' maps the unit circle onto the outline.
    const [across, down] = [seen.map((axis) => axis[0]), seen.map((axis) => axis[1])];
    const shear = dot(unit(across), down);
    const depth = Math.sqrt(Math.max(dot(down, down) - shear * shear, 0));
    const outline = ellipseCurve(middle, [norm(across), shear], [0, depth], count);
    this.path([clipPolygon(outline, this.screen)], style, "Z");
    if (!rings) return;
    const curves = axes.map((axis, k) => ellipseCurve(centre, axis, axes[(k + 1) % 3], count));
    this.lines(curves, {"stroke": style.stroke, "stroke-width": 0.8, "stroke-opacity": 0.4});
  }
}

/**
 * @param {Point} pixel
 * @param {string} shape
 * @param {string} colour
 * @param {number} radius
 * @returns {SVGElement}
 */
function markerShape(pixel, shape, colour, radius) {
  const transform = `translate(${pixel[0].toFixed(1)} ${pixel[1].toFixed(1)})`;
  const solid = {transform, "fill": colour, "stroke": PAPER, "stroke-width": 1.2};
  const hollow = {transform, "fill": PAPER, "stroke": colour, "stroke-width": 2};
  /** @type {(count: number, phase: number, reach: (k: number) => number) => string} */
  const ring = (count, phase, reach) => range(count)
                                          .map((k) => {
                                            const angle = (2 * Math.PI * (k + phase)) / count;
                                            return [Math.sin(angle), -Math.cos(angle)]
                                              .map((part) => (part * reach(k)).toFixed(2))
                                              .join();
                                          })
                                          .join(" ");
  const r = radius;
  switch (shape) {
    case "circle":
      return svg("circle", {r, ...hollow});
    case "cross":
      return svg("path", {d: `M${- r} ${- r}L${r} ${r}M${- r} ${r}L${r} ${- r}`, ...hollow});
    case "square":
      return svg("polygon", {points: ring(4, 0.5, () => 1.35 * r), ...solid});
    case "diamond":
      return svg("polygon", {points: ring(4, 0, () => 1.35 * r), ...solid});
    case "star":
      return svg(
        "polygon", {points: ring(10, 0, (k) => (k % 2 ? 0.45 * r : r)), ...solid, stroke: INK});
    default:
      return svg("circle", {r, ...solid});
  }
}
