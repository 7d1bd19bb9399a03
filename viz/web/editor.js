// The live page: handles for the polygon, the start and the cost. The server runs the methods.

const MOST_CORNERS = 64;
const COST_ARROW_PIXELS = 48;

class Editor {
  /**
   * @param {Player} player
   * @param {Picture} picture
   * @param {Sketch} sketch
   */
  constructor(player, picture, sketch) {
    this.player = player;
    this.picture = picture;
    this.sketch = sketch;
    /** While set, each click adds a corner. */
    this.isDrawing = false;
    this.cornersBefore = sketch.corners;
    /**
     * Moves the handle that is held.
     * @type {((pixel: Point) => void) | null}
     */
    this.drag = null;
    this.isWaiting = false;
    this.isStale = false;
    this.drawButton =
      button("draw", "Draw a polygon", "Click to place its corners", () => this.toggleDrawing());
    picture.overlay = (painter) => this.drawHandles(painter);

    const {element} = picture;
    // In the capture phase, so that a press on a handle is claimed before it can pan the view.
    element.addEventListener("pointerdown", (event) => this.press(event), true);
    element.addEventListener("pointermove", (event) => {
      if (!this.drag) return;
      this.drag(pixelOf(picture, event));
      this.changed();
    });
    element.addEventListener("lostpointercapture", () => (this.drag = null));
    element.addEventListener("contextmenu", (event) => event.preventDefault());
  }

  toggleDrawing() {
    this.isDrawing = !this.isDrawing;
    this.drawButton.textContent = this.isDrawing ? "Done" : "Draw a polygon";
    if (this.isDrawing) {
      this.cornersBefore = this.sketch.corners;
      this.sketch.corners = [];
      this.sketch.start = undefined;
    } else if (this.sketch.corners.length === 0) {
      this.sketch.corners = this.cornersBefore;
    }
    this.changed();
  }

  /** The cost's arrow turns on a dial in the corner. Returns its middle, in pixels. */
  costFoot() {
    return [this.picture.camera.size[0] - COST_ARROW_PIXELS - 36, COST_ARROW_PIXELS + 24];
  }

  /** @param {Painter} painter */
  drawHandles(painter) {
    if (painter.camera.isSolid) return;
    const {corners, cost, maximize} = this.sketch;
    const outline = this.picture.scene.outline || [];
    /** @type {(element: SVGElement, role: string, hint: string, index?: number) => void} */
    const handle = (element, role, hint, index = 0) => {
      furnish(
        element, {"class": "handle", "data-role": role, "data-index": index},
        [svg("title", {}, [hint])]);
    };
    for (const [k, from] of corners.length < MOST_CORNERS ? outline.entries() : []) {
      const middle = between(from, outline[(k + 1) % outline.length], 0.5);
      handle(painter.marker(middle, "circle", "#aab4c5", 4.5), "edge", "Drag to add a corner");
    }
    corners.forEach(
      (corner, k) => handle(
        painter.marker(corner, "circle", REGION_EDGE, 7.5), "corner",
        "Drag to move; right-click to remove", k));

    const [right, up] = painter.camera.facing(scaled(cost, maximize ? 1 : -1));
    const tip = plus(this.costFoot(), [right, -up], COST_ARROW_PIXELS);
    const [cx, cy] = this.costFoot();
    painter.group.append(
      svg("circle", {cx, cy, r: COST_ARROW_PIXELS, fill: "white", stroke: "#cfd6e2"}));
    painter.arrow(this.costFoot(), plus(tip, [right, -up], -8), SLICE_COLOUR, 3);
    handle(
      painter.group.appendChild(markerShape(tip, "circle", SLICE_COLOUR, 7.5)), "cost",
      "Drag to turn the cost");
    const text = `${maximize ? "max" : "min"} ${formatLinear(cost, ["x", "y"])}`;
    painter.labelBeside(
      [cx, cy + COST_ARROW_PIXELS + 6], [0, 1], text, {"fill": "#7c5c1b", "font-weight": 600});

    const start = this.sketch.start || this.player.stage.replay.start;
    if (!start) return;
    handle(painter.marker(start, "dot", INK, 8.5), "start", "Drag to move the start");
    painter.labelBeside(plus(painter.pixel(start), [0, 5]), [0, 1], "start", {"font-weight": 600});
  }

  /** @param {PointerEvent} event */
  press(event) {
    const {camera, element} = this.picture;
    const {sketch} = this;
    const {role = this.isDrawing ? "edge" : "", index} =
      /** @type {SVGElement} */ (event.target).dataset;
    if (!role || camera.isSolid) return;
    event.preventDefault();
    if (event.button === 2 || event.altKey) {
      if (role === "corner" && sketch.corners.length > 3) sketch.corners.splice(Number(index), 1);
    } else if (role === "start") {
      this.drag = (pixel) => (sketch.start = camera.unproject(pixel));
    } else if (role === "cost") {
      this.drag = (pixel) => this.turnCost(minus(pixel, this.costFoot()));
    } else if (role === "corner" || sketch.corners.length < MOST_CORNERS) {
      const k = role === "corner" ?
        Number(index) :
        sketch.corners.push(camera.unproject(pixelOf(this.picture, event))) - 1;
      this.drag = (pixel) => (sketch.corners[k] = camera.unproject(pixel));
    }
    element.setPointerCapture(event.pointerId);
    this.changed();
  }

  /** @param {Point} pixels The way in which the objective is to improve. */
  turnCost(pixels) {
    if (norm(pixels) === 0) return;
    const {units} = this.picture.camera;
    const direction = unit([pixels[0] / units[0], -pixels[1] / units[1]]);
    this.sketch.cost =
      scaled(direction, (this.sketch.maximize ? 1 : -1) * (norm(this.sketch.cost) || 1));
  }

  /** Runs the sketch. Changes made meanwhile wait, and only the last of them is sent. */
  async changed() {
    this.player.drawPicture();
    this.isStale = true;
    if (this.isWaiting) return;
    this.isWaiting = true;
    while (this.isStale) {
      this.isStale = false;
      if (this.sketch.corners.length < 3) {
        this.player.load(blankReplay(this.player.stage.replay));
        continue;
      }
      try {
        this.player.load(await runSketch(this.sketch));
      } catch (error) {
        this.player.say([/** @type {Error} */ (error).message]);
      }
    }
    this.isWaiting = false;
  }
}

/**
 * @param {Replay} last
 * @returns {Replay} The same frame, with no region in it.
 */
function blankReplay({title, caption, variables, maximize, view, scene}) {
  const frame = scene && {lower: scene.lower, upper: scene.upper, cost: scene.cost, offset: 0};
  const notes = ["Click in the picture to place three or more corners, then press Done."];
  return {title, caption, variables, maximize, view, notes, scene: frame};
}

/**
 * @param {Sketch} sketch
 * @returns {Promise<Replay>}
 */
async function runSketch(sketch) {
  const request = {
    method: "POST",
    headers: {"Content-Type": "application/json"},
    body: JSON.stringify(sketch)
  };
  const response = await fetch("run", request).catch(() => {
    throw new Error("The server does not answer. Is dikin viz --serve still running?");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}
