#include "solver/first_order/halpern.hpp"

#include <algorithm>
#include <cmath>

#include "solver/core/blocks.hpp"
#include "solver/core/dense.hpp"
#include "solver/core/sparse.hpp"

namespace dikin::first_order {
namespace {

/// Just inside the limit 1 / |A|.
constexpr double kStep = 0.998;
constexpr double kWorkPerEntry = 2;
constexpr double kWorkPerLine = 4;

double within(double value, double lower, double upper) {
  return std::min(std::max(value, lower), upper);
}

}  // namespace

Halpern::Halpern(const SaddleForm& form, Context& context)
    : form_(form),
      context_(context),
      point_{std::vector<double>(form.model.columns()), std::vector<double>(form.model.rows())},
      move_(point_),
      reflected_(point_.x),
      weight_((1 + norm(form.scaled.cost)) / (1 + norm_of_row_bounds(form.scaled))) {
  for (Index j = 0; j < form.model.columns(); ++j) {
    point_.x[j] = within(0, form.scaled.column_lower[j], form.scaled.column_upper[j]);
  }
  anchor_ = image_ = point_;
}

template <bool Records>
void Halpern::step() {
  const Model& lp = form_.scaled;
  const double primal_step = kStep / weight_;
  const double dual_step = kStep * weight_;
  const double inverse_dual_step = 1 / dual_step;
  const double pull = 1 / static_cast<double>(++count_ + 1);

  for_blocks(context_.pool(), columns_of(lp.matrix),
             [&, primal_step, pull](Index begin, Index end) {
               for (Index j = begin; j < end; ++j) {
                 const double x = point_.x[j];
                 const double gradient = lp.cost[j] - column_dot(lp.matrix, j, point_.y);
                 const double next =
                     within(x - primal_step * gradient, lp.column_lower[j], lp.column_upper[j]);
                 const double reflected = reflected_[j] = 2 * next - x;
                 point_.x[j] = reflected + pull * (anchor_.x[j] - reflected);
                 if constexpr (Records) {
                   image_.x[j] = next;
                   move_.x[j] = next - x;
                 }
               }
             });
  for_blocks(
      context_.pool(), columns_of(form_.by_row),
      [&, dual_step, inverse_dual_step, pull](Index begin, Index end) {
        for (Index i = begin; i < end; ++i) {
          const double y = point_.y[i];
          const double trial = column_dot(form_.by_row, i, reflected_) - y * inverse_dual_step;
          const double next = dual_step * (within(trial, lp.row_lower[i], lp.row_upper[i]) - trial);
          const double reflected = 2 * next - y;
          point_.y[i] = reflected + pull * (anchor_.y[i] - reflected);
          if constexpr (Records) {
            image_.y[i] = next;
            move_.y[i] = next - y;
          }
        }
      });
  context_.charge(kWorkPerEntry * static_cast<double>(lp.matrix.nonzeros()) +
                  kWorkPerLine * (static_cast<double>(lp.rows()) + lp.columns()));
}

void Halpern::iterate() {
  step<false>();
}

double Halpern::iterate_and_record() {
  step<true>();
  const SparseMatrix& matrix = form_.scaled.matrix;
  const auto [coupling] =
      sum_blocks(context_.pool(), columns_of(matrix), [&](Index begin, Index end) {
        std::array<double, 1> sum{};
        for (Index j = begin; j < end; ++j) {
          if (move_.x[j] != 0) sum[0] += move_.x[j] * column_dot(matrix, j, move_.y);
        }
        return sum;
      });
  const double squares = weight_ * dot(move_.x, move_.x) + dot(move_.y, move_.y) / weight_;
  return std::sqrt(std::max(0.0, squares + 2 * kStep * coupling));
}

void Halpern::restart(double weight) {
  point_ = anchor_ = image_;
  weight_ = weight;
  count_ = 0;
}

}  // namespace dikin::first_order
