#include "solver/analysis/ladder/submatrix.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "solver/analysis/acceptance/check.hpp"
#include "solver/core/dense.hpp"
#include "solver/core/sums.hpp"
#include "solver/core/wide.hpp"

namespace dikin {
namespace {

constexpr int kMostCorrections = 12;
/// Refinement ends at corrections below these shares of an entry, of its noise and of the largest.
/// The second is the rounding of double-double beside that of double, with room to spare.
constexpr double kShareOfEntry = 0x1p-60;
constexpr double kShareOfNoise = 0x1p-42;
constexpr double kShareOfLargest = 0x1p-240;
/// An entry that a correction cancels to this share starts afresh from zero, which it mostly is.
constexpr double kCancelledEntry = 0x1p-30;
/// Corrections that stop shrinking within this factor of those, or below this share of the largest
/// entry, have gone as far as they can. They remain in the errors.
constexpr double kStagnationReach = 0x1p16;
constexpr double kStagnantShare = 0x1p-96;
constexpr double kLongStep = 0x1p-20;
/// A correction of at most this many times the noise can be taken off the residual in double.
constexpr double kSlightChange = 0x1p8;
constexpr double kNotableSensitivity = 0x1p-24;
constexpr int kFurtherDraws = 3;

/// The power of two that brings a magnitude into [1, 2).
double equilibrating_factor(double magnitude) {
  constexpr std::uint64_t kExponentBits = 0x7ffULL << 52;
  const auto power = std::bit_cast<double>(std::bit_cast<std::uint64_t>(magnitude) & kExponentBits);
  return power == 0 ? 1 : 1 / power;
}

/// The rows or the columns of a submatrix.
struct Selection {
  std::span<const Index> places;
  std::span<const double> factors;
  Index whole;

  [[nodiscard]] std::vector<double> scatter(std::span<const DoubleDouble> part) const {
    std::vector<double> vector(whole);
    for (std::size_t k = 0; k < places.size(); ++k) vector[places[k]] = part[k].high / factors[k];
    return vector;
  }
  [[nodiscard]] std::vector<DoubleDouble> gather(std::span<const double> vector) const {
    std::vector<DoubleDouble> part(places.size());
    for (std::size_t k = 0; k < places.size(); ++k) part[k] = vector[places[k]] / factors[k];
    return part;
  }
};

class BorrowedFactors final : public SubmatrixFactors {
 public:
  BorrowedFactors(BasisFactors& basis, Selection rows, Selection columns)
      : basis_(basis), rows_(rows), columns_(columns) {}

  [[nodiscard]] Index rank() const override { return static_cast<Index>(rows_.places.size()); }
  std::vector<DoubleDouble> solve(std::span<const DoubleDouble> rhs) override {
    return columns_.gather(basis_.solve(rows_.scatter(rhs)));
  }
  std::vector<DoubleDouble> solve_transposed(std::span<const DoubleDouble> rhs) override {
    return rows_.gather(basis_.solve_transposed(columns_.scatter(rhs)));
  }

