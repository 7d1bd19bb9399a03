#include "solver/first_order/polishing.hpp"

#include <utility>

namespace dikin::first_order {

std::optional<Pair> polish(const SaddleForm& form, const Halpern& from, const Errors& errors,
                           const Polishing& polishing, Context& context) {
  const Pair& point = from.image();
  Pair polished;
  const auto reaches = [&](const Vectors& lp, Vector Pair::*part, double Errors::*error) {
    if (errors.*error <= polishing.target) {
      polished.*part = point.*part;
      return true;
    }
    Pair start{form.columns.placed({}), form.rows.placed({})};
    start.*part = point.*part;
    Halpern method(form, lp, std::move(start), from.metric(), context);
    while (const std::int64_t steps = polishing.grant(method.iterations())) {
      method.advance(steps);
      if (measure_errors(form, lp, method.image(), context).*error > polishing.target) continue;
      polished.*part = std::move(method).release_image().*part;
      return true;
    }
    return false;
  };
  if (!reaches({form.columns.placed({}), form.columns.bounds, form.rows.bounds}, &Pair::x,
               &Errors::primal)) {
    return std::nullopt;
  }
  if (!reaches({form.cost, form.columns.bounds.cone(), form.rows.bounds.cone()}, &Pair::y,
               &Errors::dual)) {
    return std::nullopt;
  }
  return polished;
}

}  // namespace dikin::first_order
