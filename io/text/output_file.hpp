#pragma once

#include <string>
#include <string_view>

namespace dikin::io {

/// A file that appears whole or not at all: the bytes go to a temporary file beside it, which
/// commit() renames. A symbolic link is followed, and an old file's permissions are kept. What
/// cannot be replaced ("-", /dev/stdout, a device, a FIFO) is written in place.
/// Every failure is an InputError that names the path.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);
  void commit();

 private:
  void open_temporary();

  std::string path_;
  std::string target_;     ///< `path_` after symbolic links. Empty when writing in place.
  std::string temporary_;  ///< Not empty while the temporary file exists.
  int descriptor_ = -1;
};

/// Fails now as OutputFile would fail later, and leaves nothing behind.
void require_writable(const std::string& path);

bool is_standard_output(const std::string& path);

/// Whether writing to `output` would replace the regular file `other` ("-": standard input), which
/// need not exist yet.
bool would_overwrite(const std::string& output, const std::string& other);

}  // namespace dikin::io
