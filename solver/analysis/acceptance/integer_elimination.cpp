#include "solver/analysis/acceptance/integer_elimination.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>
#include <utility>

namespace dikin {
namespace {

using EquationTerm = SparseEquation::Term;

/// A pivot that leaves remainders must reach this share of its equation's largest entry.
constexpr double kLargePivot = 0.1;
/// An entry that cancels to this share of itself is zero.
constexpr double kCancelledTerm = 1e-9;
constexpr double kWorkOfTerm = 20;

double magnitude_of(const EquationTerm& term) {
  return std::abs(term.entry);
}

/// The magnitude of an entry of which, or of whose half, all the others are multiples; or 0.
double common_divisor(const SparseEquation& equation) {
  const double least = magnitude_of(std::ranges::min(equation.terms, {}, magnitude_of));
  const bool divides = std::ranges::all_of(equation.terms, [&](const EquationTerm& term) {
    return std::fmod(2 * term.entry, least) == 0;
  });
  return divides ? least : 0;
}

class IntegerElimination {
 public:
  IntegerElimination(std::vector<SparseEquation> equations, Index unknowns, Context& context)
      : equations_(std::move(equations)), holders_(unknowns), context_(context) {
    for (Index e = 0; e < std::ssize(equations_); ++e) {
      for (const EquationTerm& term : equations_[e].terms) holders_[term.unknown].push_back(e);
      if (!equations_[e].terms.empty()) waiting_.insert(turn_of(e));
    }
  }

  std::vector<PivotEquation> run() && {
    std::vector<PivotEquation> pivots;
    while (!waiting_.empty()) {
      context_.throw_if_stopped();
      const Index e = std::get<Index>(waiting_.extract(waiting_.begin()).value());
      const EquationTerm pivot = pivot_of(equations_[e]);
      pivots.push_back({std::exchange(equations_[e], {}), pivot});
      for (const Index other : std::exchange(holders_[pivot.unknown], {})) {
        substitute(pivots.back(), other);
      }
    }
    return pivots;
  }

 private:
  /// Equations with a divisor go first, and among them the short ones.
  using Turn = std::tuple<bool, std::size_t, Index>;

  [[nodiscard]] Turn turn_of(Index e) const {
    return {common_divisor(equations_[e]) == 0, equations_[e].terms.size(), e};
  }

  /// Of the fit ones, that which the fewest equations have held: it fills little, and few
  /// unknowns inherit its remainder.
  [[nodiscard]] EquationTerm pivot_of(const SparseEquation& equation) const {
    const double divisor = common_divisor(equation);
    const double largest = magnitude_of(std::ranges::max(equation.terms, {}, magnitude_of));
    return std::ranges::min(equation.terms, {}, [&](const EquationTerm& term) {
      const double size = magnitude_of(term);
      const bool is_fit = divisor > 0 ? size == divisor : size >= kLargePivot * largest;
      return std::pair(!is_fit, holders_[term.unknown].size());
    });
  }

  /// Takes the pivot's unknown out of equation e, if it is still there.
  void substitute(const PivotEquation& source, Index e) {
    SparseEquation& target = equations_[e];
    const auto found =
        std::ranges::find(target.terms, source.pivot.unknown, &EquationTerm::unknown);
    if (found == target.terms.end()) return;
    waiting_.erase(turn_of(e));
    const double multiple = found->entry;
    std::vector<EquationTerm> merged;
    auto old = target.terms.begin();
    for (const auto [unknown, entry] : source.equation.terms) {
      for (; old != target.terms.end() && old->unknown < unknown; ++old) merged.push_back(*old);
      const bool is_held = old != target.terms.end() && old->unknown == unknown;
      const double before = is_held ? (old++)->entry : 0;
      const double after = before - multiple * (entry / source.pivot.entry);
      if (std::abs(after) <= kCancelledTerm * std::abs(before)) continue;
      merged.push_back({unknown, after});
      if (!is_held) holders_[unknown].push_back(e);
    }
    merged.insert(merged.end(), old, target.terms.end());
    context_.charge(kWorkOfTerm * static_cast<double>(merged.size() + target.terms.size()));
    target = {std::move(merged),
              target.rhs - multiple * (source.equation.rhs / source.pivot.entry)};
    if (!target.terms.empty()) waiting_.insert(turn_of(e));
  }

  std::vector<SparseEquation> equations_;    ///< Emptied as they are taken.
  std::vector<std::vector<Index>> holders_;  ///< The equations that each unknown is or was in.
  std::set<Turn> waiting_;
  Context& context_;
};

}  // namespace

std::vector<PivotEquation> eliminate_in_integers(std::vector<SparseEquation> equations,
                                                 Index unknowns, Context& context) {
  return IntegerElimination(std::move(equations), unknowns, context).run();
}

}  // namespace dikin
