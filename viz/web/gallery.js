// The gallery's index. Its thumbnails are drawn by the same code as the pages that they open.

const THUMBNAIL_SIZE = [320, 240];

/** @param {Exhibit} exhibit */
function thumbnail({document: replay, study}) {
  if (study) {
    const [map] = study.maps || [];
    if (study.patterns) return patternCanvas(study.patterns[study.patterns.length - 1]);
    return map ? heatPicture(map, colourLimits([map])) : studyTable((study.tables || [])[0]);
  }
  if (!replay) return html("div");
  const stage = new Stage(replay);
  if (!replay.scene) {
    const {tableau} = stage.stepsOf(0)[0];
    return tableau ? tableauTable(tableau) : convergenceChart(stage).element;
  }
  const picture = new Picture(stage, replay.scene);
  picture.draw(THUMBNAIL_SIZE[0], THUMBNAIL_SIZE[1]);
  return picture.element;
}

/** @param {Exhibit[]} exhibits */
function showIndex(exhibits) {
  const topics = [...new Set(exhibits.map(({topic}) => topic))].map((topic, k) => {
    const links = exhibits.filter((exhibit) => exhibit.topic === topic).map((exhibit) => {
      const {title, caption} = exhibit.document || exhibit.study || {title: "", caption: ""};
      return html(
        "a", {class: "card exhibit", href: exhibit.file, title: caption},
        [html("div", {class: "thumbnail"}, [thumbnail(exhibit)]), html("span", {}, [title])]);
    });
    return html(
      "section", {},
      [html("h2", {}, [`${k + 1}. ${topic}`]), html("div", {class: "exhibits"}, links)]);
  });
  document.body.append(
    masthead(
      "A gallery of classical methods",
      "A course, in order. Each picture opens a replay that explains its steps. The figures of " +
        "chapters 2 to 8 follow Silva’s thesis (1991)."),
    html("main", {class: "index"}, topics));
}
