#include "dikin/replay.hpp"

#include "solver/runtime/system/floating_point.hpp"
#include "viz/examples.hpp"
#include "viz/pages/page.hpp"

namespace dikin {

std::string replay(const Model& model, const ReplayOptions& options) {
  const DefaultFloatingPoint environment;
  return viz::replay_page(viz::compose({model}, options));
}

std::string replay_example(const std::string& example, const ReplayOptions& options) {
  const DefaultFloatingPoint environment;
  return viz::replay_page(viz::compose(viz::make_example(example), options));
}

}  // namespace dikin
