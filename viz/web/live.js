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
 * @param {Editor} editor
 * @param {MethodEntry[]} catalogue
 */
function methodForm(editor, catalogue) {
  const {methods} = editor.sketch;
  const list = html("ul", {id: "parameters"});
  const rebuild = () => list.replaceChildren(...methods.flatMap(
    (text, k) => catalogue.filter(({name}) => name === text.split(":")[0])
                   .map((entry) => methodRow(entry, text, (edited) => {
                          if (edited !== null)
                            methods[k] = edited;
                          else if (methods.length > 1)
                            methods.splice(k, 1);
                          if (edited === null) rebuild();
                          editor.changed();
                        }))));
  const adder = html("select", {"id": "add-method", "aria-label": "Add a method"}, [
    html("option", {value: ""}, ["Add a method…"]),
    ...catalogue.map(({name, title}) => html("option", {value: name}, [title])),
  ]);
  adder.addEventListener("change", () => {
    methods.push(adder.value);
    adder.value = "";
    rebuild();
    editor.changed();
  });
  rebuild();
  return card("Edit", [list], [editor.drawButton, adder]);
}

/** @param {{sketch: Sketch, catalogue: MethodEntry[]}} data */
async function showLive({sketch, catalogue}) {
  const player = new Player(await runSketch(sketch));
  if (!player.picture) return;
  const editor = new Editor(player, player.picture, sketch);
  player.panels.legendCard.after(methodForm(editor, catalogue));
  // Over the picture, notes that come and go do not move it from under the pointer.
  player.frame.append(player.notes);
  document.body.classList.add("live");
  player.picture.camera.magnify(0.8, player.picture.camera.focus);
  player.drawPicture();
}
