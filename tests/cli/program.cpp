#include "tests/cli/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

#include <csignal>

namespace dikin::testing {

Program::Program(std::vector<std::string> arguments, const std::string& input) {
  arguments.insert(arguments.begin(), DIKIN_PROGRAM);
  std::vector<char*> words(arguments.size() + 1);
  for (std::size_t k = 0; k < arguments.size(); ++k) words[k] = arguments[k].data();
  const std::string out = scratch_.file("out", "");
  const std::string err = scratch_.file("err", "");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, input.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out.c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err.c_str(), O_WRONLY, 0);
  const int error = posix_spawn(&process_, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::runtime_error("cannot start " DIKIN_PROGRAM);
}

void Program::send(int signal) const {
  ::kill(process_, signal);
}

ProgramRun Program::wait() {
  int status = 0;
  ::waitpid(process_, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, content_of(scratch_.path("out")),
          content_of(scratch_.path("err"))};
}

}  // namespace dikin::testing
