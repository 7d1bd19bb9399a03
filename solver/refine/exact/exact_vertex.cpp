#include "solver/refine/exact/exact_vertex.hpp"

#include <utility>

#include "solver/model/variables.hpp"

namespace dikin {

std::optional<ExactVertex> ExactVertex::compute(const RationalModel& model,
                                                std::vector<BasisStatus> status,
                                                const Context& context) {
  auto solver = LiftingSolver::factorize(model.matrix, basic_variables(status), context);
  if (!solver) return std::nullopt;
  return ExactVertex(model, std::move(status), std::move(*solver), context);
}

ExactVertex::ExactVertex(const RationalModel& model, std::vector<BasisStatus> status,
                         LiftingSolver solver, const Context& context)
    : model_(&model), context_(&context), status_(std::move(status)), solver_(std::move(solver)) {
  std::vector<mpq_class> nonbasic(model.variables());
  for (Index k = 0; k < model.variables(); ++k) {
    if (status_[k] == BasisStatus::lower) nonbasic[k] = model.lower[k].value();
    if (status_[k] == BasisStatus::upper) nonbasic[k] = model.upper[k].value();
  }
  value_ = complete(RationalVector::from(nonbasic));
  reduced_cost_ = reduce(model.cost);
}

int ExactVertex::side(Index k) const {
  if (model_->lower[k] && value_.excess(k, *model_->lower[k]) < 0) return -1;
  return model_->upper[k] && value_.excess(k, *model_->upper[k]) > 0 ? 1 : 0;
}

bool ExactVertex::improves(Index k, const RationalVector& z) const {
  const BasisStatus blocked = z.sign(k) > 0 ? BasisStatus::lower : BasisStatus::upper;
  return z.sign(k) != 0 && status_[k] != blocked && !model_->is_fixed(k);
}

Miss ExactVertex::primal_miss() const {
  Miss worst;
  for (Index k = 0; k < model_->variables(); ++k) {
    const int outside = side(k);
    if (outside == 0) continue;
    context_->throw_if_stopped();
    const mpq_class amount = abs(value_[k] - *(outside < 0 ? model_->lower : model_->upper)[k]);
    if (amount > worst.amount) worst = {k, amount};
  }
  return worst;
}

Miss ExactVertex::dual_miss() const {
  const std::vector<mpz_class>& z = reduced_cost_.numerator;
  Index worst = -1;
  for (Index k = 0; k < model_->variables(); ++k) {
    if (improves(k, reduced_cost_) && (worst < 0 || abs(z[k]) > abs(z[worst]))) worst = k;
  }
  return worst < 0 ? Miss() : Miss{worst, abs(reduced_cost_[worst])};
}

RationalVector ExactVertex::complete(RationalVector x) const {
  std::vector<mpz_class> rhs(basic().size());
  for (const Index k : basic()) x.numerator[k] = 0;
  for (Index k = 0; k < model_->variables(); ++k) {
    model_->matrix.subtract_column(k, x.numerator[k], rhs);
  }
  RationalVector solved = solver_.solve(rhs);
  x.expand(solved.denominator);
  for (std::size_t p = 0; p < rhs.size(); ++p) x.numerator[basic()[p]].swap(solved.numerator[p]);
  return x;
}

RationalVector ExactVertex::reduce(RationalVector cost) const {
  std::vector<mpz_class> rhs;
  rhs.reserve(basic().size());
  for (const Index k : basic()) rhs.push_back(cost.numerator[k]);
  const RationalVector y = solver_.solve_transposed(rhs);
  cost.expand(y.denominator);
  for (Index k = 0; k < model_->variables(); ++k) {
    context_->throw_if_stopped();
    model_->matrix.subtract_dot(k, y.numerator, cost.numerator[k]);
  }
  return cost;
}

}  // namespace dikin
