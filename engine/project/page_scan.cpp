#include "engine/project/page_scan.h"

#include "engine/core/error.h"
#include "engine/project/chunks.h"

#include <algorithm>
#include <bit>
#include <optional>

namespace wayfold {
namespace {

/// SQLite's default, with which every project is written.
constexpr std::size_t pageSize = 4096;

/// Reads forwards. Throws InputError at the end of its bytes.
class PageCursor {
public:
    PageCursor(std::string_view bytes, std::size_t first) : rest_(bytes) { take(first); }

    std::size_t left() const { return rest_.size(); }

    std::string_view take(std::size_t count) {
        requireIntact(count <= rest_.size());
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }

    std::uint64_t number(std::size_t bytes) { return bigEndianNumber(take(bytes)); }

    /// Up to eight bytes give seven bits each and say whether another follows. A ninth gives eight.
    std::uint64_t varint() {
        std::uint64_t value = 0;
        for (int position = 0; position < 8; ++position) {
            const std::uint64_t byte = number(1);
            value = (value << 7) | (byte & 0x7F);
            if (byte < 0x80)
                return value;
        }
        return (value << 8) | number(1);
    }

private:
    std::string_view rest_;
};

/// How much of a record stands on its leaf. The rest is in a chain of overflow pages.
std::size_t bytesOnLeaf(std::size_t size) {
    constexpr std::size_t most = pageSize - 35;
    constexpr std::size_t least = ((pageSize - 12) * 32 / 255) - 23;
    if (size <= most)
        return size;
    const std::size_t fillingTheChain = least + ((size - least) % (pageSize - 4));
    return fillingTheChain <= most ? fillingTheChain : least;
}

std::string recordAt(PageCursor& cell, std::size_t size, std::string_view file) {
    requireIntact(size <= file.size());
    std::string record(cell.take(bytesOnLeaf(size)));
    std::uint64_t nextPage = record.size() < size ? cell.number(4) : 0;
    while (record.size() < size) {
        requireIntact(nextPage > 0);
        PageCursor page(file, (nextPage - 1) * pageSize);
        nextPage = page.number(4);
        record += page.take(std::min(size - record.size(), pageSize - 4));
    }
    return record;
}

/// Projects hold no negative integers.
Database::Argument cellOfType(std::uint64_t type, PageCursor& values) {
    if (type >= 12 || type == 0)
        return std::string(values.take(type == 0 ? 0 : (type - 12) / 2));
    if (type == 7)
        return std::bit_cast<double>(values.number(8));
    if (type >= 8)
        return static_cast<std::int64_t>(type - 8);
    return static_cast<std::int64_t>(values.number(type <= 4 ? type : (2 * type) - 4));
}

/// Nothing for a row that is damaged. The leaf's header of 8 bytes is followed by the places of its rows.
std::optional<ScannedRow> rowOnLeaf(std::string_view leaf, std::size_t position, std::string_view file) {
    try {
        PageCursor cell(leaf, PageCursor(leaf, 8 + (2 * position)).number(2));
        const std::size_t size = cell.varint();
        ScannedRow row{static_cast<std::int64_t>(cell.varint())};
        const std::string record = recordAt(cell, size, file);
        PageCursor types(record, 0);
        PageCursor values(record, types.varint());
        const std::size_t valueBytes = values.left();
        while (types.left() > valueBytes)
            row.cells.push_back(cellOfType(types.varint(), values));
        return row;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace

std::uint64_t bigEndianNumber(std::string_view bytes) {
    std::uint64_t number = 0;
    for (const char byte : bytes)
        number = (number << 8) | static_cast<unsigned char>(byte);
    return number;
}

void scanRows(std::string_view file, const std::function<void(const ScannedRow&)>& take, const Progress& progress) {
    constexpr char tableLeaf = 0x0D;
    // The first page has only the schema.
    for (std::size_t first = pageSize; first + pageSize <= file.size(); first += pageSize) {
        progress.check();
        const std::string_view page = file.substr(first, pageSize);
        if (page.front() != tableLeaf)
            continue;
        const std::size_t rows = std::min<std::size_t>(bigEndianNumber(page.substr(3, 2)), pageSize / 2);
        for (std::size_t position = 0; position < rows; ++position)
            if (const std::optional<ScannedRow> row = rowOnLeaf(page, position, file))
                take(*row);
    }
}

} // namespace wayfold
