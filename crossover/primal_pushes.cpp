#include <array>
#include <cmath>

#include "crossover/push_order.hpp"
#include "crossover/push_ratio_test.hpp"
#include "crossover/pushes.hpp"

namespace dikin {
namespace {

constexpr double kWorkPerColumnEntry = 6;

class PrimalPusher {
 public:
  PrimalPusher(const Model& model, FacePoint& point, FactoredBasis& basis, Context& context)
      : point_(point), basis_(basis), context_(context), column_(model.rows()) {}

  /// Raising the pushed variable by t lowers the basic ones by t inv(B) a.
  void push(Index pushed) {
    basis_.lu().ftran_entering(pushed, column_);
    const double target = point_.resting_value(pushed);
    const double full_step = target - point_.value[pushed];
    const auto blocker = find_blocker(full_step);
    const double step = blocker ? std::copysign(blocker->step(), full_step) : full_step;
    for (const Index p : column_.nonzeros()) point_.value[basis_.variable(p)] -= step * column_[p];
    if (!blocker) {
      point_.rest_at(pushed, target);
      return;
    }
    const Index leaving = basis_.variable(blocker->index);
    const double pivot = column_[blocker->index];
    point_.value[pushed] += step;
    const bool fell = (pivot > 0) == (full_step > 0);
    point_.rest_at(leaving, fell ? point_.lower[leaving] : point_.upper[leaving]);
    basis_.exchange(blocker->index, pushed, pivot);
  }

 private:
  std::optional<PushRatioTest::Blocker> find_blocker(double full_step) {
    test_.start(std::abs(full_step));
    const double direction = std::copysign(1.0, full_step);
    // A table, since no processor could predict a branch on the sign.
    const std::array<const double*, 2> bound = {point_.upper.data(), point_.lower.data()};
    for (const Index p : column_.nonzeros()) {
      const Index j = basis_.variable(p);
      const double fall = direction * column_[p];
      const double room = std::copysign(1.0, fall) * (point_.value[j] - bound[fall > 0 ? 1 : 0][j]);
      test_.offer(p, std::abs(fall), room);
    }
    context_.charge(kWorkPerColumnEntry * column_.count);
    return test_.choose();
  }

  FacePoint& point_;
  FactoredBasis& basis_;
  Context& context_;
  WorkVector column_;
  PushRatioTest test_;
};

}  // namespace

Index push_primals(PushState& state, PushScope scope, const PushListener& listener) {
  auto& [model, point, basis, context, row] = state;
  std::vector<Index> pending;
  for (Index j = 0; j < point.variables(); ++j) {
    if (scope == PushScope::decided && point.side[j] != Side::none) continue;
    if (!basis.contains(j) && point.value[j] != point.resting_value(j)) pending.push_back(j);
  }
  const auto pushes = static_cast<Index>(pending.size());
  PrimalPusher pusher(model, point, basis, context);
  Index made = 0;
  const auto length_of = [&matrix = model.matrix](Index j) {
    return j < matrix.columns ? matrix.length(j) : 1;
  };
  for (const Index j : in_push_order(pending, length_of)) {
    context.throw_if_stopped();
    if (!basis.contains(j)) pusher.push(j);
    if (!listener(++made, pushes)) break;
  }
  return made;
}

}  // namespace dikin
