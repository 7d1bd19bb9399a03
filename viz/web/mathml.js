// Formulas, from a plain notation to MathML: x_i, H^{−1}, [a / b] for a fraction, √{…} for a root,
// and 'words' in quotes. A run of three letters or more is a function's name.

/**
 * @param {string} tag
 * @param {(Node | string)[]} children
 * @param {Attributes} attributes
 */
function mathElement(tag, children, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  return furnish(element, attributes, children);
}

/** @param {string} notation */
function formula(notation) {
  const tokens = notation.match(/'[^']*'|[a-z]{3,}|\d+(\.\d+)?|\S/gu) || [];
  let next = 0;

  /** @type {(end?: string) => Element} */
  const row = (end) => {
    const items = [];
    while (next < tokens.length && tokens[next] !== end) items.push(scripted());
    next++;
    return mathElement("mrow", items);
  };
  /** @type {() => Element} */
  const atom = () => {
    const token = tokens[next++];
    if (token === "{") return row("}");
    if (token === "[") return mathElement("mfrac", [row("/"), row("]")]);
    if (token === "√") return mathElement("msqrt", [atom()]);
    if (token.startsWith("'"))
      return mathElement("mtext", [token.slice(1, -1).replace(/ /g, "\u2002")]);
    if (/^\d/.test(token)) return mathElement("mn", [token]);
    if (token.length > 1) return mathElement("mo", [token], {lspace: "0.17em", rspace: "0.17em"});
    if (/[A-Za-zΑ-ω]/.test(token)) return mathElement("mi", [token]);
    const isFence = "(){}‖|/′".includes(token);
    return mathElement("mo", [token], isFence ? {stretchy: "false", lspace: 0, rspace: 0} : {});
  };
  /** @type {() => Element} */
  const scripted = () => {
    let base = atom();
    while (tokens[next] === "_" || tokens[next] === "^") {
      const tag = tokens[next++] === "_" ? "msub" : "msup";
      base = mathElement(tag, [base, atom()]);
    }
    return base;
  };
  return mathElement("math", [row()], {displaystyle: "true"});
}
