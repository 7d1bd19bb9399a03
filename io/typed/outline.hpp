#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dikin/model.hpp"
#include "io/typed/token.hpp"

namespace dikin::io::typed {

/// What stands between two separators, without its label: "x + y <= 4", "y free", or just the "x"
/// of "x, y >= 0".
struct Clause {
  Line tokens;  ///< Not empty.
  std::string label;
  Kind separator = Kind::semicolon;  ///< What precedes it.
};

/// The parts of a text, without headings, bullets, and the "f(x, y) =" of the objective. Where x
/// and y are variables, the name xy has become their product.
struct Outline {
  Sense sense = Sense::minimize;
  Line objective;                                ///< Empty if there is none.
  std::optional<Token> objective_name;           ///< The z of "max z = ...".
  std::vector<std::vector<Clause>> constraints;  ///< Line by line.
  std::vector<Line> starts;                      ///< What follows each "start".
};

/// Throws a Fault for a second objective, and for a label that could be a factor.
Outline outline_of(const std::vector<Line>& lines);

}  // namespace dikin::io::typed
