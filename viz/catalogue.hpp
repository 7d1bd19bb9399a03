#pragma once

#include <string>
#include <vector>

#include "viz/methods/settings.hpp"

namespace dikin::viz {

struct Problem;

/// What a method asks of the problem. From `linear` on, each includes the one before.
enum class Needs {
  nothing,
  relative_interior,  ///< A start that satisfies the equations, and the inequalities strictly.
  linear,             ///< A linear objective.
  interior,           ///< A region with corners and an interior, and a start in it.
  bounded_slices,     ///< The cost rises along every ray, or else a bounding row is added.
  bounded             ///< There is no ray, or else likewise.
};

struct Parameter {
  std::string name;
  double Settings::*member = nullptr;
  double lowest = 0;
  double highest = 0;
  std::string meaning;
};

struct MethodEntry {
  std::string name;
  std::string title;
  Trace (*run)(const Problem&, const Settings&) = nullptr;
  Needs needs = Needs::nothing;
  std::vector<Parameter> parameters = {};
  Settings defaults = {};
};

const std::vector<MethodEntry>& method_catalogue();

struct MethodChoice {
  const MethodEntry* entry = nullptr;
  Settings settings;
  std::string title;  ///< With the parameters that were given.
};

/// Reads "name" or "name:parameter=value:...". Throws InputError, listing what is valid.
MethodChoice choose_method(const std::string& text);

/// The whole of `text` as a finite number. Throws InputError, naming `what`.
double parse_finite(const std::string& text, const std::string& what);

}  // namespace dikin::viz
