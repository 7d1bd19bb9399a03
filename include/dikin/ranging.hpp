#pragma once

#include <vector>

#include "dikin/model.hpp"
#include "dikin/options.hpp"
#include "dikin/result.hpp"

namespace dikin {

struct Interval {
  double low = -kInfinity;
  double high = kInfinity;

  bool operator==(const Interval&) const = default;
};

/// The values that one number of a model can take, with all others fixed, while a basis stays
/// optimal. The two bounds of an equality row move together, and have the same interval.
struct Ranging {
  /// `optimal`, or the reason to stop early, in which case the vectors are empty.
  Status status = Status::optimal;
  std::vector<Interval> cost;
  std::vector<Interval> row_lower;
  std::vector<Interval> row_upper;
};

/// Of `options`, it reads relax_integers, the time limit and the interrupt. Throws InputError for a
/// quadratic model, and unless `basis` is an optimal basis of `model`.
Ranging compute_ranging(const Model& model, const Basis& basis, const Options& options = {});

}  // namespace dikin
