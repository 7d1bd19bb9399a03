#include "io/text/byte_stream.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "dikin/error.hpp"

namespace dikin::io {
namespace {

constexpr int kPollMilliseconds = 100;

class FileStream final : public ByteStream {
 public:
  FileStream(const std::string& path, std::function<void()> check_stop)
      : check_stop_(std::move(check_stop)),
        // Without O_NONBLOCK, opening a FIFO would wait for its writer beyond any time limit.
        descriptor_(path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                : ::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)) {
    if (descriptor_ < 0) {
      throw InputError(path + ": cannot open: " + std::generic_category().message(errno));
    }
  }
  FileStream(const FileStream&) = delete;
  FileStream& operator=(const FileStream&) = delete;
  ~FileStream() override { ::close(descriptor_); }

  std::size_t read(std::span<char> buffer) override {
    while (true) {
      check_stop_();
      pollfd request{descriptor_, POLLIN, 0};
      const int ready = ::poll(&request, 1, kPollMilliseconds);
      if (ready == 0) continue;
      const ssize_t count = ready < 0 ? -1 : ::read(descriptor_, buffer.data(), buffer.size());
      if (count >= 0) return static_cast<std::size_t>(count);
      if (errno != EINTR && errno != EAGAIN) {
        throw StreamError("cannot read: " + std::generic_category().message(errno));
      }
    }
  }

 private:
  std::function<void()> check_stop_;
  int descriptor_;
};

class MemoryStream final : public ByteStream {
 public:
  explicit MemoryStream(std::string_view content) : rest_(content) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = rest_.copy(buffer.data(), buffer.size());
    rest_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view rest_;
};

class PrefixedStream final : public ByteStream {
 public:
  PrefixedStream(std::string prefix, ByteStreamPtr rest)
      : prefix_(std::move(prefix)), rest_(std::move(rest)) {}

  std::size_t read(std::span<char> buffer) override {
    if (prefix_.empty()) return rest_->read(buffer);
    const std::size_t count = prefix_.copy(buffer.data(), buffer.size());
    prefix_.erase(0, count);
    return count;
  }

 private:
  std::string prefix_;
  ByteStreamPtr rest_;
};

}  // namespace

ByteStreamPtr file_stream(const std::string& path, std::function<void()> check_stop) {
  return std::make_unique<FileStream>(path, std::move(check_stop));
}

ByteStreamPtr memory_stream(std::string_view content) {
  return std::make_unique<MemoryStream>(content);
}

std::string peek(ByteStreamPtr& stream, std::size_t count) {
  std::string head(count, '\0');
  std::size_t filled = 0;
  while (filled < count) {
    const std::size_t more = stream->read(std::span(head).subspan(filled));
    if (more == 0) {
      // A terminal would wait for a second end of input if it were asked again.
      stream = memory_stream({});
      break;
    }
    filled += more;
  }
  head.resize(filled);
  stream = std::make_unique<PrefixedStream>(head, std::move(stream));
  return head;
}

}  // namespace dikin::io
