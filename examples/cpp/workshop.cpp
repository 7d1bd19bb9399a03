// Plans a workshop's week, then plans it again under one more constraint.

#include <dikin/dikin.hpp>
#include <iostream>

int main() {
  try {
    dikin::Problem problem;
    problem.set_sense(dikin::Sense::maximize);
    const dikin::Index chairs = problem.add_column(30);
    const dikin::Index tables = problem.add_column(50);
    const dikin::Index wood = problem.add_row(-dikin::kInfinity, 40, {{chairs, 1}, {tables, 2}});
    problem.add_row(-dikin::kInfinity, 60, {{chairs, 3}, {tables, 2}});

    dikin::Result result = problem.solve();
    if (result.status != dikin::Status::optimal) return 1;
    std::cout << "profit " << *result.objective << ", wood is worth "
              << result.solution.row_dual[wood] << '\n';

    problem.add_row(0, dikin::kInfinity, {{chairs, 1}, {tables, -1}});
    result = problem.solve();  // Starts from the last basis.
    if (result.status != dikin::Status::optimal) return 1;
    std::cout << "with a chair for each table, profit " << *result.objective << '\n';
  } catch (const dikin::InputError& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
