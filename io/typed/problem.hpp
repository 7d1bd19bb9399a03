#pragma once

#include <string>
#include <vector>

#include "dikin/model.hpp"

/// Problems as people write them on paper. This folder needs only the standard library, fmt, the
/// public headers and io/text.
namespace dikin::io::typed {

enum class Relation { at_most, at_least, equal };

struct Constraint {
  std::string name;  ///< May be empty.
  std::vector<double> coefficients;
  Relation relation = Relation::at_most;
  double limit = 0;

  bool operator==(const Constraint&) const = default;
};

/// A small dense problem. Its bounds are among its constraints, so a variable is otherwise free.
struct Problem {
  std::vector<std::string> variables;
  Sense sense = Sense::minimize;
  double offset = 0;  ///< The objective is offset + cost'x + x'(hessian)x/2.
  std::vector<double> cost;
  std::vector<std::vector<double>> hessian;  ///< Empty in an LP.
  std::vector<Constraint> constraints;
  std::vector<Index> integers;  ///< In increasing order.
  std::vector<double> start;    ///< Empty, or a value for each variable.

  bool operator==(const Problem&) const = default;
};

/// An inequality such as x <= 4 becomes a bound, if it has no name or only gives a sign. The other
/// constraints become rows, which are named R1, R2, ... where they have no name.
Model to_model(const Problem& problem);

/// A range becomes two constraints, and a row without bounds is left out.
Problem from_model(const Model& model);

/// Whether a constraint on each variable alone bounds it from below, or keeps it from being
/// positive.
std::vector<bool> have_signs(const Problem& problem);

}  // namespace dikin::io::typed
