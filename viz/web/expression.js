// Reads the expressions that a user types: sums and products of numbers and names, up to squares.

/**
 * The coefficient of each product of variables, by the JSON of their sorted names.
 * @typedef {Map<string, number>} Polynomial
 */

/** A name in backquotes may hold anything; a backquote in it is doubled. */
const QUOTED_NAME = "`(?:[^`]|``)+`";
const PLAIN_NAME = "[\\p{L}_][\\p{L}\\p{Nd}_₀-₉]*";
const NUMERAL = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
const TOKEN = new RegExp(`${QUOTED_NAME}|${PLAIN_NAME}|${NUMERAL}|[<>=]=|=[<>]|#.*|\\S`, "gu");
const NAME_TOKEN = new RegExp(`^(?:${QUOTED_NAME}|${PLAIN_NAME})$`, "u");
const CONSTANT_KEY = "[]";

/** @type {(token: string) => string} */
const unquoted = (token) =>
  (token.startsWith("`") ? token.slice(1, -1).replace(/``/g, "`") : token);

/** @param {string} line Returns its tokens, without a comment or a closing semicolon. */
function tokensOf(line) {
  /** @type {Record<string, string[]>} */
  const plain = {"−": ["-"], "–": ["-"], "×": ["*"], "·": ["*"], "²": ["^", "2"]};
  const tokens = (line.match(TOKEN) || [])
                   .filter((token) => !token.startsWith("#"))
                   .flatMap((token) => (token.length === 1 && plain[token]) || [token]);
  return tokens[tokens.length - 1] === ";" ? tokens.slice(0, -1) : tokens;
}

/** @type {(value: number, names?: string[]) => Polynomial} */
const monomial = (value, names = []) => new Map([[JSON.stringify(names.sort()), value]]);

/** @type {(a: Polynomial, b: Polynomial, factor: number) => Polynomial} */
const addPolynomials = (a, b, factor) => [...b].reduce(
  (sum, [key, value]) => sum.set(key, (sum.get(key) || 0) + factor * value), new Map(a));

/** @type {(a: Polynomial) => number} */
const degreeOf = (a) => Math.max(...[...a.keys()].map((key) => JSON.parse(key).length));

/**
 * @param {Polynomial} a
 * @param {Polynomial} b
 */
function multiplyPolynomials(a, b) {
  if (degreeOf(a) + degreeOf(b) > 2) throw new Error("a term may multiply two variables at most");
  const terms = [...a].flatMap(
    ([left, u]) => [...b].map(
      ([right, v]) => monomial(u * v, [...JSON.parse(left), ...JSON.parse(right)])));
  return terms.reduce((sum, term) => addPolynomials(sum, term, 1));
}

/** Works through the tokens of one line. A method that meets a fault throws an Error. */
class ExpressionReader {
  /**
   * @param {string[]} tokens
   * @param {Set<string>} names Gathers the variables, in the order in which they appear.
   */
  constructor(tokens, names) {
    this.tokens = tokens;
    this.names = names;
  }

  /** @param {string[]} choices Takes and returns the next token if it is one of them. */
  take(...choices) {
    return choices.includes(this.tokens[0]) ? this.tokens.shift() : undefined;
  }

  /** @param {string} wanted */
  fault(wanted) {
    const [found] = this.tokens;
    return new Error(`expected ${wanted}${found ? `, not “${found}”` : " at the end"}`);
  }

  /** @returns {Polynomial} */
  sum() {
    let total = monomial(0);
    do {
      total = addPolynomials(total, this.product(), 1);
    } while (["+", "-"].includes(this.tokens[0]));
    return total;
  }

  /** As on paper, 3x is a product, and 1/2 x is half of x. */
  product() {
    let value = this.power();
    for (;;) {
      if (this.take("/")) {
        const divisor = this.power();
        const size = divisor.get(CONSTANT_KEY);
        if (degreeOf(divisor) > 0 || !size) throw new Error("a divisor must be a nonzero number");
        value = multiplyPolynomials(value, monomial(1 / size));
      } else if (
        this.take("*") || this.tokens[0] === "(" || NAME_TOKEN.test(this.tokens[0] || "")) {
        value = multiplyPolynomials(value, this.power());
      } else {
        return value;
      }
    }
  }

  /** @returns {Polynomial} */
  power() {
    const sign = this.take("+", "-");
    if (sign) return multiplyPolynomials(monomial(sign === "-" ? -1 : 1), this.power());
    const base = this.atom();
    if (!this.take("^")) return base;
    if (!this.take("2")) throw this.fault("the power 2");
    return multiplyPolynomials(base, base);
  }

  atom() {
    if (this.take("(")) {
      const inner = this.sum();
      if (!this.take(")")) throw this.fault("“)”");
      return inner;
    }
    const [token = ""] = this.tokens;
    const isName = NAME_TOKEN.test(token);
    if (!isName && !/^\.?\d/.test(token)) throw this.fault("a number or a variable");
    if (!isName && !Number.isFinite(Number(token))) throw new Error(`${token} is too large`);
    this.tokens.shift();
    if (!isName) return monomial(Number(token));
    this.names.add(unquoted(token));
    return monomial(1, [unquoted(token)]);
  }
}
