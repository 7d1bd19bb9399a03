#include "solver/kkt/design.hpp"

#include <algorithm>
#include <optional>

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
  double analysis_work = 0;
  double least_iteration_work = 0;
};

Candidate estimate(const SparseMatrix& matrix, Index longest_eliminated) {
  double products = 0;
  double block = 0;  // The longest eliminated column leaves a dense block in the factor.
  double kept = 0;
  double kept_entries = 0;
  for (Index j = 0; j < matrix.columns; ++j) {
    const double length = matrix.length(j);
    if (length > longest_eliminated) {
      ++kept;
      kept_entries += length;
    } else {
      products += length * length / 2;
      block = std::max(block, length);
    }
  }
  const double rows = matrix.rows;
  const double entries = kKeptEntryWeight * kept_entries + std::min(products, rows * rows / 2);
  return {longest_eliminated,
          kOrderingWorkPerNode * (rows + kept) + kOrderingWorkPerEntry * entries + products,
          kWorkPerProduct * products + kWorkPerKeptEntry * kept_entries +
              kWorkPerDenseFlop * block * block * block / 3};
}

/// The normal equations, the same with a border of any dense columns, and the augmented system if
/// columns are long enough for it to be sparser; the cheapest to analyse first.
std::vector<Candidate> list_candidates(const SparseMatrix& matrix) {
  Index longest = 0;
  for (Index j = 0; j < matrix.columns; ++j) longest = std::max(longest, matrix.length(j));
  const double mean = static_cast<double>(matrix.nonzeros()) / std::max(matrix.columns, 1);
  const Index sparse = std::max(kLeastDenseLength, static_cast<Index>(kDenseOverMean * mean));

  std::vector<Candidate> candidates = {estimate(matrix, longest)};
  if (longest > sparse) candidates.push_back(estimate(matrix, sparse));
  if (candidates.front().least_iteration_work >
      kLongColumns * static_cast<double>(matrix.nonzeros())) {
    candidates.push_back(estimate(matrix, 1));
  }
  std::stable_sort(
      candidates.begin(), candidates.end(),
      [](const Candidate& a, const Candidate& b) { return a.analysis_work < b.analysis_work; });
  return candidates;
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

bool KktDesign::repays(double analysis_work) const {
  return analysis_work < kAnalysisShare * kExpectedIterations * iteration_work();
}

KktDesign design_kkt(const SparseMatrix& matrix, const SparseMatrix& hessian, Ordering ordering,
                     Context& context) {
  const auto analyse = [&](Index longest_eliminated) {
    context.charge(kSetUpWorkPerEntry * static_cast<double>(matrix.columns + matrix.nonzeros()));
    context.throw_if_stopped();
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

  std::optional<KktDesign> best;
  for (const Candidate& candidate : list_candidates(matrix)) {
    if (best && (candidate.least_iteration_work > best->iteration_work() ||
                 !best->repays(candidate.analysis_work))) {
      continue;
    }
    KktDesign design = analyse(candidate.longest_eliminated);
    if (!best) {
      best = std::move(design);
      continue;
    }
    const bool keeps_more = design.matrix.kept().size() > best->matrix.kept().size();
    const double bias = keeps_more ? kSavingForKeepingMore : 1 / kSavingForKeepingMore;
    if (design.iteration_work() < bias * best->iteration_work()) best = std::move(design);
  }
  return std::move(*best);
}

double least_analysis_work(const SparseMatrix& matrix) {
  return list_candidates(matrix).front().analysis_work;
}

}  // namespace dikin
