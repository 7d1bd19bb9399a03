#include "dikin/solve.hpp"

#include "driver/driver.hpp"
#include "solver/model/validate.hpp"
#include "solver/runtime/system/floating_point.hpp"

namespace dikin {

Result solve(const Model& model, const Options& options) {
  const DefaultFloatingPoint environment;
  validate(model);
  Workspace workspace;
  return drive(model, options, workspace);
}

}  // namespace dikin
