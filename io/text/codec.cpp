#include "io/text/codec.hpp"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <cstdint>
#include <new>
#include <string>

#include "io/text/byte_stream.hpp"

namespace dikin::io {
namespace {

constexpr int kGzipWindowBits = MAX_WBITS + 16;  // The 16 asks zlib for gzip's framing.
constexpr int kGzipMemoryLevel = 8;
constexpr int kBzip2BlockSize = 9;
constexpr std::uint32_t kXzPreset = 3;

[[noreturn]] void throw_corrupt(const std::string& format) {
  throw StreamError("the " + format + " data is corrupt");
}

/// zlib, bzip2 and liblzma name their four buffer fields alike.
template <class Stream, class Call>
auto run_on_buffers(Stream& stream, std::string_view& input, std::span<char>& output, Call call) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(input.data()));
  stream.avail_in = input.size();
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(output.data());
  stream.avail_out = output.size();
  const auto code = call();
  input.remove_prefix(input.size() - stream.avail_in);
  output = output.last(stream.avail_out);
  return code;
}

class GzipCodec final : public Codec {
 public:
  explicit GzipCodec(bool compress) : compress_(compress) {
    const int code = compress ? deflateInit2(&stream_, Z_DEFAULT_COMPRESSION, Z_DEFLATED,
                                             kGzipWindowBits, kGzipMemoryLevel, Z_DEFAULT_STRATEGY)
                              : inflateInit2(&stream_, kGzipWindowBits);
    if (code != Z_OK) throw std::bad_alloc();
  }
  ~GzipCodec() override { compress_ ? deflateEnd(&stream_) : inflateEnd(&stream_); }

  bool step(std::string_view& input, std::span<char>& output, bool last) override {
    const int code = run_on_buffers(stream_, input, output, [&] {
      return compress_ ? deflate(&stream_, last ? Z_FINISH : Z_NO_FLUSH)
                       : inflate(&stream_, Z_NO_FLUSH);
    });
    if (code == Z_MEM_ERROR) throw std::bad_alloc();
    if (code != Z_OK && code != Z_BUF_ERROR && code != Z_STREAM_END) throw_corrupt("gzip");
    return code == Z_STREAM_END;
  }

 private:
  bool compress_;
  z_stream stream_{};
};

class Bzip2Codec final : public Codec {
 public:
  explicit Bzip2Codec(bool compress) : compress_(compress) {
    const int code = compress ? BZ2_bzCompressInit(&stream_, kBzip2BlockSize, 0, 0)
                              : BZ2_bzDecompressInit(&stream_, 0, 0);
    if (code != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2Codec() override {
    compress_ ? BZ2_bzCompressEnd(&stream_) : BZ2_bzDecompressEnd(&stream_);
  }

  bool step(std::string_view& input, std::span<char>& output, bool last) override {
    const int code = run_on_buffers(stream_, input, output, [&] {
      return compress_ ? BZ2_bzCompress(&stream_, last ? BZ_FINISH : BZ_RUN)
                       : BZ2_bzDecompress(&stream_);
    });
    if (code == BZ_MEM_ERROR) throw std::bad_alloc();
    if (code < 0) throw_corrupt("bzip2");
    return code == BZ_STREAM_END;
  }

 private:
  bool compress_;
  bz_stream stream_{};
};

class XzCodec final : public Codec {
 public:
  explicit XzCodec(bool compress) {
    const lzma_ret code = compress ? lzma_easy_encoder(&stream_, kXzPreset, LZMA_CHECK_CRC64)
                                   : lzma_stream_decoder(&stream_, UINT64_MAX, 0);
    if (code != LZMA_OK) throw std::bad_alloc();
  }
  ~XzCodec() override { lzma_end(&stream_); }

  bool step(std::string_view& input, std::span<char>& output, bool last) override {
    const lzma_ret code = run_on_buffers(
        stream_, input, output, [&] { return lzma_code(&stream_, last ? LZMA_FINISH : LZMA_RUN); });
    if (code == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (code != LZMA_OK && code != LZMA_BUF_ERROR && code != LZMA_STREAM_END) throw_corrupt("xz");
    return code == LZMA_STREAM_END;
  }

 private:
  lzma_stream stream_{};
};

class ZstdCodec final : public Codec {
 public:
  explicit ZstdCodec(bool compress)
      : encoder_(compress ? ZSTD_createCCtx() : nullptr),
        decoder_(compress ? nullptr : ZSTD_createDCtx()) {
    if (encoder_ == nullptr && decoder_ == nullptr) throw std::bad_alloc();
    if (compress) {
      ZSTD_CCtx_setParameter(encoder_, ZSTD_c_checksumFlag, 1);
    } else {  // Files from `zstd --long` exceed the default window.
      ZSTD_DCtx_setParameter(decoder_, ZSTD_d_windowLogMax,
                             ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
    }
  }
  ~ZstdCodec() override {
    ZSTD_freeCCtx(encoder_);
    ZSTD_freeDCtx(decoder_);
  }

  bool step(std::string_view& input, std::span<char>& output, bool last) override {
    ZSTD_inBuffer in{input.data(), input.size(), 0};
    ZSTD_outBuffer out{output.data(), output.size(), 0};
    const std::size_t code =
        encoder_ != nullptr
            ? ZSTD_compressStream2(encoder_, &out, &in, last ? ZSTD_e_end : ZSTD_e_continue)
            : ZSTD_decompressStream(decoder_, &out, &in);
    if (ZSTD_getErrorCode(code) == ZSTD_error_memory_allocation) throw std::bad_alloc();
    if (ZSTD_isError(code) != 0) throw_corrupt("zstd");
    input.remove_prefix(in.pos);
    output = output.subspan(out.pos);
    return code == 0 && (last || decoder_ != nullptr);
  }

 private:
  ZSTD_CCtx* encoder_;
  ZSTD_DCtx* decoder_;
};

}  // namespace

std::unique_ptr<Codec> make_codec(Compression compression, Direction direction) {
  const bool compress = direction == Direction::compress;
  if (compression == Compression::gzip) return std::make_unique<GzipCodec>(compress);
  if (compression == Compression::bzip2) return std::make_unique<Bzip2Codec>(compress);
  if (compression == Compression::xz) return std::make_unique<XzCodec>(compress);
  return std::make_unique<ZstdCodec>(compress);
}

}  // namespace dikin::io
