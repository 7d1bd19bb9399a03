#include "io/text/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include "dikin/error.hpp"

namespace dikin::io {
namespace {

namespace fs = std::filesystem;
using FileStatus = struct stat;

constexpr mode_t kNewFileMode = 0666;  // Before the umask.
constexpr mode_t kPermissionBits = 0777;

[[noreturn]] void fail_to_write(const std::string& path, int error) {
  throw InputError(fmt::format("{}: cannot write: {}", path == "-" ? "<stdout>" : path,
                               std::generic_category().message(error)));
}

bool is_open_as(const std::string& path, int descriptor) {
  FileStatus named{};
  FileStatus opened{};
  return ::stat(path.c_str(), &named) == 0 && ::fstat(descriptor, &opened) == 0 &&
         named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

/// The regular file, present or future, that `path` stands for. Empty if it stands for anything
/// else, or for a descriptor that someone holds open.
std::string replaceable_target(const std::string& path) {
  if (is_standard_output(path) || is_open_as(path, STDERR_FILENO)) return {};
  FileStatus status{};
  if (::stat(path.c_str(), &status) == 0) {
    if (S_ISDIR(status.st_mode)) fail_to_write(path, EISDIR);
    if (::access(path.c_str(), W_OK) != 0) fail_to_write(path, errno);
    if (!S_ISREG(status.st_mode) || path.starts_with("/dev/fd/")) return {};
  } else if (errno != ENOENT || path.empty()) {
    fail_to_write(path, errno);
  }
  // Unlike canonical(), this follows a link whose target does not exist yet. stat() saw no loop.
  std::error_code error;
  fs::path target = path;
  while (fs::is_symlink(target, error)) {
    target = target.parent_path() / fs::read_symlink(target, error);
    if (error) fail_to_write(path, error.value());
  }
  return target.string();
}

}  // namespace

OutputFile::OutputFile(std::string path)
    : path_(std::move(path)), target_(replaceable_target(path_)) {
  if (!target_.empty()) {
    open_temporary();
  } else if (is_standard_output(path_)) {
    descriptor_ = ::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  } else {
    descriptor_ = ::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  }
  if (descriptor_ < 0) fail_to_write(path_, errno);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void OutputFile::open_temporary() {
  const fs::path folder = fs::path(target_).parent_path();
  for (int attempt = 0; descriptor_ < 0; ++attempt) {
    temporary_ = (folder / fmt::format(".dikin-{}-{}.tmp", ::getpid(), attempt)).string();
    descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, kNewFileMode);
    if (descriptor_ < 0 && errno != EEXIST) fail_to_write(path_, errno);
  }
  FileStatus old{};
  if (::stat(target_.c_str(), &old) == 0) ::fchmod(descriptor_, old.st_mode & kPermissionBits);
}

void OutputFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(count);
    } else if (errno != EINTR) {
      fail_to_write(path_, errno);
    }
  }
}

void OutputFile::commit() {
  const bool replaces = !temporary_.empty();
  // Some file systems cannot sync, which is no reason to withhold the file.
  if (replaces && ::fsync(descriptor_) != 0 && errno != EINVAL) fail_to_write(path_, errno);
  if (::close(std::exchange(descriptor_, -1)) != 0) fail_to_write(path_, errno);
  if (replaces && ::rename(temporary_.c_str(), target_.c_str()) != 0) fail_to_write(path_, errno);
  temporary_.clear();
}

void require_writable(const std::string& path) {
  // Opening a FIFO and closing it again would end its reader's input.
  if (!replaceable_target(path).empty()) const OutputFile trial(path);
}

bool is_standard_output(const std::string& path) {
  return path == "-" || is_open_as(path, STDOUT_FILENO);
}

bool would_overwrite(const std::string& output, const std::string& other) {
  const std::string target = replaceable_target(output);
  if (target.empty()) return false;
  if (other == "-") return is_open_as(target, STDIN_FILENO);
  std::error_code error;
  const auto resolved = [&](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(path, error), error);
  };
  return fs::equivalent(target, other, error) || (resolved(target) == resolved(other) && !error);
}

}  // namespace dikin::io
