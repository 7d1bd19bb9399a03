#include "solver/first_order/errors.hpp"

#include <cmath>

#include "solver/core/blocks.hpp"
#include "solver/core/dense.hpp"
#include "solver/core/sparse.hpp"

namespace dikin::first_order {
namespace {

/// A multiplier's term of the dual objective, and the multiplier itself if its bound is infinite.
struct Pressure {
  double support = 0;
  double leak = 0;

  Pressure(double multiplier, double lower, double upper) {
    const double bound = multiplier > 0 ? lower : upper;
    (std::isfinite(bound) ? support : leak) =
        std::isfinite(bound) ? multiplier * bound : multiplier;
  }
};

}  // namespace

Errors measure_errors(const SaddleForm& form, const Pair& point, ThreadPool& pool) {
  const Model& lp = form.scaled;
  const auto [leaks, column_support,
              cost] = sum_blocks(pool, columns_of(lp.matrix), [&](Index begin, Index end) {
    std::array<double, 3> sums{};
    for (Index j = begin; j < end; ++j) {
      const Pressure pressure(lp.cost[j] - column_dot(lp.matrix, j, point.y), lp.column_lower[j],
                              lp.column_upper[j]);
      const double leak = pressure.leak / form.column_factor[j];
      sums = {sums[0] + leak * leak, sums[1] + pressure.support, sums[2] + lp.cost[j] * point.x[j]};
    }
    return sums;
  });
  const auto [misses,
              row_support] = sum_blocks(pool, columns_of(form.by_row), [&](Index begin, Index end) {
    std::array<double, 2> sums{};
    for (Index i = begin; i < end; ++i) {
      const double activity = column_dot(form.by_row, i, point.x);
      const double miss = std::max({lp.row_lower[i] - activity, activity - lp.row_upper[i], 0.0}) /
                          form.row_factor[i];
      sums = {sums[0] + miss * miss,
              sums[1] + Pressure(point.y[i], lp.row_lower[i], lp.row_upper[i]).support};
    }
    return sums;
  });
  const double primal = lp.offset + cost;
  const double dual = lp.offset + column_support + row_support;
  return {std::sqrt(misses) / (1 + form.rhs_norm), std::sqrt(leaks) / (1 + form.cost_norm),
          std::abs(primal - dual) / (1 + std::abs(primal) + std::abs(dual)), primal, dual};
}

double dual_ray_error(const SaddleForm& form, std::span<const double> y) {
  const Model& lp = form.scaled;
  double margin = 0;
  double leak = 0;
  const auto add = [&](const Pressure& pressure) {
    margin += pressure.support;
    leak = std::max(leak, std::abs(pressure.leak));
  };
  for (Index i = 0; i < lp.rows(); ++i) add({y[i], lp.row_lower[i], lp.row_upper[i]});
  for (Index j = 0; j < lp.columns(); ++j) {
    add({-column_dot(lp.matrix, j, y), lp.column_lower[j], lp.column_upper[j]});
  }
  return margin > 0 ? leak / std::min(margin, largest_magnitude(y)) : kInfinity;
}

double primal_ray_error(const SaddleForm& form, std::span<const double> x) {
  const Model& lp = form.scaled;
  const double gain = -dot(lp.cost, x);
  if (!(gain > 0)) return kInfinity;
  double blocked = 0;
  const auto add = [&](double step, double lower, double upper) {
    if (std::isfinite(step > 0 ? upper : lower)) blocked = std::max(blocked, std::abs(step));
  };
  for (Index j = 0; j < lp.columns(); ++j) add(x[j], lp.column_lower[j], lp.column_upper[j]);
  for (Index i = 0; i < lp.rows(); ++i)
    add(column_dot(form.by_row, i, x), lp.row_lower[i], lp.row_upper[i]);
  return blocked / std::min(gain, largest_magnitude(x));
}

}  // namespace dikin::first_order
