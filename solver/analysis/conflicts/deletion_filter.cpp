#include "solver/analysis/conflicts/deletion_filter.hpp"

#include <algorithm>
#include <cmath>

#include "solver/linalg/basic/dense.hpp"
#include "solver/model/variables.hpp"
#include "solver/refine/rays.hpp"
#include "solver/simplex/simplex.hpp"
#include "solver/transform/scaling/scaling.hpp"

namespace dikin {
namespace {

/// The filter calls a subset feasible if a point meets it this well, in the scaled model.
constexpr double kFilterTolerance = 1e-9;
/// A ray is first tried without the entries below this share of its largest.
constexpr double kNoisyMultiplier = 1e-11;

/// A proof with as little noise in its support as possible. Empty without one, or at a stop.
std::vector<double> lean_proof(const Model& model, const std::vector<double>& ray,
                               Context& context) {
  const double largest = largest_magnitude(ray);
  std::vector<double> lean = ray;
  for (double& y : lean) y = std::abs(y) < kNoisyMultiplier * largest ? 0 : y;
  try {
    lean = refine_dual_ray(model, lean, context);
    return lean.empty() ? refine_dual_ray(model, ray, context) : lean;
  } catch (const Stopped&) {
    return {};
  }
}

/// Each variable of the model has at most one finite bound, and together they are infeasible.
class DeletionFilter {
 public:
  DeletionFilter(const Model& seed, Context& context)
      : context_(context),
        seed_(Scaling(seed).apply(seed)),
        trial_(seed_),
        members_(finite_bounds(seed)),
        decided_(seed.columns() + seed.rows()) {}

  [[nodiscard]] const std::vector<Member>& members() const { return members_; }

  /// Returns whether every remaining member is known to be needed.
  bool run() {
    // The tests can tell nothing about a subset that the simplex itself takes to be feasible.
    if (test(members_) != Status::infeasible) return false;
    std::vector<Index> undecided;
    while (!context_.stop_reason()) {
      std::vector<Member> rest = members_;
      const auto weakest = std::ranges::min_element(rest, {}, [&](const Member& member) {
        return std::pair(is_decided(member), member.weight);
      });
      const Index dropped = weakest->variable;
      if (decided_[dropped]) {
        return std::ranges::none_of(members_, [&](const Member& member) {
          return std::ranges::count(undecided, member.variable) > 0;
        });
      }
      rest.erase(weakest);
      decided_[dropped] = true;
      if (test(rest) == Status::numerical_trouble) undecided.push_back(dropped);
    }
    return false;
  }

 private:
  [[nodiscard]] bool is_decided(const Member& member) const { return decided_[member.variable]; }

  /// `optimal` if `subset` is feasible. If it is `infeasible`, the members become a part of it.
  Status test(const std::vector<Member>& subset) {
    impose_bounds(seed_, subset, trial_);
    const Outcome outcome =
        dual_simplex(trial_, basis_, {kFilterTolerance, kFilterTolerance, {}}, context_);
    if (outcome.status == Status::optimal) return Status::optimal;
    const std::vector<double> ray = lean_proof(trial_, outcome.certificate.dual_ray, context_);
    if (ray.empty()) return Status::numerical_trouble;
    members_ = ray_support(trial_, ray);
    basis_ = outcome.solution.basis;
    decide_by_tableau_row();
    context_.detail("infeasible subset: {} members", members_.size());
    return Status::infeasible;
  }

  /// A member that one subset needs, every infeasible part of it needs too.
  void decide_by_tableau_row() {
    const std::vector<BasisStatus> status = joined(basis_.columns, basis_.rows);
    const auto is_basic = [&](const Member& member) {
      return status[member.variable] == BasisStatus::basic;
    };
    if (std::ranges::count_if(members_, is_basic) != 1) return;
    const double largest = std::ranges::max(members_, {}, &Member::weight).weight;
    for (const Member& member : members_) {
      if (member.weight >= kClearMultiplier * largest) decided_[member.variable] = true;
    }
  }

  Context& context_;
  Model seed_;
  Model trial_;
  Basis basis_;  ///< Of the last infeasible trial.
  std::vector<Member> members_;
  std::vector<bool> decided_;  ///< For each variable: its member needs no further test.
};

}  // namespace

Conflict filter_support(const Model& model, std::span<const double> dual_ray, Context& context) {
  const Subset seed(model, ray_support(model, dual_ray));
  DeletionFilter filter(seed.model, context);
  Conflict conflict;
  conflict.minimal = filter.run();
  conflict.members = filter.members();
  for (Member& member : conflict.members) member.variable = seed.origin[member.variable];
  if (conflict.minimal) {
    const auto [least, most] = std::ranges::minmax(conflict.members, {}, &Member::weight);
    conflict.clarity = least.weight / most.weight;
  }
  return conflict;
}

}  // namespace dikin
