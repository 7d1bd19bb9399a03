#include "solver/transform/folding.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>
#include <set>

#include "solver/transform/colour_refinement.hpp"
#include "tests/support/random_models.hpp"

namespace dikin {
namespace {

/// Colour refinement by the book: whole rounds, with sorted lists in place of hashes.
std::vector<Index> plain_classes(const Model& model) {
  const Index n = model.columns();
  std::vector<Index> classes(n + model.rows());
  for (std::size_t count = 0;;) {
    std::vector<std::multiset<std::pair<Index, double>>> traits(classes.size());
    for (Index j = 0; j < n; ++j) {
      traits[j] = {{-1, model.cost[j]}, {-2, model.column_lower[j]}, {-3, model.column_upper[j]}};
    }
    for (Index i = 0; i < model.rows(); ++i) {
      traits[n + i] = {{-4, model.row_lower[i]}, {-5, model.row_upper[i]}};
    }
    for (Index j = 0; j < n; ++j) {
      for (Offset p = model.matrix.start[j]; p < model.matrix.start[j + 1]; ++p) {
        const Index row = n + model.matrix.index[p];
        traits[j].emplace(classes[row], model.matrix.value[p]);
        traits[row].emplace(classes[j], model.matrix.value[p]);
      }
    }
    std::map<std::multiset<std::pair<Index, double>>, Index> numbers;
    for (std::size_t k = 0; k < classes.size(); ++k) {
      classes[k] = numbers.emplace(traits[k], numbers.size()).first->second;
    }
    if (std::exchange(count, numbers.size()) == numbers.size()) return classes;
  }
}

/// A row for each edge of a tree with long paths, whose classes take many rounds to part.
Model tree_cover(int seed) {
  constexpr Index kNodes = 80;
  std::mt19937 random(seed);
  std::vector<Triplet> entries;
  for (Index node = 1; node < kNodes; ++node) {
    const bool branches = random() % 8 == 0;
    entries.push_back(
        {node - 1, branches ? static_cast<Index>(random() % 2 * (node / 2)) : node - 1, 1});
    entries.push_back({node - 1, node, random() % 40 == 0 ? 2.0 : 1.0});
  }
  Model model;
  model.matrix = SparseMatrix::from_triplets(kNodes - 1, kNodes, entries);
  model.cost.assign(kNodes, 1);
  model.column_lower.assign(kNodes, 0);
  model.column_upper.assign(kNodes, 1);
  model.row_lower.assign(kNodes - 1, 1);
  model.row_upper.assign(kNodes - 1, kInfinity);
  return model;
}

/// Returns the number of classes.
Index expect_plain_classes(const Model& model) {
  const std::vector<Index> expected = plain_classes(model);
  const auto count = static_cast<Index>(std::set(expected.begin(), expected.end()).size());
  ThreadPool pool(2);
  EXPECT_FALSE(presolving::equitable_classes(model, count - 1, pool));
  const auto found =
      presolving::equitable_classes(model, count, pool).value_or(std::vector<Index>());
  std::set<std::pair<Index, Index>> matches;
  for (std::size_t k = 0; k < found.size(); ++k) matches.emplace(expected[k], found[k]);
  EXPECT_EQ(matches.size(), count);
  EXPECT_EQ(std::set(found.begin(), found.end()).size(), count);
  return count;
}

TEST(ColourRefinement, FindsTheClassesOfThePlainMethod) {
  int symmetric = 0;
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Model model = tree_cover(seed);
    symmetric += expect_plain_classes(model) < model.rows() + model.columns() ? 1 : 0;
  }
  EXPECT_GT(symmetric, 5);
}

TEST(ColourRefinement, FindsRepeatedSamplesByItsFirstPasses) {
  Model model;
  model.matrix = testing::dense_matrix({{1, 2}, {2, 1}, {1, 2}, {1, 3}, {2, 1}});
  model.cost = model.column_lower = {0, 0};
  model.column_upper = {1, 1};
  model.row_lower.assign(5, 1);
  model.row_upper.assign(5, kInfinity);
  EXPECT_EQ(expect_plain_classes(model), 2 + 3);
}

TEST(Folding, LeavesAModelWithoutSymmetry) {
  ThreadPool pool(2);
  EXPECT_FALSE(Folding::of(testing::optimal_model(1, {1000, 3000}).model, pool));
}

}  // namespace
}  // namespace dikin
