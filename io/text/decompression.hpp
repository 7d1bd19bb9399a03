#pragma once

#include "io/text/byte_stream.hpp"

namespace dikin::io {

/// The content of `stream`, decompressed if it begins as gzip, bzip2, xz or zstd data does.
/// Concatenated streams are joined, and other bytes after the last are ignored. Throws
/// StreamError, now or while reading, for an archive and for data that is corrupt or cut short.
ByteStreamPtr decompressed(ByteStreamPtr stream);

}  // namespace dikin::io
