// The picture of a sparse matrix.

/** One colour that shows on both the light and the dark ground; fuller cells are more opaque. */
const PATTERN_COLOUR = "#3585ea";
const PATTERN_HEIGHT = 340;
/** The cells of a small matrix are at most this large, and stand apart. */
const LARGEST_CELL_PIXELS = 26;
const MOST_SEPARATE_CELLS = 64;

/** @param {Pattern} pattern */
function patternCanvas({title, width, cells}) {
  const height = cells.length / width;
  const [pitch, gap] = Math.max(width, height) <= MOST_SEPARATE_CELLS ? [24, 2] : [1, 0];
  const size = {width: pitch * width, height: pitch * height};
  const canvas = html("canvas", {"class": "pattern", ...size, "role": "img", "aria-label": title});
  canvas.classList.toggle("dense", gap === 0);
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.fillStyle = PATTERN_COLOUR;
  for (let k = 0; k < cells.length; k++) {
    if (cells[k] === "0") continue;
    pen.globalAlpha = 0.55 + 0.05 * Number(cells[k]);
    const [x, y] = [k % width, Math.floor(k / width)];
    pen.fillRect(pitch * x + gap, pitch * y + gap, pitch - 2 * gap, pitch - 2 * gap);
  }
  return canvas;
}

/** @param {Pattern} pattern */
function describeSize({rows, columns, nonzeros}) {
  return `${counted(rows, "row")}, ${counted(columns, "column")}, ${counted(nonzeros, "nonzero")}`;
}

/**
 * @param {Pattern} pattern
 * @param {string} comment
 */
function patternCard(pattern, comment = "") {
  const {title, rows, columns, width, cells} = pattern;
  if (!cells) return card(title, [remark(`${describeSize(pattern)}. ${comment}`)]);
  const canvas = patternCanvas(pattern);
  // True proportions, unless they would leave only a sliver.
  const aspect = canvas.matches(".dense") ? clamp(columns / rows, 0.8, 3) : columns / rows;
  canvas.style.aspectRatio = String(aspect);
  canvas.style.width = `min(100%, ${PATTERN_HEIGHT * aspect}px, ${LARGEST_CELL_PIXELS * width}px)`;
  const [down, across] = [rows / (cells.length / width), columns / width].map(Math.ceil);
  const scale = down * across > 1 ? `A dot stands for up to ${down} × ${across} places.` : "";
  return card(title, [remark(`${describeSize(pattern)}. ${comment} ${scale}`), canvas]);
}
