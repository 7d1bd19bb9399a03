#pragma once

#include <string>
#include <vector>

#include "tests/io/files.hpp"

namespace dikin::testing {

struct ProgramRun {
  int exit_status = -1;  ///< -1 if a signal ended the process.
  std::string out;
  std::string err;
};

/// The dikin program as a child process, started without a shell.
class Program {
 public:
  explicit Program(std::vector<std::string> arguments, const std::string& input = "/dev/null");

  void send(int signal) const;
  ProgramRun wait();

 private:
  Scratch scratch_;
  pid_t process_ = 0;
};

inline ProgramRun run_dikin(std::vector<std::string> arguments,
                            const std::string& input = "/dev/null") {
  return Program(std::move(arguments), input).wait();
}

}  // namespace dikin::testing
