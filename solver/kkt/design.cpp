#include "solver/kkt/design.hpp"

#include <algorithm>
#include <optional>

namespace dikin {
namespace {

/// A column is dense if it is this long, and this many times as long as the mean.
constexpr Index kLeastDenseLength = 40;
constexpr double kDenseOverMean = 8;
/// Eliminating a column is the more stable, so a form that keeps more must be this much cheaper.
constexpr double kSavingForKeepingMore = 0.6;

// Work, in the units of Context::charge().
constexpr double kWorkPerProduct = 1;
constexpr double kWorkPerAssembledEntry = 3;
constexpr double kWorkPerEntryInSolve = 4;
constexpr double kWorkPerDenseFlop = 0.04;
constexpr double kOrderingWorkPerEntry = 400;
constexpr double kSolvesPerIteration = 4;
/// A further candidate is analysed if that costs at most this share of the whole solve.
constexpr double kAnalysisShare = 0.05;

/// The columns that cannot be eliminated, and those longer than `length`.
std::vector<Index> columns_to_keep(const SparseMatrix& matrix, const SparseMatrix& hessian,
                                   Index length) {
  std::vector<Index> kept;
  for (Index j = 0; j < matrix.columns; ++j) {
    const Index curvatures = hessian.nonzeros() > 0 ? hessian.length(j) : 0;
    const bool coupled =
        curvatures > 1 || (curvatures == 1 && hessian.index[hessian.start[j]] != j);
    if (coupled || matrix.length(j) > length) kept.push_back(j);
  }
  return kept;
}

/// Without analysis: each eliminated column costs its square to assemble, and the longest leaves
/// a dense block in the factor.
double least_iteration_work(const SparseMatrix& matrix, Index longest_eliminated) {
  double products = 0;
  double block = 0;
  for (Index j = 0; j < matrix.columns; ++j) {
    if (matrix.length(j) > longest_eliminated) continue;
    const double length = matrix.length(j);
    products += length * length / 2;
    block = std::max(block, length);
  }
  return kWorkPerProduct * products + kWorkPerAssembledEntry * block * block / 2 +
         kWorkPerDenseFlop * block * block * block / 3;
}

}  // namespace

double KktDesign::factorize_work() const {
  return plan.factorize_work + kWorkPerProduct * static_cast<double>(matrix.products()) +
         kWorkPerAssembledEntry *
             static_cast<double>(matrix.lower().nonzeros() + constraint_entries);
}

double KktDesign::solve_work() const {
  return plan.solve_work + kWorkPerEntryInSolve * static_cast<double>(constraint_entries);
}

double KktDesign::iteration_work() const {
  return factorize_work() + kSolvesPerIteration * solve_work();
}

KktDesign design_kkt(const SparseMatrix& matrix, const SparseMatrix& hessian, Ordering ordering,
                     Context& context) {
  const auto analyse = [&](Index longest_eliminated) {
    ReducedMatrix reduced(matrix, hessian, columns_to_keep(matrix, hessian, longest_eliminated),
                          context);
    context.charge(kWorkPerProduct * static_cast<double>(reduced.products()));
    FactorPlan plan =
        plan_factor(reduced.lower(), ordering == Ordering::metis ? ordering : Ordering::amd,
                    kExpectedIterations, context);
    KktDesign design{std::move(reduced), std::move(plan), matrix.columns + matrix.nonzeros()};
    context.detail("Keeping {} columns: {:.2e} flops, work {:.2e} per iteration",
                   design.matrix.kept().size(), design.plan.flops, design.iteration_work());
    return design;
  };

  Index longest = 0;
  for (Index j = 0; j < matrix.columns; ++j) longest = std::max(longest, matrix.length(j));
  const double mean = static_cast<double>(matrix.nonzeros()) / std::max(matrix.columns, 1);
  const Index sparse = std::max(kLeastDenseLength, static_cast<Index>(kDenseOverMean * mean));
  KktDesign best = analyse(sparse);

  if (longest > sparse &&
      kSavingForKeepingMore * least_iteration_work(matrix, longest) < best.iteration_work()) {
    KktDesign normal = analyse(longest);
    if (kSavingForKeepingMore * normal.iteration_work() < best.iteration_work()) {
      best = std::move(normal);
    }
  }

  // The augmented system's own entries are fewer than the normal equations' only with long columns.
  const double analysis = kOrderingWorkPerEntry * static_cast<double>(matrix.nonzeros());
  const bool fills = best.matrix.products() > 4 * matrix.nonzeros();
  if (fills && analysis < kAnalysisShare * kExpectedIterations * best.iteration_work()) {
    KktDesign augmented = analyse(1);
    if (augmented.iteration_work() < kSavingForKeepingMore * best.iteration_work()) {
      best = std::move(augmented);
    }
  }
  return best;
}

}  // namespace dikin
