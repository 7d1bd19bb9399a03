#pragma once

#include <string>
#include <vector>

#include "io/typed/outline.hpp"

namespace dikin::io::typed {

/// A chain of relations between lists, as in "0 <= x, y <= 6"; or attributes of the variables in a
/// list, as in "x, y integer"; or both.
struct Statement {
  std::string label;
  Tokens whole;                            ///< The clause to quote.
  std::vector<std::vector<Tokens>> sides;  ///< One more than the relations. No item is empty.
  std::vector<Kind> relations;
  std::vector<Kind> attributes;
};

/// Decides which separators of a line end a statement, and which join a list. Throws a Fault where
/// that is unclear. The result refers to the tokens of `clauses`.
std::vector<Statement> statements_of(const std::vector<Clause>& clauses);

/// Whether the item is just a name, or "all variables".
bool is_bare(Tokens item);

}  // namespace dikin::io::typed
