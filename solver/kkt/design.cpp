#include "solver/kkt/design.hpp"

#include <algorithm>

#include "solver/kkt/products.hpp"

namespace dikin {
namespace {

/// A column is dense if it is this long, and this many times as long as the mean.
constexpr Index kLeastDenseLength = 40;
constexpr double kDenseOverMean = 8;
/// Eliminating a column is the more stable, so a form that keeps more must be this much cheaper.
constexpr double kSavingForKeepingMore = 0.75;
/// The augmented system is a candidate when AA' costs this much for each nonzero of A.
constexpr double kLongColumns = 4;

// Work, in the units of Context::charge().
constexpr double kWorkPerProduct = 1.5;
constexpr double kWorkPerAssembledEntry = 6;
constexpr double kWorkPerEntryInSolve = 7;
constexpr double kWorkPerDenseFlop = 0.05;
constexpr double kSetUpWorkPerEntry = 80;
constexpr double kWorkPerKeptEntry = 10;
constexpr double kOrderingWorkPerNode = 800;
constexpr double kOrderingWorkPerEntry = 70;
/// Entries of A form no cliques, so they take longer to order than those of AA'.
constexpr double kKeptEntryWeight = 6;
/// An entry of a column without gaps costs this share of another.
constexpr double kDenseEntryWeight = 0.3;
constexpr double kSolvesPerIteration = 4;
/// A further candidate is analysed if that costs at most this share of the whole solve.
constexpr double kAnalysisShare = 0.1;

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

/// What can be said of a form without analysing it.
struct Candidate {
  Index longest_eliminated = 0;
  double entries = 0;   // The columns and nonzeros of A, by their weights.
  double products = 0;  // In one assembly, likewise.
  double analysis_work = 0;
  double least_iteration_work = 0;
};

Candidate estimate(const SparseMatrix& matrix, Index longest_eliminated) {
  double products = 0;
  double block = 0;  // The longest eliminated column leaves a dense block in the factor.
  double kept = 0;
  double kept_entries = 0;
  double entries = matrix.columns;
  for (Index j = 0; j < matrix.columns; ++j) {
    const double length = matrix.length(j);
    const bool is_dense = is_long_run(matrix.index.data() + matrix.start[j], matrix.length(j));
    const double weight = is_dense ? kDenseEntryWeight * length : length;
    entries += weight;
    if (length > longest_eliminated) {
      ++kept;
      kept_entries += weight;
    } else {
      products += weight * (length + 1) / 2;
      block = std::max(block, length);
    }
  }
  const double rows = matrix.rows;
  const double edges = kKeptEntryWeight * kept_entries + std::min(products, rows * rows / 2);
  return {longest_eliminated, entries, products,
          kOrderingWorkPerNode * (rows + kept) + kOrderingWorkPerEntry * edges + products,
          kWorkPerProduct * products + kWorkPerKeptEntry * kept_entries +
              kWorkPerDenseFlop * block * block * block / 3};
}

/// The normal equations, with a border of dense columns if the estimates favour it: a border adds
/// next to no fill. Then the augmented system, if columns are long enough for it to be sparser. It
/// stands alone if it is also the cheaper to analyse.
std::vector<Candidate> list_candidates(const SparseMatrix& matrix) {
  Index longest = 0;
  for (Index j = 0; j < matrix.columns; ++j) longest = std::max(longest, matrix.length(j));
  const double mean = static_cast<double>(matrix.nonzeros()) / std::max(matrix.columns, 1);
  const Index sparse = std::max(kLeastDenseLength, static_cast<Index>(kDenseOverMean * mean));

  const Candidate plain = estimate(matrix, longest);
  const Candidate bordered = longest > sparse ? estimate(matrix, sparse) : plain;
  const bool border_pays =
      bordered.least_iteration_work < kSavingForKeepingMore * plain.least_iteration_work;
  const Candidate normal = border_pays ? bordered : plain;
  if (plain.least_iteration_work <= kLongColumns * static_cast<double>(matrix.nonzeros())) {
    return {normal};
  }
  const Candidate augmented = estimate(matrix, 1);
  if (augmented.analysis_work < normal.analysis_work) return {augmented};
  return {normal, augmented};
}

}  // namespace

double KktDesign::factorize_work() const {
  return plan.factorize_work + kWorkPerProduct * products +
         kWorkPerAssembledEntry *
             (static_cast<double>(matrix.lower().nonzeros()) + constraint_entries);
}

double KktDesign::solve_work() const {
  return plan.solve_work + kWorkPerEntryInSolve * constraint_entries;
}

double KktDesign::iteration_work() const {
  return factorize_work() + kSolvesPerIteration * solve_work();
}

bool KktDesign::repays(double analysis_work) const {
  return analysis_work < kAnalysisShare * kExpectedIterations * iteration_work();
}

KktDesign design_kkt(const SparseMatrix& matrix, const SparseMatrix& hessian, Ordering ordering,
                     Context& context) {
  const auto analyse = [&](const Candidate& candidate) {
    context.charge(kSetUpWorkPerEntry * candidate.entries + kWorkPerProduct * candidate.products);
    context.throw_if_stopped();
    ReducedMatrix reduced(matrix, hessian,
                          columns_to_keep(matrix, hessian, candidate.longest_eliminated), context);
    FactorPlan plan =
        plan_factor(reduced.lower(), ordering == Ordering::metis ? ordering : Ordering::amd,
                    kExpectedIterations, context);
    KktDesign design{std::move(reduced), std::move(plan), candidate.entries, candidate.products};
    context.detail("Keeping {} columns: {:.2e} flops, work {:.2e} per iteration",
                   design.matrix.kept().size(), design.plan.flops, design.iteration_work());
    return design;
  };

  const std::vector<Candidate> candidates = list_candidates(matrix);
  KktDesign first = analyse(candidates.front());
  const Candidate& last = candidates.back();
  if (candidates.size() == 1 || last.least_iteration_work > first.iteration_work() ||
      !first.repays(last.analysis_work)) {
    return first;
  }
  KktDesign second = analyse(last);
  if (second.iteration_work() < kSavingForKeepingMore * first.iteration_work()) return second;
  return first;
}

double least_analysis_work(const SparseMatrix& matrix) {
  return list_candidates(matrix).front().analysis_work;
}

}  // namespace dikin
