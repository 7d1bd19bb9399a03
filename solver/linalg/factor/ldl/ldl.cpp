#include "solver/linalg/factor/ldl/ldl.hpp"

#include "solver/linalg/factor/ldl/elimination.hpp"
#include "solver/linalg/factor/ldl/substitution.hpp"

namespace dikin::factor {
namespace {

class Ldl final : public Factorization {
 public:
  Ldl(const SparseMatrix& lower, Index negative, const FactorPlan& plan, const Kernels& kernels,
      Context& context)
      : factor_(lower, build_panel_tree(plan), kernels, context),
        elimination_(factor_, negative, context),
        substitution_(factor_, context.pool()),
        threads_(factor_.schedule.share_factorization ? context.pool().threads() : 1) {}

  Index factorize(std::span<const double> values, const PivotRepair& repair) override {
    return elimination_.run(values, repair);
  }

  void solve(std::span<double> vectors, int count) override { substitution_.run(vectors, count); }

  [[nodiscard]] std::string description() const override {
    return fmt::format("supernodal LDL', {} kernels, {} thread{}", factor_.kernels.name, threads_,
                       threads_ == 1 ? "" : "s");
  }

 private:
  Factor factor_;
  Elimination elimination_;
  Substitution substitution_;
  int threads_;
};

}  // namespace

std::unique_ptr<Factorization> make_ldl(const SparseMatrix& lower, Index negative,
                                        const FactorPlan& plan, const Kernels& kernels,
                                        Context& context) {
  return std::make_unique<Ldl>(lower, negative, plan, kernels, context);
}

}  // namespace dikin::factor
