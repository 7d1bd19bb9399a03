#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace dikin::io {

/// A fault below the level of lines. TextInput adds the file's name and the line reached.
class StreamError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class ByteStream {
 public:
  virtual ~ByteStream() = default;
  /// Fills the front of `buffer`, which is not empty, and returns the count: 0 only at the end.
  virtual std::size_t read(std::span<char> buffer) = 0;
};

using ByteStreamPtr = std::unique_ptr<ByteStream>;

/// Opens a file, a pipe or, for "-", standard input. `check_stop` is called before every read and
/// ten times a second during a wait; it stops the reading by throwing.
ByteStreamPtr file_stream(const std::string& path, std::function<void()> check_stop);

/// `content` must outlive the stream.
ByteStreamPtr memory_stream(std::string_view content);

/// Returns the first `count` bytes, or all if there are fewer, and leaves them to be read.
std::string peek(ByteStreamPtr& stream, std::size_t count);

}  // namespace dikin::io
