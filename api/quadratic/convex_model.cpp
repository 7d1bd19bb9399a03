#include "api/quadratic/convex_model.hpp"

#include <algorithm>

#include "dikin/error.hpp"
#include "solver/kkt/convexity.hpp"

namespace dikin {
namespace {

std::string listed_columns(const Model& model, const std::vector<Index>& columns) {
  constexpr std::size_t kMostNames = 8;
  std::string list = columns.size() == 1 ? "column " : "a combination of the columns ";
  for (std::size_t k = 0; k < std::min(columns.size(), kMostNames); ++k) {
    list += (k > 0 ? ", " : "") + model.column_name(columns[k]);
  }
  if (columns.size() > kMostNames) list += fmt::format(" and {} more", columns.size() - kMostNames);
  return list;
}

}  // namespace

double require_convex(const Job& job) {
  if (!job.model.is_quadratic()) return 0;
  const bool minimizes = job.model.sense == Sense::minimize;
  const Convexity convexity = assess_convexity(job.model.hessian, minimizes ? 1 : -1, job.context);
  if (convexity.concave_columns.empty()) return convexity.shift;
  throw InputError(fmt::format(
      "the problem is non-convex: {} a quadratic objective needs a {} semidefinite Q, but this one "
      "curves {} along {}",
      minimizes ? "minimising" : "maximising", minimizes ? "positive" : "negative",
      minimizes ? "downwards" : "upwards", listed_columns(job.model, convexity.concave_columns)));
}

std::optional<Model> convex_stand_in(const Job& job) {
  const double shift = require_convex(job);
  if (shift == 0) return std::nullopt;
  job.context.warn(
      "Q is semidefinite only to within the rounding of its entries: its diagonal is shifted by "
      "{:.1e} of itself",
      shift);
  Model convex = job.model;
  SparseMatrix& hessian = convex.hessian;
  for (Index j = 0; j < hessian.columns; ++j) {
    for (Offset p = hessian.start[j]; p < hessian.start[j + 1]; ++p) {
      if (hessian.index[p] == j) hessian.value[p] *= 1 + shift;
    }
  }
  return convex;
}

}  // namespace dikin
