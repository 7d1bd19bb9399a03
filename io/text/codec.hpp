#pragma once

#include <memory>
#include <span>
#include <string_view>

namespace dikin::io {

enum class Compression { gzip, bzip2, xz, zstd };
enum class Direction { compress, decompress };

/// One compressed stream, in either direction, behind the same interface for all four libraries.
///
/// The libraries that wrap these four pass damaged data on as good: libarchive 3.6 does not check
/// gzip's CRC, and Boost.Iostreams 1.81 takes a truncated zstd stream for a whole one.
class Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  /// Takes bytes off the front of `input`, fills the front of `output` and shortens both, which
  /// are below 4 GiB. `last` tells a compressor that no further input will come. Returns true once
  /// the stream is complete. Throws StreamError for corrupt data.
  virtual bool step(std::string_view& input, std::span<char>& output, bool last) = 0;
};

std::unique_ptr<Codec> make_codec(Compression compression, Direction direction);

}  // namespace dikin::io
