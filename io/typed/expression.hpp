#pragma once

#include <map>
#include <utility>

#include "io/typed/numeral.hpp"
#include "io/typed/variables.hpp"

namespace dikin::io::typed {

/// Stands for the factor 1 in a monomial.
inline constexpr int kOne = -1;

/// The coefficient of each product of two variables, the lesser number first. A linear term is
/// {kOne, j}, and the constant {kOne, kOne}.
using Polynomial = std::map<std::pair<int, int>, double>;

/// Terms count even if they cancel.
int degree_of(const Polynomial& polynomial);
double coefficient_of(const Polynomial& polynomial, int first, int second);
void add_multiple(Polynomial& sum, double factor, const Polynomial& other);

/// Reads all the tokens, of which there is at least one, as sums and products up to squares. As on
/// paper, 3x is a product and 1/2 x is half of x. Outside the objective the result is linear.
/// Throws a Fault otherwise.
Polynomial read_expression(Tokens tokens, Variables::Place place, const Numerals& numerals,
                           Variables& variables);

}  // namespace dikin::io::typed
