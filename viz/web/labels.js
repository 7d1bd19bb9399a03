// Keeps the words of a picture apart. Each label takes the first free place near its own, in order
// of rank; one that finds none is left out.

const TICK_RANK = 0;
const NAME_RANK = 1;
const KEY_RANK = 2;
/** The moves that a label tries, in pixels along its line and across it. A tick stays or goes. */
const LABEL_MOVES = [0, 35, -35, 80, -80, 140, -140]
                      .flatMap((along) => [0, -17, 17, -34, 34].map((across) => [along, across]))
                      .sort((a, b) => Math.hypot(a[0], 3 * a[1]) - Math.hypot(b[0], 3 * b[1]));

/** @typedef {{middle: Point, reach: number}} Spot A square that is taken. */

const RULER =
  /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

class Labels {
  /** @param {Point} size Of the picture. */
  constructor(size) {
    this.size = size;
    /** @type {{element: SVGElement, rank: number}[]} */
    this.waiting = [];
    /** @type {Spot[]} */
    this.taken = [];
  }

  /**
   * @param {SVGElement} element
   * @param {number} rank
   */
  add(element, rank) {
    this.waiting.push({element, rank});
  }

  /**
   * @param {Point} middle
   * @param {number} reach
   */
  reserve(middle, reach) {
    this.taken.push({middle, reach});
  }

  /** @param {Spot} spot */
  isFree({middle, reach}) {
    const isInside = middle.every((value, j) => value >= reach && value <= this.size[j] - reach);
    return isInside &&
      this.taken.every(
        (other) =>
          middle.some((value, j) => Math.abs(value - other.middle[j]) >= reach + other.reach));
  }

  settle() {
    for (const {element, rank} of this.waiting.sort((a, b) => b.rank - a.rank)) {
      const place = ["x", "y"].map((name) => Number(element.getAttribute(name)));
      const moves = rank === TICK_RANK ? [[0, 0]] : LABEL_MOVES;
      const move = moves.find((pixels) => spotsOf(element, pixels).every((at) => this.isFree(at)));
      if (!move) {
        element.remove();
        continue;
      }
      this.taken.push(...spotsOf(element, move));
      furnish(element, {x: place[0] + move[0], y: place[1] + move[1]});
    }
  }
}

/**
 * A row of squares that covers a label, which may be turned about its anchor.
 * @param {SVGElement} element
 * @param {Point} move
 * @returns {Spot[]}
 */
function spotsOf(element, move) {
  const read = (/** @type {string} */ name) => element.getAttribute(name) || "";
  const height = Number(read("font-size")) || 13;
  RULER.font = `${read("font-weight")} ${height}px ${FONT}`;
  const width = RULER.measureText(element.textContent || "").width + 4;
  const start = -width * ["start", "middle", "end"].indexOf(read("text-anchor") || "start") / 2;
  const angle = (parseFloat(read("transform").slice("rotate(".length)) || 0) * Math.PI / 180;
  const [along, across] = [[Math.cos(angle), Math.sin(angle)], [-Math.sin(angle), Math.cos(angle)]];
  const anchor = plus([Number(read("x")), Number(read("y"))], across, move[1]);
  const reach = 0.62 * height;
  const count = Math.ceil(width / height);
  const stride = Math.max(width - 2 * reach, 0) / count;
  return range(count + 1).map(
    (k) => ({middle: plus(anchor, along, move[0] + start + reach + k * stride), reach}));
}
