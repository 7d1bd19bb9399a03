#include "api/pipeline/progress_relay.hpp"

#include "solver/core/sparse.hpp"

namespace dikin {

ProgressRelay::ProgressRelay(Context& context, const Reformulation& form)
    : context_(context), objective_factor_(form.objective_factor()) {
  context.scale_shown_objective(1 / objective_factor_);
  if (!context.observed()) return;
  listener_ = context.exchange_listener([this, &form](const Progress& reported) {
    Progress relayed = reported;
    relayed.column_values = [&] {
      Solution point = resting_point(form.model());
      if (reported.column_values) point.column_value = reported.column_values();
      point.row_activity = multiply(form.model().matrix, point.column_value);
      return form.restore(std::move(point)).column_value;
    };
    return listener_(relayed);
  });
}

ProgressRelay::~ProgressRelay() {
  context_.scale_shown_objective(objective_factor_);
  if (listener_) context_.exchange_listener(std::move(listener_));
}

}  // namespace dikin
