#include "io/model_file.hpp"

#include "dikin/io.hpp"
#include "io/mps/mps_reader.hpp"

namespace dikin {

Model io::read_model(TextInput& input, const LiteralListener& listener) {
  return read_mps(input, listener);
}

Model read_model(const std::string& path, const ReadOptions& options) {
  io::TextInput input = io::TextInput::open(path, options);
  return io::read_model(input);
}

Model parse_model(std::string_view content, const ReadOptions& options) {
  io::TextInput input = io::TextInput::from_memory(content, options);
  return io::read_model(input);
}

}  // namespace dikin
