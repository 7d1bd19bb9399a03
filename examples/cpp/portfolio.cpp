// The portfolio of least variance: a quadratic program from Eigen's matrices.

#include <dikin/dikin.hpp>
#include <dikin/eigen.hpp>
#include <iostream>

int main() {
  const Eigen::MatrixXd covariance{{0.04, 0.01}, {0.01, 0.02}};
  const Eigen::MatrixXd budget{{1.0, 1.0}};

  dikin::Model model;
  model.hessian = dikin::from_eigen(covariance.sparseView());
  model.matrix = dikin::from_eigen(budget.sparseView());
  model.row_lower = model.row_upper = {1};
  model.cost = model.column_lower = {0, 0};
  model.column_upper = {1, 1};

  const dikin::Result result = dikin::solve(model);
  if (result.status != dikin::Status::optimal) return 1;
  std::cout.precision(3);
  std::cout << "weights " << dikin::to_eigen(result.solution.column_value).transpose() << '\n';
}
