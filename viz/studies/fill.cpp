#include <fmt/format.h>

#include <numeric>

#include "solver/linalg/factor/ordering/elimination_tree.hpp"
#include "solver/linalg/factor/ordering/ordering.hpp"
#include "viz/report/pattern.hpp"
#include "viz/studies/studies.hpp"

namespace dikin::viz {
namespace {

/// The lower triangle of AA' for activities that each have a row of their own, after one row that
/// they all share.
SparseMatrix shared_budget(Index activities) {
  std::vector<Triplet> entries = {{0, 0, 1}};
  for (Index k = 1; k <= activities; ++k) entries.insert(entries.end(), {{k, 0, 1}, {k, k, 1}});
  return SparseMatrix::from_triplets(activities + 1, activities + 1, entries);
}

/// The same for a flow on a square grid, with a row for each node.
SparseMatrix grid_flow(Index side) {
  const Index nodes = side * side;
  std::vector<Triplet> entries;
  for (Index k = 0; k < nodes; ++k) {
    entries.push_back({k, k, 1});
    if ((k + 1) % side != 0) entries.push_back({k + 1, k, 1});
    if (k + side < nodes) entries.push_back({k + side, k, 1});
  }
  return SparseMatrix::from_triplets(nodes, nodes, entries);
}

void compare_orders(const std::string& name, const SparseMatrix& lower, Study& study) {
  const factor::Graph graph = factor::Graph::of(lower);
  std::vector<Index> given(lower.columns);
  std::iota(given.begin(), given.end(), 0);
  study.patterns.push_back(symmetric_pattern(name + ": ADA′", lower));
  const auto add = [&](const char* ordering, const std::vector<Index>& order) {
    const factor::EliminationTree tree = factor::elimination_tree(graph, order);
    const Pattern& pattern = study.patterns.emplace_back(factor_pattern(
        fmt::format("Its factor, {}", ordering), lower, tree.vertex, tree.parent, tree.count));
    const Offset work =
        std::inner_product(tree.count.begin(), tree.count.end(), tree.count.begin(), Offset{0});
    study.data.rows.push_back({name, ordering, std::to_string(pattern.nonzeros),
                               std::to_string(pattern.nonzeros - lower.nonzeros()),
                               std::to_string(work)});
  };
  add("in the given order", given);
  add("ordered by AMD", factor::minimum_degree(graph));
}

}  // namespace

Study fill_study() {
  Study study;
  study.title = "Fill, with and without AMD";
  study.caption =
      "Each interior iteration factorises ADA′. Eliminating a row joins all its neighbours, which "
      "fills in zeros. Approximate minimum degree (AMD) takes the row with the fewest neighbours "
      "first.";
  study.data = {"The cost of the factor", {"problem", "order", "nonzeros", "fill", "operations"}};
  compare_orders("A shared budget", shared_budget(23), study);
  compare_orders("A flow on a grid", grid_flow(14), study);
  study.tables = {study.data};
  return study;
}

}  // namespace dikin::viz
