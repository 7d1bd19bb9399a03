#include "solver/linalg/factor/analysis.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "solver/linalg/factor/ordering/elimination_tree.hpp"
#include "solver/linalg/factor/ordering/ordering.hpp"

namespace dikin {
namespace {

using factor::Graph;

/// Predicted nanoseconds for each column, each nonzero and each operation.
struct WorkRates {
  double column, nonzero, flop;
};
constexpr WorkRates kFactorizeRates = {150, 12, 0.05};
constexpr WorkRates kSolveRates = {40, 2.2, 0};
constexpr WorkRates kMinimumDegreeRates = {800, 140, 0};
constexpr WorkRates kMinimumFillRates = {500, 120, 0};
constexpr double kWorkPerFillStep = 3;  ///< On top of those rates.
constexpr WorkRates kDissectionRates = {6000, 550, 0};
constexpr double kDissectionWorkPerFill = 55;

constexpr double kSolvesPerFactorization = 6;

/// Minimum fill mostly saves a third of the flops, and may cost this share of them.
constexpr double kMinimumFillShare = 0.2;
/// A dissection is tried if it costs less than this share of the work that it might reduce.
constexpr double kFirstAttemptShare = 0.1;
/// Dissections of one graph differ by a fifth or so, which a few more attempts can gain.
constexpr double kRetryShare = 0.03;
constexpr int kMostAttempts = 4;
constexpr double kHopelessRatio = 1.3;

/// With this share of its triangle, no order saves what it costs to find.
constexpr double kDenseShare = 0.9;
constexpr Index kLeastDenseOrder = 32;

double graph_work(const WorkRates& rates, const SparseMatrix& lower) {
  return rates.column * lower.columns + rates.nonzero * static_cast<double>(lower.nonzeros());
}

double factor_work(const WorkRates& rates, const FactorPlan& plan) {
  return rates.column * static_cast<double>(plan.count.size()) +
         rates.nonzero * static_cast<double>(plan.nonzeros) + rates.flop * plan.flops;
}

double iteration_work(const FactorPlan& plan) {
  return plan.factorize_work + kSolvesPerFactorization * plan.solve_work;
}

void count_work(FactorPlan& plan) {
  for (const Index count : plan.count) {
    plan.nonzeros += count;
    plan.flops += static_cast<double>(count) * count;
  }
  plan.factorize_work = factor_work(kFactorizeRates, plan);
  plan.solve_work = factor_work(kSolveRates, plan);
}

bool is_nearly_full(const SparseMatrix& lower) {
  const double order = lower.columns;
  return lower.columns >= kLeastDenseOrder &&
         static_cast<double>(lower.nonzeros()) >= kDenseShare * order * (order + 1) / 2;
}

FactorPlan plan_dense(Index order) {
  FactorPlan plan;
  plan.method = "dense";
  plan.is_dense = true;
  for (Index j = 0; j < order; ++j) {
    plan.permutation.push_back(j);
    plan.parent.push_back(j + 1 < order ? j + 1 : -1);
    plan.count.push_back(order - j);
  }
  count_work(plan);
  return plan;
}

FactorPlan plan_for_order(const Graph& graph, std::span<const Index> order, Ordering ordering,
                          const char* method) {
  factor::EliminationTree tree = factor::elimination_tree(graph, order);
  FactorPlan plan;
  plan.ordering = ordering;
  plan.method = method;
  plan.permutation = std::move(tree.vertex);
  plan.parent = std::move(tree.parent);
  plan.count = std::move(tree.count);
  count_work(plan);
  return plan;
}

FactorPlan plan_minimum_degree(const SparseMatrix& lower, Context& context) {
  context.charge(graph_work(kMinimumDegreeRates, lower));
  const Graph graph = Graph::of(lower);
  context.throw_if_stopped();
  return plan_for_order(graph, factor::minimum_degree(graph), Ordering::amd, "AMD");
}

/// The orderings that cost more than AMD.
class OrderingSearch {
 public:
  OrderingSearch(const SparseMatrix& lower, Context& context)
      : graph_(Graph::of(lower)), compressed_(graph_), context_(context) {}

