#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <string>

#include "viz/examples.hpp"

/// The tests see what a page sees, and redo the arithmetic on plain vectors.
namespace dikin::viz {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::Pointwise;

template <class T>
const T& present(const std::optional<T>& value) {
  if (!value) throw std::logic_error("a value is absent");
  return *value;
}

struct Replayed {
  Document document;

  [[nodiscard]] const Trace& trace() const { return document.traces.front(); }
  [[nodiscard]] const std::vector<Step>& steps() const { return trace().steps; }
  [[nodiscard]] const Scene& scene() const { return present(document.scene); }

  /// An objective value, in the sense in which lower is better.
  [[nodiscard]] double cost(double objective) const {
    return document.maximize ? -objective : objective;
  }
  [[nodiscard]] double cost(const Step& step) const { return cost(step.objective); }
  [[nodiscard]] double best_cost() const { return cost(present(document.optimal_value)); }

  [[nodiscard]] Point slacks(const Point& x) const {
    Point z;
    for (const Wall& wall : scene().walls) {
      if (wall.equation) continue;
      z.push_back(wall.limit - std::inner_product(x.begin(), x.end(), wall.normal.begin(), 0.0));
    }
    return z;
  }

  [[nodiscard]] double least_slack(const Point& x) const {
    const Point z = slacks(x);
    return *std::min_element(z.begin(), z.end());
  }

  [[nodiscard]] double barrier(const Point& x) const {
    double sum = 0;
    for (const double slack : slacks(x)) sum -= std::log(slack);
    return sum;
  }

  /// ||B(to - from)||, with B taken at `from`.
  [[nodiscard]] double dikin_length(const Point& from, const Point& to) const {
    const Point before = slacks(from);
    const Point after = slacks(to);
    double sum = 0;
    for (std::size_t i = 0; i < before.size(); ++i) sum += std::pow(after[i] / before[i] - 1, 2);
    return std::sqrt(sum);
  }

  [[nodiscard]] std::ptrdiff_t count(const std::string& kind) const {
    return std::count_if(steps().begin(), steps().end(),
                         [&](const Step& step) { return step.kind == kind; });
  }

  /// Calls check(before, after) for each move.
  template <class Check>
  void for_each_move(const Check& check) const {
    ASSERT_GT(steps().size(), 1U);
    for (std::size_t k = 1; k < steps().size(); ++k) check(steps()[k - 1], steps()[k]);
  }
};

inline Replayed replayed(const std::string& example, const std::string& method, Point start = {}) {
  return {compose(make_example(example), {{method}, std::move(start)})};
}

inline double measure(const Step& step, const std::string& name) {
  for (const Measure& entry : step.measures) {
    if (entry.name == name) return entry.value;
  }
  throw std::logic_error("no measure " + name);
}

inline auto near_point(const Point& point, double tolerance) {
  return Pointwise(DoubleNear(tolerance), point);
}

/// Runs a test on problems in two and in three variables.
class OnDrawnExamples : public ::testing::TestWithParam<const char*> {};

}  // namespace dikin::viz
