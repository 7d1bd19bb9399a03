#pragma once

#include <random>

#include "dikin/problem.hpp"

/// Models that double precision alone gets wrong.
namespace dikin::testing {

/// The least absolute deviations of a polynomial in first + step * i from seeded readings.
inline Model polynomial_fit(std::uint64_t seed, int degree, double first, double step) {
  std::mt19937_64 random(seed);
  Problem fit;
  for (int power = 0; power <= degree; ++power) fit.add_column(0, -kInfinity, kInfinity);
  for (int i = 0; i < 25; ++i) {
    std::vector<Term> terms = {{fit.add_column(1), 1}, {fit.add_column(1), -1}};
    double entry = 1;
    for (int power = 0; power <= degree; ++power, entry *= first + step * i) {
      terms.push_back({power, entry});
    }
    const auto reading = static_cast<double>(random() % 40 + std::uint64_t{3} * i);
    fit.add_row(reading, reading, terms);
  }
  return fit.model();
}

/// Minimise x with y >= x + 1 and y <= (1 + slope) x. The optimum is 1 / slope.
inline Model wedge(double slope) {
  Problem problem;
  const Index x = problem.add_column(1);
  const Index y = problem.add_column(0);
  problem.add_row(1, kInfinity, {{x, -1}, {y, 1}});
  problem.add_row(-kInfinity, 0, {{x, -1 - slope}, {y, 1}});
  return problem.model();
}

/// Three shares of `third` each that must add up to 1.
inline Model thirds(double third) {
  Problem problem;
  std::vector<Term> terms;
  for (int k = 1; k <= 3; ++k) terms.push_back({problem.add_column(k, 0, third), 1});
  problem.add_row(1, 1, terms);
  return problem.model();
}

}  // namespace dikin::testing