  /// Long lists make it far slower than the size of the graph tells, so it has a budget.
  [[nodiscard]] std::optional<FactorPlan> minimum_fill(double budget) const {
    const double limit = context_.work() + budget;
    const auto allows = [&](Offset steps) {
      context_.charge(kWorkPerFillStep * static_cast<double>(steps));
      return context_.work() < limit;
    };
    const factor::WeightedGraph& graph = compressed_.graph();
    const std::vector<Index> order =
        factor::minimum_fill(graph, graph.vertices(), context_, allows);
    if (order.empty()) return std::nullopt;
    return plan_for_order(graph_, compressed_.expand(order), Ordering::amd, "minimum fill");
  }

  [[nodiscard]] factor::Dissection dissect(int attempt) const {
    return factor::dissect(compressed_.graph(), attempt, context_);
  }

  [[nodiscard]] FactorPlan plan(const factor::Dissection& dissection) const {
    const std::vector<Index> order = order_dissection(compressed_.graph(), dissection, context_);
    return plan_for_order(graph_, compressed_.expand(order), Ordering::metis, "METIS");
  }

 private:
  Graph graph_;
  factor::CompressedGraph compressed_;
  Context& context_;
};

double dissection_work(const SparseMatrix& lower, const FactorPlan& plan) {
  // Beyond this, the fill lies in dense blocks, which are ordered at a stroke.
  constexpr double kNonzerosPerColumn = 300;
  const double fill =
      std::min(static_cast<double>(plan.nonzeros), kNonzerosPerColumn * lower.columns);
  return graph_work(kDissectionRates, lower) + kDissectionWorkPerFill * fill;
}

}  // namespace

FactorPlan plan_factor(const SparseMatrix& lower, Ordering ordering, int factorizations,
                       Context& context) {
  if (ordering == Ordering::metis) {
    const OrderingSearch search(lower, context);
    FactorPlan plan = search.plan(search.dissect(0));
    context.charge(dissection_work(lower, plan));
    return plan;
  }
  if (is_nearly_full(lower)) return plan_dense(lower.columns);
  FactorPlan plan = plan_minimum_degree(lower, context);
  if (ordering == Ordering::automatic) improve_plan(plan, lower, factorizations, context);
  return plan;
}

void improve_plan(FactorPlan& plan, const SparseMatrix& lower, int factorizations,
                  Context& context) {
  if (plan.is_dense || plan.ordering == Ordering::metis) return;
  const double greedy_work = graph_work(kMinimumFillRates, lower);
  const auto affords_dissection = [&](double share) {
    return dissection_work(lower, plan) < share * factorizations * iteration_work(plan);
  };
  const double flop_work = factorizations * kFactorizeRates.flop * plan.flops;
  if (greedy_work > kMinimumFillShare * flop_work && !affords_dissection(kFirstAttemptShare))
    return;
  const auto consider = [&](FactorPlan candidate) {
    context.detail("Ordering: {:.2e} flops by {}, against {:.2e} by {}", candidate.flops,
                   candidate.method, plan.flops, plan.method);
    const double ratio = iteration_work(candidate) / iteration_work(plan);
    if (ratio < 1) plan = std::move(candidate);
    return ratio;
  };

  const OrderingSearch search(lower, context);
  context.charge(greedy_work);
  if (auto greedy = search.minimum_fill(kMinimumFillShare * flop_work))
    consider(std::move(*greedy));
  double share = kFirstAttemptShare;
  for (int attempt = 0; attempt < kMostAttempts && affords_dissection(share); ++attempt) {
    context.charge(dissection_work(lower, plan));
    if (consider(search.plan(search.dissect(attempt))) > kHopelessRatio) break;
    share = kRetryShare / (attempt + 1);
  }
}

}  // namespace dikin
