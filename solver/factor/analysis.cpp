#include "solver/factor/analysis.hpp"

#include <utility>

#include "solver/factor/ordering/elimination_tree.hpp"
#include "solver/factor/ordering/ordering.hpp"

namespace dikin {
namespace {

using factor::Graph;

/// Predicted nanoseconds for each column, each nonzero and each operation.
struct WorkRates {
  double column, nonzero, flop;
};
constexpr WorkRates kFactorizeRates = {60, 6, 0.03};
constexpr WorkRates kSolveRates = {20, 1.6, 0};
constexpr WorkRates kMinimumDegreeRates = {400, 40, 0};
constexpr WorkRates kDissectionRates = {5000, 400, 0};

constexpr double kSolvesPerFactorization = 6;
/// Dissection is tried if it costs less than this share of the work that it might reduce.
constexpr double kDissectionBudget = 0.25;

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

FactorPlan plan_for_order(const Graph& graph, std::span<const Index> order, Ordering ordering) {
  factor::EliminationTree tree = factor::elimination_tree(graph, order);
  FactorPlan plan;
  plan.ordering = ordering;
  plan.permutation = std::move(tree.vertex);
  plan.parent = std::move(tree.parent);
  plan.count = std::move(tree.count);
  for (const Index count : plan.count) {
    plan.nonzeros += count;
    plan.flops += static_cast<double>(count) * count;
  }
  plan.factorize_work = factor_work(kFactorizeRates, plan);
  plan.solve_work = factor_work(kSolveRates, plan);
  return plan;
}

std::optional<FactorPlan> plan_dissection(const SparseMatrix& lower, Context& context) {
  const Graph graph = Graph::of(lower);
  const auto order = factor::nested_dissection(graph, context);
  context.charge(graph_work(kDissectionRates, lower));
  if (!order) return std::nullopt;
  return plan_for_order(graph, *order, Ordering::metis);
}

FactorPlan plan_minimum_degree(const SparseMatrix& lower, Context& context) {
  const Graph graph = Graph::of(lower);
  context.charge(graph_work(kMinimumDegreeRates, lower));
  return plan_for_order(graph, factor::minimum_degree(graph), Ordering::amd);
}

}  // namespace

FactorPlan plan_factor(const SparseMatrix& lower, Ordering ordering, int factorizations,
                       Context& context) {
  if (ordering == Ordering::metis) {
    if (auto plan = plan_dissection(lower, context)) return std::move(*plan);
  }
  FactorPlan plan = plan_minimum_degree(lower, context);
  if (ordering == Ordering::automatic) improve_plan(plan, lower, factorizations, context);
  return plan;
}

void improve_plan(FactorPlan& plan, const SparseMatrix& lower, int factorizations,
                  Context& context) {
  if (plan.ordering == Ordering::metis) return;
  const double at_stake = factorizations * iteration_work(plan);
  if (graph_work(kDissectionRates, lower) >= kDissectionBudget * at_stake) return;
  auto dissected = plan_dissection(lower, context);
  if (!dissected) return;
  context.detail("Ordering: {:.2e} flops by AMD, {:.2e} by METIS", plan.flops, dissected->flops);
  if (iteration_work(*dissected) < iteration_work(plan)) plan = std::move(*dissected);
}

}  // namespace dikin
