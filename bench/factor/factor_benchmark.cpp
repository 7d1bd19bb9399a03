// factor_benchmark MODEL [Google Benchmark's options]
//
// Factorises A A' + I for the model's matrix A with each back end, all in one ordering, and
// reports the rates beside that of dgemm. An operation is one that the factor's nonzeros need:
// work on explicit zeros does not count.

#include <benchmark/benchmark.h>

#include <cstdio>
#include <exception>
#include <vector>

#include "dikin/io.hpp"
#include "solver/linalg/factor/cholmod/cholmod_factor.hpp"
#include "solver/linalg/factor/factorization.hpp"
#include "solver/linalg/factor/shared_library.hpp"
#include "solver/linalg/kkt/reduced_matrix.hpp"

namespace dikin {
namespace {

constexpr int kThreads = 2;
constexpr int kFactorizations = 30;  ///< What the choice of the ordering assumes.
constexpr int kDgemmOrder = 2000;

struct Problem {
  SparseMatrix lower;
  FactorPlan plan;
};

Problem normal_equations(const Model& model, Context& context) {
  ReducedMatrix product(model.matrix, SparseMatrix{}, {}, context);
  product.assemble(std::vector<double>(model.matrix.columns, 1), context.pool());
  for (Index i = 0; i < model.matrix.rows; ++i) product.diagonal(i) += 1;
  return {product.lower(),
          plan_factor(product.lower(), Ordering::automatic, kFactorizations, context)};
}

/// Times `work` after one call that lets it allocate.
template <class Work>
void measure(benchmark::State& state, double flops, const Work& work) {
  work();
  for ([[maybe_unused]] const auto iteration : state) work();
  state.counters["GFLOP"] = {flops / 1e9, benchmark::Counter::kIsIterationInvariantRate};
}

void cholmod_as_installed(benchmark::State& state, const Problem& problem) {
  factor::CholmodFactor cholmod(problem.lower, problem.plan.permutation, true);
  state.SetLabel(factor::CholmodLibrary::get().blas().description());
  measure(state, problem.plan.flops, [&] { cholmod.factorize(problem.lower.value); });
}

void back_end(benchmark::State& state, const Problem& problem, LinearSolver solver, bool solve,
              Context& context) {
  if (solver == LinearSolver::cholmod) factor::CholmodLibrary::get().blas().use_vector_kernels();
  const auto factorization = make_factorization(solver, problem.lower, 0, problem.plan, context);
  const std::vector<double> zeros(problem.lower.columns, 0);
  const std::vector<double> ones(problem.lower.columns, 1);
  const auto factorize = [&] { factorization->factorize(problem.lower.value, {zeros, ones}); };
  state.SetLabel(factorization->description());
  if (!solve) return measure(state, problem.plan.flops, factorize);
  factorize();
  std::vector<double> x;
  measure(state, 4 * static_cast<double>(problem.plan.nonzeros), [&] {
    x = ones;
    factorization->solve(x, 1);
  });
}

void tuned_dgemm(benchmark::State& state) {
  const factor::CholmodLibrary& library = factor::CholmodLibrary::get();
  using Dgemm = void(const char*, const char*, const int*, const int*, const int*, const double*,
                     const double*, const int*, const double*, const int*, const double*, double*,
                     const int*);
  auto* const dgemm = factor::find_function<Dgemm>(library.handle, "dgemm_");
  if (dgemm == nullptr) return state.SkipWithError("the BLAS has no dgemm");
  library.blas().use_vector_kernels();
  const factor::Blas::Threads threads(library.blas(), kThreads);
  constexpr int n = kDgemmOrder;
  const std::vector<double> a(n * n, 0.3);
  std::vector<double> c(n * n);
  state.SetLabel(fmt::format("{}, {} threads", library.blas().description(), kThreads));
  constexpr double kOne = 1;
  measure(state, 2.0 * n * n * n, [&] {
    dgemm("N", "T", &n, &n, &n, &kOne, a.data(), &n, a.data(), &n, &kOne, c.data(), &n);
  });
}

void run_benchmarks(const Model& model) {
  Options options;
  options.threads = kThreads;
  Context context(options);
  const Problem problem = normal_equations(model, context);
  benchmark::AddCustomContext(
      "factor",
      fmt::format("order {}, {} ordering, {} nonzeros, {:.3g} flops", problem.lower.columns,
                  problem.plan.method, problem.plan.nonzeros, problem.plan.flops));
  const auto add = [](const char* name, const auto& body) {
    benchmark::RegisterBenchmark(name, body)->UseRealTime()->Unit(benchmark::kMillisecond);
  };
  const auto add_back_end = [&](const char* name, LinearSolver solver, bool solve) {
    add(name, [&, solver, solve](benchmark::State& state) {
      back_end(state, problem, solver, solve, context);
    });
  };
  // In this order: OpenBLAS's threads spin once it is loaded, and tuning it cannot be undone.
  add_back_end("factorize/ldl", LinearSolver::ldl, false);
  add_back_end("solve/ldl", LinearSolver::ldl, true);
  add("factorize/cholmod-as-installed",
      [&](benchmark::State& state) { cholmod_as_installed(state, problem); });
  add_back_end("factorize/cholmod", LinearSolver::cholmod, false);
  add_back_end("solve/cholmod", LinearSolver::cholmod, true);
  add("dgemm", tuned_dgemm);
  benchmark::RunSpecifiedBenchmarks();
}

}  // namespace
}  // namespace dikin

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (argc != 2) {
    std::fputs("usage: factor_benchmark MODEL [--benchmark_... options]\n", stderr);
    return 2;
  }
  try {
    dikin::run_benchmarks(dikin::read_model(argv[1]));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
  return 0;
}
