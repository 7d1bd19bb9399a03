// The page of a study: heat maps and tables.

/** From pale to dark, evenly in lightness, so that it also reads in grey. */
const HEAT_COLOURS =
  [[253, 246, 200], [159, 214, 170], [56, 163, 178], [37, 94, 168], [28, 27, 84]];

/** @param {number} share From 0 to 1. */
function heatColour(share) {
  const place = clamp(share || 0, 0, 1) * (HEAT_COLOURS.length - 1);
  const k = Math.min(Math.floor(place), HEAT_COLOURS.length - 2);
  return `rgb(${between(HEAT_COLOURS[k], HEAT_COLOURS[k + 1], place - k).map(Math.round).join()})`;
}

/**
 * @param {HeatMap[]} maps Leaves out the highest values, a few of which would make the rest pale.
 */
function colourLimits(maps) {
  const values = maps.flatMap(({cells}) => cells.map((cell) => cell[2])).sort((a, b) => a - b);
  return [values[0], values[Math.floor(0.995 * values.length)]];
}

/**
 * @param {HeatMap} map
 * @param {number[]} limits The values at the two ends of the colours.
 */
function heatPicture(map, [low, high]) {
  const [left, top, side, shades] = [44, 10, 300, 48];
  const largest = extent(map.cells.map(([n]) => n))[1];
  const cell = side / largest;
  // One path for each shade keeps thousands of cells light.
  const outlines = range(shades).map(() => "");
  for (const [n, m, value] of map.cells) {
    const k = clamp(Math.floor(((value - low) / (high - low || 1)) * shades), 0, shades - 1);
    const [x, y] = [left + (n - 1) * cell, top + side - m * cell].map((v) => v.toFixed(2));
    outlines[k] += `M${x} ${y}h${cell.toFixed(2)}v${cell.toFixed(2)}h-${cell.toFixed(2)}z`;
  }
  /** @type {(x: number, y: number, text: string, anchor: string) => SVGElement} */
  const label = (x, y, text, anchor) =>
    svg("text", {x, y, "dy": "0.35em", "text-anchor": anchor}, [text]);
  const bar = left + side + 14;
  const cells = outlines.flatMap((d, k) => {
    const fill = heatColour((k + 0.5) / shades);
    const y = top + side * (1 - (k + 1) / shades);
    const key = svg("rect", {x: bar, y, width: 12, height: side / shades + 0.5, fill});
    return [svg("path", {d, fill}), key];
  });
  const picture = chartFrame([410, 350]);
  picture.append(
    svg("g", {"shape-rendering": "crispEdges"}, cells),
    svg("path", {d: `M${left} ${top}v${side}h${side}`, fill: "none", stroke: AXIS}),
    label(left + side / 2, top + side + 30, "variables n", "middle"),
    label(left + 12, top + 10, map.scale, "start"),
    label(left + 12, top + 27, `darkest: ${formatNumber(high, 3)} or more`, "start"));
  const upright = {transform: `translate(8 ${top + side / 2}) rotate(-90)`};
  picture.append(furnish(label(0, 0, "rows m", "middle"), upright));
  for (const tick of ticks(1, largest, 5).filter(({value}) => Number.isInteger(value))) {
    const offset = (tick.value - 0.5) * cell;
    picture.append(
      label(left + offset, top + side + 12, tick.label, "middle"),
      label(left - 6, top + side - offset, tick.label, "end"));
  }
  for (const tick of ticks(low, high, 6)) {
    const share = (tick.value - low) / (high - low);
    picture.append(label(bar + 17, top + side * (1 - share), tick.label, "start"));
  }
  return picture;
}

/** @param {Table} table */
function studyTable({columns, rows = []}) {
  /** @param {string} text Sets a published figure, which is in brackets, apart from ours. */
  const cell = (text) => {
    const [ours, published] = text.split(" [");
    return html(
      "td", {},
      published ? [ours, html("span", {class: "published"}, [` [${published}`])] : [ours]);
  };
  return html("table", {class: "study"}, [
    html("thead", {}, [html("tr", {}, columns.map((name) => html("th", {}, [name])))]),
    html("tbody", {}, rows.map((row) => html("tr", {}, row.map(cell)))),
  ]);
}

/** @param {Study} study */
function showStudy({title, caption, maps = [], patterns = [], tables = []}) {
  const mapCards = maps.map((map, k) => {
    const peers = maps.filter(({scale}) => scale === map.scale);
    const picture = heatPicture(map, colourLimits(peers));
    return card(
      map.title, [picture],
      [button(`save-${k}`, "SVG", "Save the map", () => saveSvg(picture, map.title))]);
  });
  const tableCards = tables.map(
    (table) => card(table.title, [html("div", {class: "scroller"}, [studyTable(table)])]));
  document.body.classList.add("narrow");
  document.body.append(
    masthead(title, caption), html("main", {class: "studies"}, [
      html(
        "div", {class: "maps"}, [...mapCards, ...patterns.map((pattern) => patternCard(pattern))]),
      ...tableCards
    ]));
}
