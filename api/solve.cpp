#include "dikin/solve.hpp"

#include "driver/driver.hpp"
#include "solver/core/system/floating_point.hpp"
#include "solver/core/validate.hpp"

namespace dikin {

Result solve(const Model& model, const Options& options) {
  const DefaultFloatingPoint environment;
  validate(model);
  Workspace workspace;
  return drive(model, options, workspace);
}

}  // namespace dikin
