#include "engine/project/chunks.h"

#include "engine/core/error.h"
#include "engine/core/hash.h"

#include <algorithm>
#include <zlib.h>

namespace wayfold {
namespace {

constexpr std::size_t chunkBytes = std::size_t{8} << 20;

} // namespace

PackedBytes PackedBytes::of(std::string_view bytes, const Progress& progress) {
    PackedBytes packed{contentHash(bytes)};
    for (std::size_t first = 0; first < bytes.size(); first += chunkBytes) {
        progress.check();
        const std::string_view part = bytes.substr(first, chunkBytes);
        uLongf size = compressBound(part.size());
        std::string chunk(size, '\0');
        if (compress2(reinterpret_cast<Bytef*>(chunk.data()), &size, reinterpret_cast<const Bytef*>(part.data()),
                      part.size(), Z_BEST_SPEED) != Z_OK)
            throw std::bad_alloc();
        packed.chunks.push_back(chunk.substr(0, size));
    }
    return packed;
}

PackedBytes PackedBytes::read(const Database& database, const std::string& hash, const Progress& progress) {
    PackedBytes packed{hash};
    database.run("SELECT bytes FROM chunks WHERE hash = ? ORDER BY part", {hash}, [&](const Database::Row& row) {
        progress.check();
        packed.chunks.push_back(row.bytes(0));
    });
    return packed;
}

void PackedBytes::write(const Database& database) const {
    for (std::int64_t part = 0; const std::string& chunk : chunks)
        database.run("INSERT INTO chunks VALUES (?, ?, ?)", {hash, part++, Database::Bytes{chunk}});
}

std::string PackedBytes::unpacked(const Progress& progress) const {
    constexpr std::size_t mostExpansion = 1032; // The most that deflate can achieve.
    std::string bytes;
    for (const std::string& chunk : chunks) {
        progress.check();
        const std::size_t first = bytes.size();
        uLongf size = std::min(chunkBytes, mostExpansion * chunk.size());
        bytes.resize(first + size);
        requireIntact(uncompress(reinterpret_cast<Bytef*>(bytes.data() + first), &size,
                                 reinterpret_cast<const Bytef*>(chunk.data()), chunk.size()) == Z_OK);
        bytes.resize(first + size);
    }
    requireIntact(contentHash(bytes) == hash);
    return bytes;
}

void requireIntact(bool intact) {
    if (!intact)
        throw InputError(tr("it is damaged"));
}

} // namespace wayfold
