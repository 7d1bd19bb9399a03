#include "solver/transform/presolve/split.hpp"

namespace dikin::presolving {
namespace {

/// Rests `second` at its anchor; if `first` cannot take the remainder, it stops at a bound instead.
Split split_basic(double sum, Interval first, Interval second) {
  const Position rest = second.anchor();
  const double remainder = sum - rest.value;
  if (first.clamp(remainder) == remainder && !first.is_point()) {
    return {{remainder, BasisStatus::basic}, rest};
  }
  const Position stop = first.at(remainder < first.lower ? Side::lower : Side::upper);
  return {stop, {sum - stop.value, BasisStatus::basic}};
}

double extent(const Split& split) {
  return std::abs(split.first.value) + std::abs(split.second.value);
}

}  // namespace

Split split_sum(const Point& point, Position sum, Interval first, Interval second) {
  first = point.datum(first);
  second = point.datum(second);
  if (point.kind != PointKind::vertex) {
    const double share = second.clamp(sum.value - first.clamp(sum.value - second.clamp(0)));
    return {{sum.value - share, sum.status}, {share, sum.status}};
  }
  if (sum.status == BasisStatus::zero) return {first.anchor(), second.anchor()};
  if (sum.status != BasisStatus::basic) {
    const Side side = sum.status == BasisStatus::lower ? Side::lower : Side::upper;
    return {first.at(side), second.at(side)};
  }
  // Of two vertices, the one with the smaller values loses fewer digits of the sum.
  const Split one = split_basic(sum.value, first, second);
  const Split other = split_basic(sum.value, second, first);
  return extent(one) <= extent(other) ? one : Split{other.second, other.first};
}

}  // namespace dikin::presolving
