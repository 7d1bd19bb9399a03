#include "io/text/decompression.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "io/text/codec.hpp"
#include "io/text/foreign_format.hpp"
#include "io/text/words.hpp"

namespace dikin::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kCompressedChunk = 1 << 16;
constexpr std::size_t kTarMagicOffset = 257;
constexpr std::size_t kSignatureBytes = 265;
/// A download can come compressed twice. A file that unpacks to itself must not loop for ever.
constexpr int kMaxLayers = 3;

struct Signature {
  Compression compression;
  std::string_view bytes;
  unsigned char free_bits = 0;  ///< Of the first byte.

  /// Whether `data`, which is not empty, agrees with the signature as far as both go.
  [[nodiscard]] bool agrees_with(std::string_view data) const {
    return static_cast<unsigned char>(data[0] ^ bytes[0]) <= free_bits &&
           bytes.substr(1).starts_with(data.substr(1, bytes.size() - 1));
  }
};

/// The last stands for zstd's sixteen skippable frames, which may come before or after any other.
constexpr auto kSignatures = std::to_array<Signature>({
    {Compression::gzip, "\x1f\x8b"},
    {Compression::bzip2, "BZh"},
    {Compression::xz, "\xfd\x37zXZ\0"sv},
    {Compression::zstd, "\x28\xb5\x2f\xfd"},
    {Compression::zstd, "\x50\x2a\x4d\x18", 0x0f},
});

std::optional<Compression> compression_of(std::string_view head) {
  for (const Signature& known : kSignatures) {
    if (head.size() >= known.bytes.size() && known.agrees_with(head)) return known.compression;
  }
  return std::nullopt;
}

void refuse_archives(std::string_view head) {
  const std::string_view tar = head.substr(std::min(head.size(), kTarMagicOffset));
  if (tar.starts_with("ustar\0"sv) || tar.starts_with("ustar  \0"sv)) {
    throw StreamError("this is a tar archive; unpack it first");
  }
  if (!head.starts_with("PK\x03\x04")) return;
  for (const char* member : {"[Content_Types].xml", "_rels/", "docProps/", "xl/", "opendocument"}) {
    if (head.find(member) != std::string_view::npos) throw StreamError(kSpreadsheetRefusal);
  }
  throw StreamError("this is a zip archive; unpack it first");
}

class DecompressingStream final : public ByteStream {
 public:
  DecompressingStream(ByteStreamPtr source, Compression compression)
      : source_(std::move(source)), compression_(compression) {}

  std::size_t read(std::span<char> buffer) override {
    std::span<char> room = buffer;
    while (!room.empty() && (codec_ || start_next_stream())) {
      const bool has_input = refill();
      const std::size_t before = room.size();
      if (codec_->step(pending_, room, false)) {
        codec_.reset();
      } else if (!has_input && room.size() == before) {
        throw StreamError("the compressed data is cut short");
      }
    }
    return buffer.size() - room.size();
  }

 private:
  bool refill() {
    if (pending_.empty()) pending_ = {chunk_.data(), source_->read(chunk_)};
    return !pending_.empty();
  }

  static bool is_padding(char c) { return c == '\0' || is_blank(c); }

  /// Like gzip, this ignores what follows a stream and is not another one.
  bool start_next_stream() {
    while (!ended_ && refill() && is_padding(pending_.front())) pending_.remove_prefix(1);
    const auto begins = [&](const Signature& known) { return known.agrees_with(pending_); };
    ended_ = pending_.empty() || std::ranges::none_of(kSignatures, begins);
    if (ended_) return false;
    codec_ = make_codec(compression_, Direction::decompress);
    return true;
  }

  ByteStreamPtr source_;
  Compression compression_;
  std::unique_ptr<Codec> codec_;  ///< Null between streams.
  std::vector<char> chunk_ = std::vector<char>(kCompressedChunk);
  std::string_view pending_;
  bool ended_ = false;
};

}  // namespace

ByteStreamPtr decompressed(ByteStreamPtr stream) {
  for (int layer = 0; layer < kMaxLayers; ++layer) {
    const std::string head = peek(stream, kSignatureBytes);
    const std::optional<Compression> compression = compression_of(head);
    if (!compression) {
      refuse_archives(head);
      break;
    }
    stream = std::make_unique<DecompressingStream>(std::move(stream), *compression);
  }
  return stream;
}

}  // namespace dikin::io
