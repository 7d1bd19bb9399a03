#include "driver/progress_relay.hpp"

#include "solver/linalg/basic/sparse.hpp"

namespace dikin {

ProgressRelay::ProgressRelay(Context& context, double objective_factor,
                             std::function<void(Progress&)> translate)
    : context_(context), objective_factor_(objective_factor) {
  if (context.observed()) {
    listener_ = context.exchange_listener([this, translate = std::move(translate)](Progress now) {
      translate(now);
      return listener_(now);
    });
  }
  context.scale_shown_objective(1 / objective_factor_);
}

ProgressRelay::ProgressRelay(Context& context, const Transformed& form)
    : ProgressRelay(context, form.objective_factor(), [&form](Progress& now) {
        now.column_values = [&form, reported = std::move(now.column_values)] {
          Solution point = resting_point(form.model());
          if (reported) point.column_value = reported();
          point.row_activity = multiply(form.model().matrix, point.column_value);
          return form.restore(std::move(point)).column_value;
        };
      }) {}

ProgressRelay::~ProgressRelay() {
  context_.scale_shown_objective(objective_factor_);
  if (listener_) context_.exchange_listener(std::move(listener_));
}

}  // namespace dikin
