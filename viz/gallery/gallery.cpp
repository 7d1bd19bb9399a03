#include "viz/gallery/gallery.hpp"

#include <algorithm>

#include "viz/examples.hpp"
#include "viz/gallery/figures.hpp"
#include "viz/pages/page.hpp"
#include "viz/studies/studies.hpp"

namespace dikin::viz {
namespace {

Document draw_figure(const Figure& figure) {
  Subject subject = make_example(figure.example);
  Document document = compose(subject, {figure.methods, figure.start});
  document.title = figure.title;
  document.caption = figure.caption;
  document.view = figure.view;
  document.notes.clear();  // The caption says what matters.
  if (figure.methods.empty()) {
    document.traces.clear();
    document.start.clear();
  }
  if (figure.marks != nullptr && document.scene) document.scene->marks = figure.marks();
  return document;
}

/// Leaves out what a thumbnail does not show, which is most of the document's size.
Document thumbnail_of(Document document) {
  const std::vector<std::string>& layers = document.view.layers;
  const auto shows = [&](const char* layer) {
    return std::find(layers.begin(), layers.end(), layer) != layers.end();
  };
  if (document.scene && !shows("levels")) document.scene->level_curves.clear();
  if (document.scene && !shows("path")) document.scene->central_path.clear();
  for (Trace& trace : document.traces) {
    for (Step& step : trace.steps) {
      step.measures.clear();
      step.iterate.reset();
      if (document.scene) step.tableau.reset();
      if (!shows("ellipses")) step.ellipse.clear();
      if (!shows("levels")) step.curves.clear();
    }
  }
  return document;
}

}  // namespace

void make_gallery(int heat_map_size, int threads, const PageWriter& write) {
  std::vector<Exhibit> exhibits;
  for (const Topic& topic : gallery_topics()) {
    for (const Figure& figure : topic.figures) {
      const Document document = draw_figure(figure);
      exhibits.push_back({topic.title, figure.name + ".html", thumbnail_of(document), {}});
      write(exhibits.back().file, replay_page(document));
    }
  }
  const auto add_study = [&](const std::string& name, Study study) {
    write(name + ".html", study_page(study));
    write(name + ".csv", to_csv(study.data));
    study.maps.resize(std::min<std::size_t>(study.maps.size(), 1));
    exhibits.push_back({"Studies", name + ".html", {}, std::move(study)});
  };
  add_study("study-heatmap", heat_map_study(heat_map_size, threads));
  add_study("study-klee-minty", klee_minty_study());
  add_study("study-farm", farm_study());
  write("index.html", index_page(exhibits));
}

}  // namespace dikin::viz
