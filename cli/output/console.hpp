#pragma once

#include <atomic>
#include <string>
#include <string_view>

#include "dikin/options.hpp"

/// The process's contact with its user: the log, the result, signals and the exit status.
namespace dikin::cli {

enum ExitStatus : int {
  kSuccess = 0,
  kNoAnswer = 1,  ///< A stop without a proof.
  kBadInput = 2
};

/// Writes the lines up to `level` to stderr.
LogCallback stderr_log(LogLevel level);

/// Appends the lines up to `level` to a file, and passes all lines on to `also`.
LogCallback file_log(const std::string& path, LogLevel level, LogCallback also);

/// Writes a line to stderr as it is, so that editors recognise "FILE:LINE: cause".
void print_error(std::string_view message);

/// Writes to stdout. Throws InputError if that fails.
void print_result(std::string_view text);

/// From now on SIGINT and SIGTERM set the returned flag. Another such signal, a second or more
/// after the first, ends the process. A closed pipe or a file size limit becomes a write error.
const std::atomic<bool>& catch_signals();

}  // namespace dikin::cli
