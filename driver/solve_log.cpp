#include "driver/solve_log.hpp"

#include <algorithm>

#include "dikin/names.hpp"
#include "solver/model/magnitudes.hpp"

namespace dikin {

void log_model(const Model& model, const Context& context) {
  context.info("Model: {} rows, {} columns and {} nonzeros", model.rows(), model.columns(),
               model.matrix.nonzeros());
  std::string ranges;
  for (MagnitudeRange& range : magnitude_ranges(model)) {
    if (range.empty()) continue;
    std::replace(range.what.begin(), range.what.end(), '_', ' ');
    ranges += fmt::format("{} {} [{:.0e}, {:.0e}]", ranges.empty() ? "" : ",", range.what,
                          range.smallest, range.largest);
  }
  if (!ranges.empty()) context.info("Coefficient ranges:{}", ranges);
}

void log_result(const Result& result, const Context& context) {
  context.info("Status{}: {}{}, after {:.3f} s",
               result.relaxed_integers > 0 ? " of the relaxation" : "", to_string(result.status),
               result.objective ? fmt::format(", objective {:.12g}", *result.objective) : "",
               result.seconds.solve);
}

}  // namespace dikin
