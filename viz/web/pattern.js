// The picture of a sparse matrix.

/** One colour that shows on both the light and the dark ground; fuller cells are more opaque. */
const PATTERN_COLOUR = [38, 125, 230];
const PATTERN_HEIGHT = 340;

/** @param {Pattern} pattern */
function patternCanvas({title, width, cells}) {
  const height = cells.length / width;
  const canvas =
    html("canvas", {"class": "pattern", width, height, "role": "img", "aria-label": title});
  const image = new ImageData(width, height);
  for (let k = 0; k < cells.length; k++) {
    const shade = Number(cells[k]);
    if (shade > 0) image.data.set([...PATTERN_COLOUR, 75 + 20 * shade], 4 * k);
  }
  /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d")).putImageData(image, 0, 0);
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
  const aspect = clamp(columns / rows, 0.8, 3);
  canvas.style.aspectRatio = String(aspect);
  canvas.style.width = `min(100%, ${PATTERN_HEIGHT * aspect}px)`;
  const [down, across] = [rows / (cells.length / width), columns / width].map(Math.ceil);
  const scale = down * across > 1 ? `A dot stands for up to ${down} × ${across} places.` : "";
  return card(title, [remark(`${describeSize(pattern)}. ${comment} ${scale}`), canvas]);
}
