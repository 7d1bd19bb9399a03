#include "io/text/decompression.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "io/text/codec.hpp"
#include "io/text/foreign_format.hpp"

namespace dikin::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kCompressedChunk = 1 << 16;
constexpr std::size_t kTarMagicOffset = 257;
constexpr std::size_t kSignatureBytes = 265;
/// A download can come compressed twice. A file that unpacks to itself must not loop for ever.
constexpr int kMaxLayers = 3;

/// pzstd begins with a skippable frame, and zstd's seekable format ends with one.
constexpr auto kSignatures = std::to_array<std::pair<std::string_view, Compression>>({
    {"\x1f\x8b", Compression::gzip},
    {"BZh", Compression::bzip2},
    {"\xfd\x37zXZ\0"sv, Compression::xz},
    {"\x28\xb5\x2f\xfd", Compression::zstd},
    {"\x50\x2a\x4d\x18", Compression::zstd},
    {"\x5e\x2a\x4d\x18", Compression::zstd},
});

std::optional<Compression> compression_of(std::string_view head) {
  for (const auto& [signature, compression] : kSignatures) {
    if (head.starts_with(signature)) return compression;
  }
  return std::nullopt;
}

/// `bytes` may end within the signature.
bool may_begin_stream(std::string_view bytes) {
  return std::any_of(kSignatures.begin(), kSignatures.end(), [&](const auto& known) {
    return known.first.starts_with(bytes.substr(0, known.first.size()));
  });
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

  /// Zero bytes may pad the end of a stream. Like gzip, this ignores what is not another stream.
  bool start_next_stream() {
    while (refill() && pending_.front() == '\0') pending_.remove_prefix(1);
    if (pending_.empty() || !may_begin_stream(pending_)) return false;
    codec_ = make_codec(compression_, Direction::decompress);
    return true;
  }

  ByteStreamPtr source_;
  Compression compression_;
  std::unique_ptr<Codec> codec_;  ///< Null between streams.
  std::vector<char> chunk_ = std::vector<char>(kCompressedChunk);
  std::string_view pending_;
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
