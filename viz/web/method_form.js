// The live page's form: which methods run, and with what parameters.

/**
 * One method of the form.
 * @param {MethodEntry} entry
 * @param {string} text As on the command line: "name:parameter=value:...".
 * @param {(text: string | null) => void} changed Hears the new text, or null on removal.
 */
function methodRow(entry, text, changed) {
  const given =
    new Map(text.split(":").slice(1).map((pair) => [pair.split("=")[0], pair.split("=")[1]]));
  const fields = entry.parameters.map(({name, meaning, value, lowest, highest}) => {
    const input = html("input", {type: "number", name, min: lowest, max: highest, step: "any"});
    input.value = given.get(name) || (value === null ? "" : String(value));
    input.addEventListener("input", () => {
      if (!input.validity.valid) return;
      if (input.value === "" || Number(input.value) === value)
        given.delete(name);
      else
        given.set(name, String(Number(input.value)));
      changed([entry.name, ...[...given].map((pair) => pair.join("="))].join(":"));
    });
    return html("label", {title: meaning}, [name, input]);
  });
  const remove = html("button", {"type": "button", "aria-label": `Remove ${entry.title}`}, ["×"]);
  remove.addEventListener("click", () => changed(null));
  return html("li", {}, [html("strong", {}, [entry.title]), remove, html("div", {}, fields)]);
}

/**
 * @param {Workbench} bench
 * @param {MethodEntry[]} catalogue
 */
function methodForm(bench, catalogue) {
  const methods = () => bench.history.present().methods;
  const list = html("ul", {id: "parameters"});
  /** What the list shows. A parameter that is being typed must not rebuild it. */
  let shown = "";
  /** @type {(k: number, edited: string | null) => void} */
  const change = (k, edited) => {
    const next = methods().flatMap(
      (text, i) =>
        (i !== k           ? [text] :
           edited === null ? [] :
                             [edited]));
    if (edited !== null) shown = next.join();
    if (next.length > 0) bench.edit({methods: next}, edited === null ? "" : "typing");
  };
  bench.listeners.push(() => {
    if (shown === methods().join()) return;
    shown = methods().join();
    list.replaceChildren(...methods().flatMap((text, k) => {
      const entry = catalogue.find(({name}) => name === text.split(":")[0]);
      return entry ? [methodRow(entry, text, (edited) => change(k, edited))] : [];
    }));
  });
  const adder = menu(
    "add-method", "Add a method…", catalogue.map(({name, title}) => [name, title]),
    (name) => bench.edit({methods: [...methods(), name]}));
  return card("Parameters", [list], [adder]);
}
