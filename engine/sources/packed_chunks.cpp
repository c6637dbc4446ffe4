#include "engine/sources/packed_chunks.h"

#include <libdeflate.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <memory>

namespace wayfold {
namespace {

template <class Stored>
using BitsOf = std::conditional_t<sizeof(Stored) == sizeof(std::uint32_t), std::uint32_t, std::uint64_t>;

/// As HDF5's shuffle filter leaves them: all lowest bytes, then all second bytes, and so on.
template <class Stored>
std::string shuffledBytes(std::span<const double> cells, std::size_t count) {
    std::string planes(count * sizeof(Stored), '\0');
    for (std::size_t plane = 0; plane < sizeof(Stored); ++plane)
        std::ranges::transform(cells, planes.data() + plane * count, [plane](double cell) {
            return static_cast<char>(std::bit_cast<BitsOf<Stored>>(static_cast<Stored>(cell)) >> (8 * plane));
        });
    return planes;
}

/// `count` cells from the position `first` on, of a chunk with `size` cells.
template <class Stored>
void readCells(const unsigned char* bytes, std::size_t size, bool isShuffled, std::size_t first, std::size_t count,
               double* cells) {
    for (std::size_t i = 0; !isShuffled && i < count; ++i) {
        Stored cell = 0;
        std::memcpy(&cell, bytes + (first + i) * sizeof(Stored), sizeof(Stored));
        cells[i] = cell;
    }
    for (std::size_t i = 0; i < (isShuffled ? count : 0); ++i) {
        BitsOf<Stored> bits = 0;
        for (std::size_t plane = 0; plane < sizeof(Stored); ++plane)
            bits |= static_cast<BitsOf<Stored>>(bytes[plane * size + first + i]) << (8 * plane);
        cells[i] = std::bit_cast<Stored>(bits);
    }
}

/// The last digits of computed numbers are as good as random, and no packer gains on them.
bool looksRandom(std::string_view plane) {
    constexpr std::size_t step = 17;
    std::array<std::size_t, 256> counts{};
    for (std::size_t i = 0; i < plane.size(); i += step)
        ++counts[static_cast<unsigned char>(plane[i])];
    return 5 * step * std::ranges::max(counts) < plane.size(); // No byte makes up a fifth.
}

void appendUnpacked(std::string_view bytes, std::string& stream) {
    constexpr std::size_t longestBlock = 0xffff;
    for (std::size_t first = 0; first < bytes.size(); first += longestBlock) {
        const std::string_view block = bytes.substr(first, longestBlock);
        stream += '\0'; // Stored, and not the last block.
        for (const std::size_t length : {block.size(), ~block.size()})
            stream.append({static_cast<char>(length), static_cast<char>(length >> 8)});
        stream += block;
    }
}

/// A zlib stream (RFC 1950) in which the first `plain` bytes stand as they are.
std::string deflated(std::string_view bytes, std::size_t plain) {
    const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> packer(
        libdeflate_alloc_compressor(1), libdeflate_free_compressor);
    if (!packer)
        throw std::bad_alloc();
    std::string stream = "\x78\x01";
    appendUnpacked(bytes.substr(0, plain), stream);
    const std::string_view rest = bytes.substr(plain);
    const std::size_t start = stream.size();
    stream.resize(start + libdeflate_deflate_compress_bound(packer.get(), rest.size()));
    stream.resize(start + libdeflate_deflate_compress(packer.get(), rest.data(), rest.size(), stream.data() + start,
                                                      stream.size() - start));
    const std::uint32_t check = libdeflate_adler32(1, bytes.data(), bytes.size());
    for (const int shift : {24, 16, 8, 0})
        stream += static_cast<char>(check >> shift);
    stream.shrink_to_fit();
    return stream;
}

} // namespace

std::string packChunk(std::span<const double> cells, const ChunkFormat& format) {
    const std::size_t size = format.rows * format.columns;
    const std::string planes = format.isSingle ? shuffledBytes<float>(cells, size) : shuffledBytes<double>(cells, size);
    std::size_t plain = 0;
    while (plain + size < planes.size() && looksRandom(std::string_view(planes).substr(plain, size)))
        plain += size;
    return deflated(planes, plain);
}

Numbers PackedRows::unpacked() const {
    const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> unpacker(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!unpacker)
        throw std::bad_alloc();
    const std::size_t size = format.rows * format.columns;
    const auto read = format.isSingle ? readCells<float> : readCells<double>;
    std::vector<unsigned char> bytes(size * format.bytesOfACell());
    Numbers cells(count * width);
    for (const Chunk& chunk : chunks) {
        if (libdeflate_zlib_decompress(unpacker.get(), chunk.bytes.data(), chunk.bytes.size(), bytes.data(),
                                       bytes.size(), nullptr) != LIBDEFLATE_SUCCESS)
            return {};
        const std::size_t end = std::min(first + count, chunk.firstRow + format.rows);
        for (std::size_t row = std::max(first, chunk.firstRow); row < end; ++row)
            read(bytes.data(), size, format.isShuffled, (row - chunk.firstRow) * format.columns,
                 std::min(format.columns, width - chunk.firstColumn),
                 cells.data() + (row - first) * width + chunk.firstColumn);
    }
    return cells;
}

} // namespace wayfold
