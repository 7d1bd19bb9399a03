#include "viz/problem/standard_form.hpp"

#include <algorithm>
#include <cmath>

namespace dikin::viz {
namespace {

constexpr double kSmallestFreePivot = 1e-11;
constexpr Index kUnsolved = -1;

/// The constraints as equations [normals, slacks | limits], solved for some of the model's columns.
struct SlackSystem {
  Matrix table;
  std::vector<Index> row_of_column;  ///< The row solved for each column, or kUnsolved.
  std::vector<Index> open_rows;      ///< The other rows.

  void solve_for(Index column, Index row) {
    eliminate(table, row, column);
    row_of_column[column] = row;
    std::erase(open_rows, row);
  }
};

/// A variable of the standard form: `sign` times a column of the SlackSystem.
struct StandardVariable {
  Index source = 0;
  double sign = 1;
  std::string name;
  Vector gradient;  ///< As a function of the model's columns, it is level + gradient'x.
  double level = 0;
};

SlackSystem add_slacks(const std::vector<Constraint>& constraints, Index columns,
                       std::vector<StandardVariable>& variables) {
  const auto rows = static_cast<Index>(constraints.size());
  SlackSystem system{Matrix::Zero(rows, columns + rows + 1), std::vector(columns, kUnsolved), {}};
  for (Index i = 0; i < rows; ++i) {
    const Constraint& constraint = constraints[i];
    system.table.row(i).head(columns) = constraint.normal;
    system.table(i, columns + rows) = constraint.limit;
    system.open_rows.push_back(i);
    if (constraint.equation) continue;
    system.table(i, columns + i) = 1;
    variables.push_back(
        {columns + i, 1, constraint.slack_name, -constraint.normal, constraint.limit});
  }
  for (Index i = 0; i < rows; ++i) {
    if (const auto column = constraints[i].defines) system.solve_for(*column, i);
  }
  return system;
}

void eliminate_free_column(SlackSystem& system, Index column) {
  const auto size = [&](Index row) { return std::abs(system.table(row, column)); };
  const auto best = std::max_element(system.open_rows.begin(), system.open_rows.end(),
                                     [&](Index i, Index k) { return size(i) < size(k); });
  if (best != system.open_rows.end() && size(*best) > kSmallestFreePivot) {
    system.solve_for(column, *best);
  }
}

StandardForm assemble(const SlackSystem& system, const std::vector<StandardVariable>& variables) {
  const auto columns = static_cast<Index>(system.row_of_column.size());
  const auto count = static_cast<Index>(variables.size());
  const Vector limits = system.table.rightCols(1);
  StandardForm form;
  form.a.resize(std::ssize(system.open_rows), count);
  form.b = limits(system.open_rows);
  form.to_model = {Matrix::Zero(columns, count), Vector::Zero(columns)};
  form.from_model = {Matrix(count, columns), Vector(count)};
  for (Index k = 0; k < count; ++k) {
    const StandardVariable& variable = variables[k];
    const Vector entries = variable.sign * system.table.col(variable.source);
    form.a.col(k) = entries(system.open_rows);
    form.names.push_back(variable.name);
    form.from_model.linear.row(k) = variable.gradient;
    form.from_model.origin[k] = variable.level;
    if (variable.source < columns) form.to_model.linear(variable.source, k) = variable.sign;
    for (Index j = 0; j < columns; ++j) {
      const Index row = system.row_of_column[j];
      if (row != kUnsolved) form.to_model.linear(j, k) = -entries[row];
    }
  }
  for (Index j = 0; j < columns; ++j) {
    const Index row = system.row_of_column[j];
    if (row != kUnsolved) form.to_model.origin[j] = limits[row];
  }
  return form;
}

}  // namespace

StandardForm make_standard_form(const Model& model) {
  std::vector<StandardVariable> variables;
  SlackSystem system = add_slacks(constraints_of(model), model.columns(), variables);
  const auto slacks = static_cast<Index>(variables.size());
  for (Index j = 0; j < model.columns(); ++j) {
    if (system.row_of_column[j] == kUnsolved && !model.is_quadratic()) {
      eliminate_free_column(system, j);
    }
    if (system.row_of_column[j] != kUnsolved) continue;
    const Vector unit = Vector::Unit(model.columns(), j);
    if (model.is_quadratic()) {
      variables.push_back({j, 1, model.column_name(j), unit, 0});
    } else {
      variables.push_back({j, 1, model.column_name(j) + "+", unit / 2, 0});
      variables.push_back({j, -1, model.column_name(j) + "-", -unit / 2, 0});
    }
  }
  StandardForm form = assemble(system, variables);
  form.nonnegative = model.is_quadratic() ? slacks : form.columns();
  form.objective = minimised_objective(model, form.to_model);
  return form;
}

StandardForm without_dependent_rows(StandardForm form) {
  Subspace span;
  std::vector<Index> kept;
  const double scale = 1 + form.b.norm();
  for (Index i = 0; i < form.rows(); ++i) {
    Vector row(form.columns() + 1);
    row.head(form.columns()) = form.a.row(i);
    row[form.columns()] = form.b[i] / scale;
    if (span.add(row)) kept.push_back(i);
  }
  form.a = Matrix(form.a(kept, Eigen::all));
  form.b = Vector(form.b(kept));
  return form;
}

}  // namespace dikin::viz
