#pragma once

#include <vector>

#include "dikin/model.hpp"
#include "dikin/options.hpp"
#include "dikin/result.hpp"

namespace dikin {

/// One bound of one row or column.
struct IisMember {
  Index index = 0;
  bool upper = false;

  bool operator==(const IisMember&) const = default;
};

/// An irreducible infeasible subset: bounds that no point meets together, though it can meet the
/// rest once any one is dropped.
struct Iis {
  /// `infeasible` if there is a subset, `optimal` if the model is feasible, else the reason why the
  /// search stopped before it had one.
  Status status = Status::numerical_trouble;
  /// False if the search stopped early. The subset is then infeasible, but may still shrink.
  bool minimal = false;
  std::vector<IisMember> rows;     ///< In the model's order.
  std::vector<IisMember> columns;  ///< In the model's order.
  /// The subset alone, with the model's names, no objective and no other bounds.
  Model model;
};

/// Starts from `certificate`'s dual ray, or solves for one if it has none. The objective plays no
/// part. Throws InputError as solve() does.
Iis find_iis(const Model& model, const Certificate& certificate = {}, const Options& options = {});

}  // namespace dikin
