// Writes a problem as the text that the workbench reads, and as an LP file.

const RESERVED_WORD = new RegExp(
  "^(m(ax|in)(imi[sz]e|imum)?|start|st|subject|such|end|bounds?|free|inf(inity)?|nan|" +
    "gen(erals?)?|int(egers?)?|bin(ary|aries)?|semis?|sos)$",
  "i");

/**
 * "3 x - y", from pairs of a coefficient and what it multiplies.
 * @param {[number, string][]} terms
 * @param {boolean} isTight Whether to write 3x for 3 x.
 */
function writeSum(terms, isTight) {
  const parts = terms.map(([value, name], k) => {
    const sign = value < 0 ? (k === 0 ? "-" : " - ") : k === 0 ? "" : " + ";
    if (Math.abs(value) === 1 && name) return sign + name;
    const gap = !name || (isTight && /^[a-df-z]\d*(?![a-z])/i.test(name)) ? "" : " ";
    return `${sign}${Math.abs(value)}${gap}${name}`;
  });
  return parts.join("") || "0";
}

/** @type {(coefficients: Point, names: string[]) => [number, string][]} */
const linearTerms = (coefficients, names) => coefficients.map((value, j) => [value, names[j]]);

/** @type {(terms: [number, string][]) => [number, string][]} */
const nonzeroTerms = (terms) => terms.filter(([value]) => value !== 0);

/**
 * The terms of `factor` times x'Hx/2.
 * @param {Curve} hessian
 * @param {string[]} names
 * @param {number} factor
 */
function squareTerms(hessian, names, factor) {
  /** @type {(value: number, i: number, j: number) => [number, string]} */
  const term = (value, i, j) =>
    i === j ? [factor * value / 2, `${names[i]}^2`] : [factor * value, `${names[j]} * ${names[i]}`];
  return nonzeroTerms(
    hessian.flatMap((row, i) => row.slice(0, i + 1).map((value, j) => term(value, i, j))));
}

/**
 * @param {Wall} wall
 * @param {string[]} names
 * @param {boolean} isTight
 */
function writeWall({normal, limit, equation}, names, isTight) {
  const sign = normal.every((value) => value <= 0) && normal.some(Boolean) ? -1 : 1;
  const terms = nonzeroTerms(linearTerms(scaled(normal, sign), names));
  const left = writeSum(terms.length > 0 ? terms : [[0, names[0]]], isTight);
  return `${left} ${equation ? "=" : sign > 0 ? "<=" : ">="} ${sign * limit}`;
}

/** @param {Program} program */
function writeProgram({variables, maximize, cost, hessian = [], offset, walls = [], start}) {
  const isPlain = (/** @type {string} */ name) => NAME_TOKEN.test(name) && !name.startsWith("`") &&
    !RESERVED_WORD.test(name) &&
    !(name.length === 2 && [...name].every((letter) => variables.includes(letter)));
  const spelled = (/** @type {string} */ name) =>
    isPlain(name) ? name : `\`${name.replace(/`/g, "``").replace(/\n/g, " ")}\``;
  const names = variables.map(spelled);
  // The objective names a variable at no cost if that alone keeps it in its place.
  const isSorted = inAxisOrder(variables.slice().reverse()).join() === variables.join();
  const linear = linearTerms(cost, names)
                   .filter(
                     ([value], j) => value !== 0 || !isSorted ||
                       ![...hessian, ...walls.map(({normal}) => normal)].some((row) => row[j]));
  const squares = squareTerms(hessian, names, 1);
  const terms = isSorted ? [...squares, ...linear] : [...linear, ...squares];
  const lines = [
    `${maximize ? "max" : "min"} ${writeSum([...terms, ...nonzeroTerms([[offset, ""]])], true)}`,
    ...walls.filter(({name}) => name)
      .map((w) => `${spelled(w.name)}: ${writeWall(w, names, true)}`),
    ...walls.filter(({name}) => !name).map((wall) => writeWall(wall, names, true)),
  ];
  if (start) lines.push(`start ${start.map((value, j) => `${names[j]} = ${value}`).join(", ")}`);
  return lines.join("\n");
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
function writeLpFile({variables, maximize, cost, hessian, offset, walls = []}) {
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
  const squares = hessian ? ` + [ ${writeSum(squareTerms(hessian, names, 2), false)} ] / 2` : "";
  const constant = offset === 0 ? "" : ` ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`;
  const spell = (/** @type {number} */ bound) => String(bound).replace(/^I/, "+I");
  return [
    ...renamed,
    maximize ? "Maximize" : "Minimize",
    ` ${writeSum(linearTerms(cost, names), false)}${squares}${constant}`,
    "Subject To",
    ...rows.map((wall, i) => ` ${rowNames[i]}: ${writeWall(wall, names, false)}`),
    "Bounds",
    ...bounds.map(([low, high], j) => ` ${spell(low)} <= ${names[j]} <= ${spell(high)}`),
    "End\n",
  ].join("\n");
}
