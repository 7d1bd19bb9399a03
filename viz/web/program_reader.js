// Reads a typed problem: an objective, constraints and perhaps a start, one to a line.

const SENSE_WORD = /^\s*(?:(max)|min)(?:imi[sz]e)?(?![\p{L}\p{Nd}_])\s*:?(?:\s*\p{L}+\s*[=:])?/iu;
const START_WORD = /^\s*start(?![\p{L}\p{Nd}_])\s*:?/iu;
const FILLER_WORD = /^\s*(?:subject to\b|such that\b|s\.t\.|st\b|end\s*$)\s*:?/i;
/**
 * 1 for at most, -1 for at least, and 0 for equal.
 * @type {Record<string, number>}
 */
const RELATIONS = {
  "<=": 1,
  "=<": 1,
  "≤": 1,
  "<": 1,
  ">=": -1,
  "=>": -1,
  "≥": -1,
  ">": -1,
  "=": 0,
  "==": 0
};

/** @param {string[]} names Returns x, y, z or x1, x2, x10 in that order, and others as they are. */
function inAxisOrder(names) {
  if (!names.every((name) => /^[a-z]\d*$/i.test(name))) return names;
  return names.slice().sort((a, b) => a.localeCompare(b, "en", {numeric: true}));
}

class ProgramReader {
  /** @param {string} text */
  constructor(text) {
    this.lines = text.split("\n");
    /** @type {Set<string>} */
    this.names = new Set();
    /** @type {Polynomial | null} */
    this.objective = null;
    this.maximize = false;
    /**
     * Each says that its polynomial is at most zero, or is zero.
     * @type {{name: string, terms: Polynomial, equation: boolean}[]}
     */
    this.rows = [];
    /** @type {{name?: string, value: number}[]} */
    this.start = [];
    this.letters = new Set(this.lines.flatMap(tokensOf).filter((token) => /^\p{L}$/u.test(token)));
  }

  /** @param {string} text Where x and y are variables, xy is their product. */
  reader(text) {
    const split = (/** @type {string} */ token) =>
      token.length === 2 && [...token].every((c) => this.letters.has(c)) ? [...token] : [token];
    return new ExpressionReader(tokensOf(text).flatMap(split), this.names);
  }

  /** @param {string} line */
  readLine(line) {
    const sense = line.match(SENSE_WORD);
    const start = line.match(START_WORD);
    const rest = line.replace(FILLER_WORD, "");
    const label = rest.match(new RegExp(`^\\s*(${QUOTED_NAME}|[^:#\`]+?)\\s*:`));
    const reader = this.reader(
      sense   ? line.slice(sense[0].length) :
        start ? line.slice(start[0].length) :
                rest.slice(label ? label[0].length : 0));
    if (sense) {
      if (this.objective) throw new Error("there is an objective already");
      this.maximize = Boolean(sense[1]);
      this.objective = reader.sum();
    } else if (start) {
      this.readStart(reader);
    } else if (reader.tokens.length > 0) {
      this.readConstraints(reader, label ? unquoted(label[1]) : "");
    }
    if (reader.tokens.length > 0) throw reader.fault("the end of the line");
  }

  /** @param {ExpressionReader} reader Takes "x = 1, y = 2" or "1, 2". */
  readStart(reader) {
    do {
      const name = reader.tokens[1] === "=" ? unquoted(reader.tokens.splice(0, 2)[0]) : undefined;
      const value = reader.sum();
      if (degreeOf(value) > 0) throw new Error("the start must be numbers");
      this.start.push({name, value: value.get(CONSTANT_KEY) || 0});
    } while (reader.take(","));
  }

  /**
   * Takes lists and chains too, as in "0 <= x, y <= 4".
   * @param {ExpressionReader} reader
   * @param {string} name
   */
  readConstraints(reader, name) {
    const list = () => {
      const items = [reader.sum()];
      while (reader.take(",")) items.push(reader.sum());
      if (items.some((item) => degreeOf(item) > 1)) throw new Error("a constraint must be linear");
      return items;
    };
    const first = this.rows.length;
    let left = list();
    do {
      const relation = reader.take(...Object.keys(RELATIONS));
      if (!relation) throw reader.fault("<=, >= or =");
      const [sign, right] = [RELATIONS[relation], list()];
      for (const [a, b] of left.flatMap((one) => right.map((other) => [one, other]))) {
        const terms = sign < 0 ? addPolynomials(b, a, -1) : addPolynomials(a, b, -1);
        const count = this.rows.length - first;
        const suffix = name && count > 0 ? `.${count + 1}` : "";
        this.rows.push({name: name + suffix, terms, equation: sign === 0});
      }
      left = right;
    } while (reader.tokens.length > 0);
  }

  /** @param {string[]} variables */
  startPoint(variables) {
    if (this.start.length === 0) return undefined;
    const given = new Map(this.start.map(({name, value}, j) => [name || variables[j], value]));
    if (this.start.length !== variables.length || variables.some((name) => !given.has(name))) {
      throw new Error(`The start needs one value for each of ${variables.join(", ")}.`);
    }
    return variables.map((name) => Number(given.get(name)));
  }

  /** @returns {Program} Throws an Error that names the line at fault. */
  program() {
    this.lines.forEach((line, k) => {
      try {
        this.readLine(line);
      } catch (error) {
        throw new Error(`Line ${k + 1}: ${/** @type {Error} */ (error).message}.`);
      }
    });
    const {objective, maximize} = this;
    const variables = inAxisOrder([...this.names]);
    if (!objective) throw new Error("There is no objective. Add a line such as: max 3x + 5y");
    if (variables.length === 0) throw new Error("There are no variables.");
    /** @type {(terms: Polynomial, ...names: string[]) => number} */
    const part = (terms, ...names) => terms.get(JSON.stringify(names.sort())) || 0;
    const hessian =
      variables.map((a) => variables.map((b) => (a === b ? 2 : 1) * part(objective, a, b)));
    return {
      variables,
      maximize,
      cost: variables.map((name) => part(objective, name)),
      hessian: hessian.flat().some(Boolean) ? hessian : undefined,
      offset: part(objective),
      walls: this.rows.map(({name, terms, equation}) => {
        const normal = variables.map((variable) => part(terms, variable));
        return {name, normal, limit: 0 - part(terms), equation};
      }),
      start: this.startPoint(variables),
    };
  }
}

/** @type {(text: string) => Program} */
const readProgram = (text) => new ProgramReader(text).program();
