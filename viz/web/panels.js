// The cards beside the picture, which follow the present step.

/**
 * @param {Element} box Scrolls its tableau so that the pivot is clear of the edges and headings.
 */
function revealPivot(box) {
  const cell = box.querySelector(".pivot") || box.querySelector(".crossed");
  const parts = [cell, box, box.querySelector("th"), box.querySelector(".value")];
  if (parts.includes(null)) return;
  const [at, frame, heading, values] =
    parts.map((part) => /** @type {Element} */ (part).getBoundingClientRect());
  const [left, top] = [frame.left + heading.width, frame.top + heading.height];
  const right = frame.left + box.clientWidth - values.width;
  const bottom = frame.top + box.clientHeight - heading.height;
  if (at.left < left || at.right > right) box.scrollLeft += (at.left + at.right - left - right) / 2;
  if (at.top < top || at.bottom > bottom) box.scrollTop += (at.top + at.bottom - top - bottom) / 2;
}

class Panels {
  /**
   * @param {Stage} stage
   * @param {Transport} transport
   */
  constructor(stage, transport) {
    this.stage = stage;
    this.transport = transport;
    this.showsMeasures = false;
    this.legend = html("ul", {id: "legend"});
    this.plot = html("div", {id: "plot"});
    this.table = html("div", {id: "iterations", class: "scroller"});
    this.section = html("div", {id: "section"});
    this.tableaux = html("div", {id: "tableaux"});
    this.narration = html("p", {"id": "narration", "aria-live": "polite"});
    this.about = html("div", {id: "about"});
    /** The method that `about` describes. */
    this.described = "";
    this.table.addEventListener("click", (event) => {
      const row = /** @type {HTMLElement} */ (event.target).closest("tr");
      if (row && row.dataset.step) transport.seek(Number(row.dataset.step));
    });
    const measures = checkbox("measures", "Measures", false, (checked) => {
      this.showsMeasures = checked;
      this.show();
    });
    this.legendCard = card("Methods", [this.legend]);
    this.plotCard = card("Convergence", [this.plot], [measures]);
    this.tableCard = card("Iterations", [this.table]);
  }

  /** To be called when the traces change. */
  rebuildLegend() {
    this.legend.replaceChildren(...legendRows(this.stage, () => this.transport.step(0)));
  }

  show() {
    const {stage} = this;
    [...this.legend.children].forEach(
      (row, k) => row.classList.toggle("selected", k === stage.selected));
    this.showWords();
    this.showPlot();
    this.showTable();
    this.showTableaux();
    const {section} = stage.replay;
    this.section.replaceChildren(
      ...section ? [card("The objective along the line", [sectionChart(stage, section).element])] :
                   []);
  }

  showWords() {
    const {stage} = this;
    const trace = stage.traces()[stage.selected];
    this.narration.hidden = this.about.hidden = !trace;
    if (!trace) return;
    const name =
      html("strong", {style: `color: ${colourOf(stage.selected)}`}, [`${trace.title}. `]);
    this.narration.replaceChildren(name, narrate(trace, stage.positionIn(stage.selected)));
    if (this.described !== trace.method) this.about.replaceChildren(...lessonCards(trace));
    this.described = trace.method;
  }

  showPlot() {
    const {stage} = this;
    const series = this.showsMeasures ? measureSeries(stage) : [];
    const chart = this.showsMeasures ? new Chart(series, {xName: "step", logarithmic: true}) :
                                       convergenceChart(stage);
    chart.element.addEventListener(
      "click", (event) => this.transport.seek(Math.round(chart.xAt(event))));
    const subject = stage.replay.optimal_value === undefined ? "The objective" :
                                                               "Relative error of the objective";
    const key =
      this.showsMeasures ? series.flatMap(({name, colour}) => [swatch(colour), name]) : [subject];
    this.plot.replaceChildren(html("p", {class: "remark key"}, key), chart.element);
    const {iterate} = stage.stepsSoFar(stage.selected).pop() || {iterate: undefined};
    if (iterate && this.showsMeasures) {
      this.plot.append(
        html("p", {class: "remark"}, ["Each xⱼsⱼ, against their mean"]), productBars(iterate));
    }
  }

  showTable() {
    this.table.replaceChildren(iterationTable(this.stage));
    const row = this.table.querySelector("tr.present");
    if (row instanceof HTMLElement) {
      this.table.scrollTop = row.offsetTop - this.table.clientHeight / 2;
    }
  }

  showTableaux() {
    const {stage} = this;
    const offsets = [...this.tableaux.querySelectorAll(".scroller")].map(
      (box) => [box.scrollLeft, box.scrollTop]);
    this.tableaux.replaceChildren(...stage.visible().flatMap((trace) => {
      const steps = stage.stepsSoFar(trace);
      const {tableau, iteration, kind} = steps[steps.length - 1];
      if (!steps.some((step) => step.tableau)) return [];
      const content = tableau ?
        [html("div", {class: "scroller"}, [tableauTable(tableau)]), tableauNote(tableau)] :
        [html("p", {class: "remark"}, ["Later tableaux are left out, to keep the page small."])];
      const element = card(
        stage.traces()[trace].title, content,
        [html("span", {class: "outcome"}, [`${kind} · ${iteration}`])]);
      element.style.borderLeft = `4px solid ${colourOf(trace)}`;
      return [element];
    }));
    this.tableaux.querySelectorAll(".scroller").forEach((box, k) => {
      if (offsets[k]) box.scrollTo(offsets[k][0], offsets[k][1]);
      revealPivot(box);
    });
  }
}
