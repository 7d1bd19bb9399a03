// Building elements. Every string goes in as a text node or an attribute, never as markup.

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 * @returns {E}
 */
function furnish(element, attributes, children = []) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) element.append(child);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function html(tag, attributes = {}, children = []) {
  return furnish(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function svg(tag, attributes = {}, children = []) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {string} id
 * @param {string} label
 * @param {string} hint
 * @param {() => void} action
 */
function button(id, label, hint, action) {
  const element = html("button", {id, type: "button", title: hint}, [label]);
  element.addEventListener("click", action);
  return element;
}

/**
 * @param {string} id
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => void} action
 */
function checkbox(id, label, checked, action) {
  const input = html("input", {id, type: "checkbox"});
  input.checked = checked;
  input.addEventListener("change", () => action(input.checked));
  return html("label", {class: "check"}, [input, label]);
}

/**
 * @param {string} title
 * @param {Node[]} content
 * @param {Node[]} tools
 */
function card(title, content, tools = []) {
  const head = html("div", {class: "card-head"}, [html("h2", {}, [title]), ...tools]);
  return html("section", {class: "card"}, [head, ...content]);
}

/**
 * @param {string} title
 * @param {string} caption
 */
function masthead(title, caption) {
  document.title = `${title} · Dikin`;
  return html("header", {}, [html("h1", {}, [title]), html("p", {}, [caption])]);
}

/**
 * Offers a picture as a file. Pictures carry their style in attributes, so it stands alone.
 * @param {SVGSVGElement} picture
 * @param {string} name
 */
function saveSvg(picture, name) {
  const text = new XMLSerializer().serializeToString(picture);
  // XML cannot hold most control characters, which a model's names can.
  const legal = Array.from(text, (c) => (c < " " ? " " : c)).join("");
  const url = URL.createObjectURL(new Blob([legal], {type: "image/svg+xml"}));
  html("a", {href: url, download: `${name.replace(/[^\w.-]+/g, "-")}.svg`}).click();
  setTimeout(() => URL.revokeObjectURL(url), 10000);
}