 private:
  BasisFactors& basis_;
  Selection rows_;
  Selection columns_;
};

}  // namespace

Submatrix::Submatrix(const SparseMatrix& whole, std::span<const Index> rows,
                     std::span<const Index> columns, const Arithmetic& arithmetic, Context& context)
    : row_factor_(rows.size()), arithmetic_(arithmetic), context_(context) {
  std::vector<Index> place(whole.rows, -1);
  for (const Index i : rows) place[i] = matrix_.rows++;
  Offset most_entries = 0;
  for (const Index j : columns) most_entries += whole.length(j);
  matrix_.index.reserve(most_entries);
  matrix_.value.reserve(most_entries);

  std::vector<double>& row_largest = row_factor_;
  for (const Index j : columns) {
    const std::size_t first = matrix_.value.size();
    for (Offset p = whole.start[j]; p < whole.start[j + 1]; ++p) {
      const Index i = place[whole.index[p]];
      if (i >= 0 && whole.value[p] != 0) matrix_.push(i, whole.value[p]);
    }
    matrix_.end_column();
    const double factor =
        equilibrating_factor(largest_magnitude(std::span(matrix_.value).subspan(first)));
    column_factor_.push_back(factor);
    for (std::size_t p = first; p < matrix_.value.size(); ++p) {
      double& largest = row_largest[matrix_.index[p]];
      largest = std::max(largest, std::abs(matrix_.value[p] *= factor));
    }
  }
  for (double& factor : row_factor_) factor = equilibrating_factor(factor);
  for (Offset p = 0; p < matrix_.nonzeros(); ++p) matrix_.value[p] *= row_factor_[matrix_.index[p]];
}

void Submatrix::borrow(BasisFactors& basis, const SparseMatrix& whole, std::span<const Index> rows,
                       std::span<const Index> columns) {
  factors_ = std::make_unique<BorrowedFactors>(basis, Selection{rows, row_factor_, whole.rows},
                                               Selection{columns, column_factor_, whole.columns});
}

bool Submatrix::proved_singular() const {
  return factors_ && factors_->rank() < std::max(matrix_.rows, matrix_.columns);
}

SubmatrixFactors& Submatrix::factors() {
  if (!factors_) factors_ = arithmetic_.factorize(matrix_, context_);
  return *factors_;
}

RefinedSolve::RefinedSolve(Submatrix& matrix, Side side, std::vector<DoubleDouble> rhs,
                           std::vector<double> rhs_size, std::span<const double> start)
    : matrix_(matrix),
      side_(side),
      unit_(side == Side::plain ? matrix.column_factor_ : matrix.row_factor_),
      rhs_(std::move(rhs)),
      rhs_size_(std::move(rhs_size)),
      x_(unit_.size()),
      error_(unit_.size()) {
  const std::vector<double>& weight =
      side == Side::plain ? matrix.row_factor_ : matrix.column_factor_;
  for (std::size_t i = 0; i < rhs_.size(); ++i) {
    rhs_[i] = {rhs_[i].high * weight[i], rhs_[i].low * weight[i]};
    rhs_size_[i] *= weight[i];
  }
  for (std::size_t k = 0; k < start.size(); ++k) x_[k] = start[k] / unit_[k];

  double excess = kInfinity;
  compute_residual();
  for (int step = 0; step < kMostCorrections; ++step) {
    if (std::ranges::all_of(residual_, [](DoubleDouble entry) { return entry.high == 0; })) {
      if (step > 0) gauge_noise();
      std::ranges::fill(error_, 0.0);
      converged_ = true;
      break;
    }
    const double previous = std::exchange(excess, correct());
    if (excess <= 1 || (converged_ && excess > previous / 2)) break;
    if (change_is_slight_) {
      update_residual();
    } else {
      compute_residual();
      if (step > 0 && step + 1 < kMostCorrections) first_noise_.clear();  // It followed another x.
    }
  }
}

double RefinedSolve::correct() {
  change_ = solve(residual_);
  double largest = 0;
  double largest_change = 0;
  for (std::size_t k = 0; k < x_.size(); ++k) {
    const double change = std::abs(change_[k].high);
    if (change != 0) {
      const DoubleDouble before = std::exchange(x_[k], x_[k] + change_[k]);
      if (std::abs(x_[k].high) < kCancelledEntry * change) {
        x_[k] = 0;
        change_[k] = -before;
      }
    }
    largest = std::max(largest, std::abs(x_[k].high));
    largest_change = std::max(largest_change, change);
  }
  change_is_slight_ = converged_ = false;
  // The noise follows the size of x, which a long step has only just found.
  if (!std::isfinite(largest) || (first_noise_.empty() && largest_change > kLongStep * largest)) {
    return kInfinity;
  }
  gauge_noise();

  double excess = 0;
  change_is_slight_ = converged_ = true;
  for (std::size_t k = 0; k < x_.size(); ++k) {
    const double noise = std::abs(first_noise_[k]);
    const double floor = kShareOfNoise * noise + kShareOfLargest * largest;
    const double change = std::abs(change_[k].high);
    const double size = std::abs(x_[k].high);
    error_[k] = change + floor;
    const double wanted = floor + kShareOfEntry * size;
    if (change > excess * wanted) excess = change / wanted;
    converged_ &= change <= kStagnationReach * wanted + kStagnantShare * largest;
    change_is_slight_ &= change <= kSlightChange * (noise + kOneRounding * size);
  }
  return excess;
}

void RefinedSolve::gauge_noise() {
  if (!first_noise_.empty()) return;
  first_noise_ = draw_scaled_noise();
  const double largest = largest_magnitude(x_).high;
  if (largest == 0) return;
  sensitivity_ = largest_magnitude(first_noise_) / largest;
  // One draw can cancel by chance, which matters only where the sensitivity is large.
  for (int draw = 0; draw < kFurtherDraws && sensitivity_ > kNotableSensitivity; ++draw) {
    sensitivity_ = std::max(sensitivity_, largest_magnitude(draw_scaled_noise()) / largest);
  }
}

template <class Visit>
void RefinedSolve::for_each_term(std::span<const DoubleDouble> x, const Visit& visit) const {
  const SparseMatrix& m = matrix_.matrix_;
  for (Index j = 0; j < m.columns; ++j) {
    if (side_ == Side::transposed) {
      for (Offset p = m.start[j]; p < m.start[j + 1]; ++p) visit(j, m.value[p], x[m.index[p]]);
    } else if (x[j].high != 0) {
      for (Offset p = m.start[j]; p < m.start[j + 1]; ++p) visit(m.index[p], m.value[p], x[j]);
    }
  }
}

void RefinedSolve::compute_residual() {
  std::vector<WideSum> left(rhs_.begin(), rhs_.end());
  size_ = rhs_size_;
  for_each_term(x_, [&](Index equation, double entry, DoubleDouble x) {
    left[equation].add(-entry, x);
    size_[equation] += std::abs(entry * x.high);
  });
  residual_.resize(left.size());
  std::ranges::transform(left, residual_.begin(), &WideSum::total);
}

void RefinedSolve::update_residual() {
  for_each_term(change_, [&](Index equation, double entry, DoubleDouble change) {
    residual_[equation].high -= entry * change.high;
  });
  for (DoubleDouble& entry : residual_) entry = DoubleDouble::sum(entry.high, entry.low);
}

std::vector<DoubleDouble> RefinedSolve::solve(std::span<const DoubleDouble> rhs) {
  matrix_.context_.throw_if_stopped();
  SubmatrixFactors& factors = matrix_.factors();
  return side_ == Side::plain ? factors.solve(rhs) : factors.solve_transposed(rhs);
}

std::vector<double> RefinedSolve::draw_scaled_noise() {
  std::vector<DoubleDouble> change(size_.size());
  for (std::size_t i = 0; i < change.size(); ++i) {
    // Between one and two roundings, of either sign.
    const double uniform = 2 * random_.next() - 1;
    change[i] = 0x1p-53 * size_[i] * (uniform + std::copysign(1.0, uniform));
  }
  return rounded(solve(change));
}

std::vector<double> RefinedSolve::draw_noise() {
  std::vector<double> noise = std::exchange(first_noise_, {});
  if (noise.empty()) noise = draw_scaled_noise();
  for (std::size_t k = 0; k < noise.size(); ++k) noise[k] *= unit_[k];
  return noise;
}

}  // namespace dikin
