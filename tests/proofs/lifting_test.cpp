#include "solver/refine/exact/lifting.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "dikin/error.hpp"

namespace dikin {
namespace {

template <class Entry>
IntegerMatrix square_matrix(Index size, const Entry& entry) {
  IntegerMatrix matrix;
  matrix.rows = size;
  for (Index j = 0; j < size; ++j) {
    for (Index i = 0; i < size; ++i) {
      const mpz_class value = entry(i, j);
      if (value == 0) continue;
      matrix.index.push_back(i);
      matrix.value.push_back(value);
    }
    matrix.start.push_back(std::ssize(matrix.index));
  }
  return matrix;
}

std::optional<LiftingSolver> solver_for(const IntegerMatrix& matrix, const Context& context) {
  std::vector<Index> columns(matrix.rows);
  std::iota(columns.begin(), columns.end(), 0);
  return LiftingSolver::factorize(matrix, columns, context);
}

TEST(Rational, ReadsDecimalsAndFractions) {
  EXPECT_EQ(parse_rational("-1.25e-2"), mpq_class(-1, 80));
  EXPECT_EQ(parse_rational("+.5D+3"), 500);
  EXPECT_EQ(parse_rational("010."), 10);
  EXPECT_EQ(parse_rational("-2/6"), mpq_class(-1, 3));
  EXPECT_EQ(parse_rational("0e99999999999999999999"), 0);
  for (const char* bad : {"", ".", "1e", "1 2", "--1", "1/0", "1.2.3", "1e99999", "0x10"}) {
    EXPECT_THROW(parse_rational(bad), InputError) << bad;
  }
}

TEST(Rational, DoublesSurviveTheRoundTrip) {
  EXPECT_EQ(shortest_decimal(0.1), mpq_class(1, 10));
  for (const double value : {0.0, -0.3, 1.0 / 3, 1e23, 1.7976931348623157e308, 2.5e-300}) {
    const mpq_class exact = shortest_decimal(value);
    EXPECT_EQ(nearest_double(exact.get_num(), exact.get_den()), value);
  }
  EXPECT_EQ(nearest_double(3, mpz_class(1) << 5000, 4999), 1.5);
}

TEST(Lifting, SolvesSparseSystemsWithLongEntries) {
  constexpr Index kSize = 25;
  gmp_randclass random(gmp_randinit_default);
  const IntegerMatrix matrix = square_matrix(kSize, [&](Index i, Index j) -> mpz_class {
    if ((i + 3) % kSize != j && random.get_z_range(6) > 0) return 0;
    return random.get_z_bits(90) - random.get_z_bits(90);
  });
  std::vector<mpz_class> rhs(kSize);
  for (mpz_class& entry : rhs) entry = random.get_z_bits(200);
  const Context context;
  const LiftingSolver solver = solver_for(matrix, context).value();
  const RationalVector x = solver.solve(rhs);
  const RationalVector y = solver.solve_transposed(rhs);

  std::vector<mpq_class> product(kSize);
  for (Index j = 0; j < kSize; ++j) {
    mpq_class priced;
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      product[matrix.index[p]] += matrix.value[p] * x[j];
      priced += matrix.value[p] * y[matrix.index[p]];
    }
    EXPECT_EQ(priced, rhs[j]);
  }
  for (Index i = 0; i < kSize; ++i) EXPECT_EQ(product[i], rhs[i]);
}

TEST(Lifting, TellsASingularMatrixFromAnUnluckyPrime) {
  const Context context;
  EXPECT_FALSE(solver_for(square_matrix(4, [](Index i, Index j) { return i + j; }), context));
  const mpz_class prime = (mpz_class(1) << 62) - 57;
  const IntegerMatrix unlucky = square_matrix(1, [&](Index, Index) { return mpz_class(prime); });
  EXPECT_EQ(solver_for(unlucky, context).value().solve({1})[0], mpq_class(1, prime));
}

}  // namespace
}  // namespace dikin
