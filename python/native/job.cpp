#include "python/native/job.hpp"

#include <utility>

namespace dikin::python {
namespace {

template <class T>
void read_option(const nb::dict& options, const char* name, T& value) {
  if (nb::len(options) == 0 || !options.contains(name)) return;
  if constexpr (std::is_enum_v<T>) {
    value = from_string<T>(nb::cast<std::string>(options[name]));
  } else if (!nb::try_cast(options[name], value)) {
    throw InputError(std::string("the option ") + name + " is out of range");
  }
}

}  // namespace

Job::Job(const nb::dict& options, nb::object log, nb::object progress)
    : log_(std::move(log)), progress_(std::move(progress)) {
  read_option(options, "method", options_.method);
  read_option(options, "crossover", options_.crossover);
  read_option(options, "presolve", options_.presolve);
  read_option(options, "start", options_.start);
  read_option(options, "ordering", options_.ordering);
  read_option(options, "linear_solver", options_.linear_solver);
  read_option(options, "tolerance", options_.tolerance);
  read_option(options, "feasibility_tolerance", options_.feasibility_tolerance);
  read_option(options, "optimality_tolerance", options_.optimality_tolerance);
  read_option(options, "threads", options_.threads);
  read_option(options, "time_limit", options_.time_limit);
  read_option(options, "iteration_limit", options_.iteration_limit);
  read_option(options, "objective_limit", options_.objective_limit);
  read_option(options, "relax_integers", options_.relax_integers);
  read_option(options, "convexify", options_.convexify);
  if (nb::len(options) > 0 && options.contains("start_values")) {
    options_.start_point = {to_vector<double>(options["start_values"]),
                            to_vector<double>(options["start_duals"])};
  }
  options_.interrupt = &interrupt_;
  // The callbacks hold `this`, not the Python objects, because Options is copied without the GIL.
  if (!log_.is_none()) {
    options_.log_level = LogLevel::info;
    options_.log = [this](LogLevel level, std::string_view line) {
      call_python([&] { log_(static_cast<int>(level), to_text(line)); });
    };
  }
  if (progress_.is_none()) return;
  options_.progress = [this](const Progress& now) {
    bool go_on = false;
    call_python([&] { go_on = report(now); });
    return go_on;
  };
}

void Job::check_signals() {
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

void Job::call_python(const std::function<void()>& call) {
  const nb::gil_scoped_acquire held;
  if (!held) return;  // Python is shutting down.
  try {
    if (!failure_) call();
  } catch (...) {
    failure_ = std::current_exception();
    interrupt_ = true;
  }
}

void Job::finish() {
  // The collector cannot see a cycle that runs through a Job.
  log_ = progress_ = nb::none();
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

ReadOptions Job::read_options() const {
  ReadOptions reading;
  reading.log = options_.log;
  reading.interrupt = &interrupt_;
  return reading;
}

bool Job::report(const Progress& progress) const {
  // Python may keep the function for longer than `progress` lives.
  const auto current = std::make_shared<const Progress*>(&progress);
  const auto column_values = [weak = std::weak_ptr(current)] {
    const auto alive = weak.lock();
    if (!alive) throw InputError("column_values() is valid during the callback only");
    return to_array((*alive)->column_values());
  };
  return nb::cast<bool>(
      progress_(to_string(progress.phase), progress.iteration, progress.primal_objective,
                progress.dual_objective, progress.primal_infeasibility, progress.dual_infeasibility,
                progress.complementarity, progress.seconds, nb::cpp_function(column_values)));
}

}  // namespace dikin::python
