#include "api/route/face_barrier.hpp"

#include "api/pipeline/reformulation.hpp"
#include "api/route/barrier_problem.hpp"

namespace dikin {
namespace {

/// A run of more iterations has lost to the pushes that it was to save.
constexpr std::int64_t kMostFaceIterations = 60;
/// What the point lacks in accuracy, the clean-up pays for in pivots.
constexpr double kWantedFaceError = 1e-10;
constexpr double kLargestFaceError = 1e-8;

std::optional<Solution> solve_face(const Model& problem, double budget, const Options& options,
                                   Context& context) {
  const Reformulation form(problem, Reformulation::Depth::presolved, context);
  if (form.early_verdict()) return std::nullopt;
  if (form.model().rows() == 0 && form.model().columns() == 0) return form.restore(Solution{});
  BarrierProblem barrier(form.model(), options, context);
  if (barrier.expected_work() > budget) return std::nullopt;
  BarrierOptions settings;
  settings.start = Start::least_squares;
  settings.tolerance = kWantedFaceError;
  settings.iteration_limit = kMostFaceIterations;
  settings.accept = [](const Outcome& claim) { return claim.status == Status::optimal; };
  InteriorOutcome result = barrier.run(settings);
  if (result.error > kLargestFaceError) return std::nullopt;
  return form.restore(std::move(result.outcome.solution));
}

std::optional<Solution> solve_face_quietly(const Job& job, const Model& problem, double budget) {
  Options options;
  options.threads = job.context.pool().threads();
  options.time_limit = job.options.time_limit - job.context.seconds();
  options.interrupt = job.options.interrupt;
  Context quiet(options);
  double charged = 0;
  const auto pass_on_work = [&] {
    job.context.charge(quiet.work() - charged);
    charged = quiet.work();
  };
  quiet.exchange_listener([&](const Progress& /*progress*/) {
    pass_on_work();
    return !job.context.stop_reason();
  });
  std::optional<Solution> solution;
  try {
    solution = solve_face(problem, budget, options, quiet);
  } catch (const FactorTooLarge&) {
    job.context.detail("Crossover: no memory for the factor of the face");
  }
  pass_on_work();
  job.context.throw_if_stopped();
  return solution;
}

}  // namespace

FaceSolver face_barrier(const Job& job, double work) {
  return {[&job](const Model& problem, double budget) {
            return solve_face_quietly(job, problem, budget);
          },
          work};
}

}  // namespace dikin
