#pragma once

#include <string>
#include <vector>

#include "dikin/model.hpp"
#include "viz/problem/standard_form.hpp"

namespace dikin::viz {

inline constexpr Index kLargestDrawnDimension = 3;

/// The rows of Ax <= b, or of Ax = b.
struct Rows {
  Matrix a;
  Vector b;
  std::vector<std::string> names;

  [[nodiscard]] Index size() const { return static_cast<Index>(b.size()); }
  void append(const Vector& normal, double limit, const std::string& name);
};

/// A model in the two forms that the classical methods take. Both minimise.
///
/// The inequality form is in the problem's variables, which are also those drawn. They are the
/// model's columns; but in a model with too many to draw, each equation eliminates one of them.
struct Problem {
  Model model;
  std::vector<Index> variables;  ///< The column of the model that each variable is.
  AffineMap to_model;
  Objective objective;
  Rows inequalities;            ///< Bounds included.
  std::vector<Index> slack_of;  ///< Each inequality's variable in the standard form.
  Rows equations;               ///< Those not eliminated.
  StandardForm standard;

  [[nodiscard]] Index dimension() const { return static_cast<Index>(variables.size()); }
  [[nodiscard]] bool is_drawn() const {
    return dimension() >= 2 && dimension() <= kLargestDrawnDimension;
  }
  [[nodiscard]] std::vector<std::string> names() const;  ///< Of the variables.
  [[nodiscard]] Vector from_model(const Vector& columns) const;
  [[nodiscard]] Vector from_standard(const Vector& x) const;

  /// The minimised objective without its constant: c'x in an LP.
  [[nodiscard]] double cost_at(const Vector& x) const;
  /// Converts a value of cost_at() to the model's objective, and back.
  [[nodiscard]] double objective_of(double cost) const;
  [[nodiscard]] double cost_of(double objective_value) const;
};

enum class Eliminate { to_draw, always };

Problem make_problem(const Model& model, Eliminate when = Eliminate::to_draw);

}  // namespace dikin::viz
