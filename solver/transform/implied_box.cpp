#include "solver/transform/implied_box.hpp"

#include <algorithm>

#include "solver/linalg/basic/sparse.hpp"

namespace dikin {
namespace {

/// Tightens the box by sign * (row i of A) x <= limit. Returns whether a bound has become finite.
bool tighten_by_row(const SparseMatrix& by_row, Index i, double sign, double limit, Bounds& box) {
  if (std::isinf(limit)) return false;
  const auto least_term = [&](Offset p) {
    const double entry = sign * by_row.value[p];
    return entry == 0 ? 0 : entry * (entry > 0 ? box.lower : box.upper)[by_row.index[p]];
  };
  double least_sum = 0;
  Index infinite_terms = 0;
  for (Offset p = by_row.start[i]; p < by_row.start[i + 1]; ++p) {
    if (std::isinf(least_term(p))) {
      ++infinite_terms;
    } else {
      least_sum += least_term(p);
    }
  }
  bool has_news = false;
  for (Offset p = by_row.start[i]; p < by_row.start[i + 1]; ++p) {
    const double entry = sign * by_row.value[p];
    const bool is_infinite = std::isinf(least_term(p));
    if (entry == 0 || infinite_terms > (is_infinite ? 1 : 0)) continue;
    const double implied = (limit - least_sum + (is_infinite ? 0 : least_term(p))) / entry;
    double& bound = (entry > 0 ? box.upper : box.lower)[by_row.index[p]];
    has_news = has_news || (std::isinf(bound) && std::isfinite(implied));
    bound = entry > 0 ? std::min(bound, implied) : std::max(bound, implied);
  }
  return has_news;
}

}  // namespace

Bounds implied_box(const Model& model) {
  const SparseMatrix by_row = transpose(model.matrix);
  Bounds box(model);
  for (bool has_news = true; has_news;) {
    has_news = false;
    for (Index i = 0; i < model.rows(); ++i) {
      has_news |= tighten_by_row(by_row, i, 1, model.row_upper[i], box);
      has_news |= tighten_by_row(by_row, i, -1, -model.row_lower[i], box);
    }
  }
  return box;
}

}  // namespace dikin
