// Writes a problem as an LP file.

const RESERVED_WORD = new RegExp(
  "^(m(ax|in)(imi[sz]e|imum)?|st|subject|such|end|bounds?|free|inf(inity)?|nan|" +
    "gen(erals?)?|int(egers?)?|bin(ary|aries)?|semis?|sos)$",
  "i");

/**
 * "3 x - y", from pairs of a coefficient and what it multiplies.
 * @param {[number, string][]} terms
 */
function writeSum(terms) {
  const parts = terms.map(([value, name], k) => {
    const sign = value < 0 ? (k === 0 ? "-" : " - ") : k === 0 ? "" : " + ";
    return Math.abs(value) === 1 ? sign + name : `${sign}${Math.abs(value)} ${name}`;
  });
  return parts.join("");
}

/** @type {(coefficients: Point, names: string[]) => [number, string][]} */
const linearTerms = (coefficients, names) => coefficients.map((value, j) => [value, names[j]]);

/** @type {(terms: [number, string][]) => [number, string][]} */
const nonzeroTerms = (terms) => terms.filter(([value]) => value !== 0);

/**
 * The terms of x'Hx.
 * @param {Curve} hessian
 * @param {string[]} names
 */
function squareTerms(hessian, names) {
  /** @type {(value: number, i: number, j: number) => [number, string]} */
  const term = (value, i, j) =>
    i === j ? [value, `${names[i]}^2`] : [2 * value, `${names[j]} * ${names[i]}`];
  return nonzeroTerms(
    hessian.flatMap((row, i) => row.slice(0, i + 1).map((value, j) => term(value, i, j))));
}

/**
 * @param {Wall} wall
 * @param {string[]} names
 */
function writeWall({normal, limit, equation}, names) {
  const sign = normal.every((value) => value <= 0) && normal.some(Boolean) ? -1 : 1;
  const terms = nonzeroTerms(linearTerms(scaled(normal, sign), names));
  const left = writeSum(terms.length > 0 ? terms : [[0, names[0]]]);
  return `${left} ${equation ? "=" : sign > 0 ? "<=" : ">="} ${sign * limit}`;
}

/**
 * Names that any reader of the LP format takes. One that it might not is replaced.
 * @param {string[]} names
 * @param {string} prefix
 */
function lpNames(names, prefix) {
  const used = new Set(names);
  return names.map((name, k) => {
    const isLegal = /^[A-Za-z_][\w.]*$/.test(name) && !/^e\d*$/i.test(name);
    if (isLegal && !RESERVED_WORD.test(name) && names.indexOf(name) === k) return name;
    let other = `${prefix}${k + 1}`;
    while (used.has(other)) other += "_";
    used.add(other);
    return other;
  });
}

/** @param {Program} program */
function writeLpFile({variables, maximize, cost, hessian, offset, walls = [], integers = []}) {
  const names = lpNames(variables, "x");
  const bounds = variables.map(() => [-Infinity, Infinity]);
  const rows = walls.filter(({name, normal, limit, equation}) => {
    const j = normal.findIndex(Boolean);
    if (name || equation || normal.filter(Boolean).length !== 1) return true;
    const [low, high] = bounds[j];
    const level = limit / normal[j];
    bounds[j] = normal[j] > 0 ? [low, Math.min(high, level)] : [Math.max(low, level), high];
    return false;
  });
  const rowNames = lpNames(rows.map(({name}) => name), "R");
  const renamed = [...variables, ...rows.map(({name}) => name)].flatMap((name, k) => {
    const written = [...names, ...rowNames][k];
    return name && name !== written ? [`\\ ${written} stands for ${JSON.stringify(name)}`] : [];
  });
  const squares = hessian ? ` + [ ${writeSum(squareTerms(hessian, names))} ] / 2` : "";
  const constant = offset === 0 ? "" : ` ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`;
  const spell = (/** @type {number} */ bound) => String(bound).replace(/^I/, "+I");
  return [
    ...renamed,
    maximize ? "Maximize" : "Minimize",
    ` ${writeSum(linearTerms(cost, names))}${squares}${constant}`,
    "Subject To",
    ...rows.map((wall, i) => ` ${rowNames[i]}: ${writeWall(wall, names)}`),
    "Bounds",
    ...bounds.map(([low, high], j) => ` ${spell(low)} <= ${names[j]} <= ${spell(high)}`),
    ...(integers.length > 0 ? ["Generals", ...integers.map((j) => ` ${names[j]}`)] : []),
    "End\n",
  ].join("\n");
}
