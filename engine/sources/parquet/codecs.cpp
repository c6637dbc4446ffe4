#include "engine/sources/parquet/codecs.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/sources/parquet/bytes.h"
#include "engine/table/limits.h"

#include <boost/endian/conversion.hpp>
#include <lz4.h>
#include <snappy.h>
#include <zlib.h>
#include <zstd.h>

namespace wayfold::parquet {
namespace {

constexpr int uncompressed = 0;
constexpr int snappyCodec = 1;
constexpr int gzipCodec = 2;
constexpr int hadoopLz4Codec = 5;
constexpr int zstdCodec = 6;
constexpr int lz4Codec = 7;

/// A page may hold several gzip members.
bool inflateMembers(std::string_view packed, char* out, std::size_t size) {
    z_stream stream{};
    constexpr int anyHeader = 32 + MAX_WBITS;
    if (inflateInit2(&stream, anyHeader) != Z_OK)
        return false;
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
    stream.avail_in = static_cast<uInt>(packed.size());
    stream.next_out = reinterpret_cast<Bytef*>(out);
    stream.avail_out = static_cast<uInt>(size);
    int status = inflate(&stream, Z_FINISH);
    while (status == Z_STREAM_END && stream.avail_out > 0 && inflateReset(&stream) == Z_OK)
        status = inflate(&stream, Z_FINISH);
    inflateEnd(&stream);
    return status == Z_STREAM_END && stream.avail_out == 0;
}

bool unpackLz4(std::string_view packed, char* out, std::size_t size) {
    const auto wanted = static_cast<int>(size);
    return LZ4_decompress_safe(packed.data(), out, static_cast<int>(packed.size()), wanted) == wanted;
}

/// Blocks that each start with their two sizes, big-endian.
bool unpackHadoopLz4(std::string_view packed, char* out, std::size_t size) {
    ByteReader blocks(packed);
    while (blocks.rest().size() >= 8) {
        const std::size_t whole = boost::endian::endian_reverse(static_cast<std::uint32_t>(blocks.fixed(4)));
        const std::size_t stored = boost::endian::endian_reverse(static_cast<std::uint32_t>(blocks.fixed(4)));
        if (whole > size || stored > blocks.rest().size() || !unpackLz4(blocks.take(stored), out, whole))
            return false;
        out += whole;
        size -= whole;
    }
    return size == 0;
}

bool unpackInto(int codec, std::string_view packed, char* out, std::size_t size) {
    switch (codec) {
    case snappyCodec: {
        std::size_t stated = 0;
        return snappy::GetUncompressedLength(packed.data(), packed.size(), &stated) && stated == size &&
               snappy::RawUncompress(packed.data(), packed.size(), out);
    }
    case gzipCodec:
        return inflateMembers(packed, out, size);
    case zstdCodec:
        return ZSTD_decompress(out, size, packed.data(), packed.size()) == size;
    case hadoopLz4Codec:
        return unpackHadoopLz4(packed, out, size) || unpackLz4(packed, out, size);
    case lz4Codec:
        return unpackLz4(packed, out, size);
    default:
        throw InputError(tr("This Parquet file is packed with Brotli, LZO or an unknown method. Save it with Snappy, "
                            "zstd, LZ4 or gzip."));
    }
}

} // namespace

std::string_view PageUnpacker::unpack(int codec, std::string_view packed, std::int64_t size) {
    if (codec == uncompressed || size == 0)
        return size == 0 ? std::string_view() : packed;
    constexpr std::int64_t largestPage = std::int64_t{1} << 30;
    expect(size > 0);
    const auto length = static_cast<std::size_t>(size);
    total_ += length;
    if (size > largestPage || total_ > limits::unpackedBytes)
        throw InputError(tr("This file unpacks to more than %1 GiB, or has a page of more than 1 GiB. Split it.")
                             .arg(limits::unpackedBytes >> 30));
    if (length > capacity_) {
        buffer_.reset();
        buffer_.reset(static_cast<char*>(::operator new(length)));
        capacity_ = length;
    }
    expect(unpackInto(codec, packed, buffer_.get(), length));
    return {buffer_.get(), length};
}

} // namespace wayfold::parquet
