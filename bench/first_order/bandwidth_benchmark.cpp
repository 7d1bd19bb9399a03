// bandwidth_benchmark MODEL: the bytes per second of the first-order method, checks and restarts
// left out, and in turn those of a streaming loop over as many bytes, on the same threads.

#include <fmt/format.h>

#include <algorithm>
#include <exception>

#include "dikin/io.hpp"
#include "solver/first_order/halpern.hpp"

namespace dikin::first_order {
namespace {

constexpr int kRounds = 5;
constexpr int kPasses = 32;

/// What an iteration cannot avoid: each entry twice, and each vector once for each reading or
/// writing. Padding, and lines of the cache that are fetched again, do not count.
double least_bytes(const Model& model) {
  constexpr double kEntry = sizeof(Index) + sizeof(double);
  constexpr double kColumn = 9 * sizeof(double);
  constexpr double kRow = 7 * sizeof(double);
  return 2 * kEntry * static_cast<double>(model.matrix.nonzeros()) + kColumn * model.columns() +
         kRow * model.rows();
}

/// a += b c, which reads three numbers and writes one.
class Stream {
 public:
  explicit Stream(double bytes)
      : a_(static_cast<std::size_t>(bytes / (4 * sizeof(double))), 1), b_(a_), c_(a_) {}

  void pass(ThreadPool& pool) {
    for_blocks(pool, {0, static_cast<Index>(a_.size())}, [&](Index begin, Index end) {
      for (Index k = begin; k < end; ++k) a_[k] += b_[k] * c_[k];
    });
  }

 private:
  Vector a_;
  Vector b_;
  Vector c_;
};

void measure(const Model& model) {
  Context context{Options()};
  const SaddleForm form(model, context);
  Halpern method(form, form.vectors(), {form.columns.placed({}), form.rows.placed({})},
                 Metric(form, context.pool()), context);
  const double bytes = least_bytes(model);
  Stream stream(bytes);
  const auto rate = [&](const auto& pass) {
    const Stopwatch watch;
    for (int k = 0; k < kPasses; ++k) pass();
    return kPasses * bytes / watch.seconds() / 1e9;
  };
  double iterating = 0;
  double streaming = 0;
  for (int round = 0; round < kRounds; ++round) {
    iterating = std::max(iterating, rate([&] { method.iterate(); }));
    streaming = std::max(streaming, rate([&] { stream.pass(context.pool()); }));
  }
  fmt::print("{:.0f} MB on {} threads: an iteration {:.1f} GB/s, streaming {:.1f} GB/s, {:.0f}%\n",
             bytes / 1e6, context.pool().threads(), iterating, streaming,
             100 * iterating / streaming);
}

}  // namespace
}  // namespace dikin::first_order

int main(int count, char** arguments) try {
  if (count != 2) throw std::invalid_argument("usage: bandwidth_benchmark MODEL");
  dikin::first_order::measure(dikin::read_model(arguments[1]));
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  std::fputc('\n', stderr);
  return 2;
}
