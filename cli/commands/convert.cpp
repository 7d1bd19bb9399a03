#include "cli/commands/convert.hpp"

#include <fmt/format.h>

#include "cli/output/console.hpp"

namespace dikin::cli {

int run_convert(const ConvertRequest& request) {
  if (request.to == "-" && !request.format) {
    throw InputError("writing to the standard output needs --format mps or --format lp");
  }
  const io::ModelFormat format = request.format ? *request.format : io::model_format_of(request.to);
  check_output(request.to, request.from);
  const ReadOptions reading = request.input.read_options();
  std::vector<io::FreeRow> free_rows;
  Model model = io::read_with_free_rows(request.from, reading, free_rows);
  model.sense = request.input.sense.value_or(model.sense);
  io::write_model(model, request.to, format, reading.log, free_rows);
  reading.log(LogLevel::info, fmt::format("Wrote {}: {}", request.to, describe_size(model)));
  return kSuccess;
}

}  // namespace dikin::cli
