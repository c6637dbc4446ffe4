#include "tests/support/parquet_writer.h"

#include <algorithm>
#include <bit>
#include <snappy.h>
#include <span>
#include <unordered_map>

namespace wayfold::test {
namespace {

using Type = ParquetColumn::Type;
using Cells = std::span<const std::optional<std::int64_t>>;

std::string varint(std::uint64_t value) {
    std::string bytes;
    for (; value >= 0x80; value >>= 7)
        bytes += static_cast<char>(value | 0x80);
    return bytes + static_cast<char>(value);
}

std::string littleEndian(std::uint64_t value, std::size_t bytes) {
    return {reinterpret_cast<const char*>(&value), bytes};
}

/// In Thrift's compact protocol. Fields come in rising order, at most 15 apart.
class Struct {
public:
    Struct& number(int id, std::int64_t value) { return field(id, 6, varint(2 * value)); }
    Struct& flag(int id, bool value) { return field(id, value ? 1 : 2, {}); }
    Struct& text(int id, const std::string& value) { return field(id, 8, varint(value.size()) + value); }
    Struct& inner(int id, const Struct& value) { return field(id, 12, value.bytes()); }

    Struct& list(int id, const std::vector<Struct>& items) {
        std::string all = "\xFC" + varint(items.size());
        for (const Struct& item : items)
            all += item.bytes();
        return field(id, 9, all);
    }

    std::string bytes() const { return bytes_ + '\0'; }

private:
    Struct& field(int id, int type, const std::string& value) {
        bytes_ += static_cast<char>((id - lastId_) << 4 | type) + value;
        lastId_ = id;
        return *this;
    }

    std::string bytes_;
    int lastId_ = 0;
};

Struct elementOf(const ParquetColumn& column) {
    const int physical = column.type == Type::Real   ? 5
                         : column.type == Type::Text ? 6
                         : column.type == Type::Date ? 1
                                                     : 2;
    Struct element = Struct().number(1, physical).number(3, 1).text(4, column.name);
    if (column.type == Type::Date)
        element.number(6, 6);
    if (column.type == Type::Cents)
        element.number(6, 5).number(7, 2);
    if (const bool isUtc = column.type == Type::UtcMilliseconds; isUtc || column.type == Type::Microseconds)
        element.inner(10, Struct().inner(8, Struct().flag(1, isUtc).inner(2, Struct().inner(isUtc ? 1 : 2, {}))));
    return element;
}

std::string plain(const ParquetColumn& column, std::int64_t cell) {
    return column.type == Type::Text ? littleEndian(column.texts[cell].size(), 4) + column.texts[cell]
                                     : littleEndian(cell, column.type == Type::Date ? 4 : 8);
}

std::string packedRun(const std::vector<std::size_t>& values, int width) {
    const std::size_t groups = (values.size() + 7) / 8;
    std::string bits(groups * width, '\0');
    for (std::size_t bit = 0; bit < values.size() * width; ++bit)
        bits[bit / 8] = static_cast<char>(bits[bit / 8] | (values[bit / width] >> bit % width & 1) << bit % 8);
    return varint(2 * groups + 1) + bits;
}

std::string page(int type, int headerId, const Struct& header, const std::string& content) {
    std::string packed;
    snappy::Compress(content.data(), content.size(), &packed);
    return Struct()
               .number(1, type)
               .number(2, std::ssize(content))
               .number(3, std::ssize(packed))
               .inner(headerId, header)
               .bytes() +
           packed;
}

void writeChunk(const ParquetColumn& column, Cells cells, std::string& file) {
    constexpr std::size_t pageRows = 20'000;
    std::unordered_map<std::int64_t, std::size_t> positions;
    std::string dictionary;
    std::string pages;
    for (; !cells.empty(); cells = cells.subspan(std::min(pageRows, cells.size()))) {
        const bool usesDictionary = dictionary.size() < 1 << 20;
        std::vector<std::size_t> levels;
        std::vector<std::size_t> found;
        std::string values;
        for (const auto& cell : cells.first(std::min(pageRows, cells.size()))) {
            levels.push_back(cell ? 1 : 0);
            if (cell && usesDictionary) {
                const auto [entry, isNew] = positions.try_emplace(*cell, positions.size());
                found.push_back(entry->second);
                dictionary += isNew ? plain(column, *cell) : "";
            } else if (cell) {
                values += plain(column, *cell);
            }
        }
        if (const auto width = static_cast<int>(std::bit_width(positions.size())); usesDictionary)
            values = static_cast<char>(width) + packedRun(found, width);
        const std::string runs = packedRun(levels, 1);
        pages += page(0, 5, Struct().number(1, std::ssize(levels)).number(2, usesDictionary ? 8 : 0).number(3, 3),
                      littleEndian(runs.size(), 4).append(runs).append(values));
    }
    file += page(2, 7, Struct().number(1, std::ssize(positions)), dictionary) + pages;
}

} // namespace

std::string toParquet(const std::vector<ParquetColumn>& columns, std::size_t groupRows) {
    const std::size_t rows = columns.front().cells.size();
    std::vector schema = {Struct().text(4, "schema").number(5, std::ssize(columns))};
    for (const ParquetColumn& column : columns)
        schema.push_back(elementOf(column));
    std::string file = "PAR1";
    std::vector<Struct> groups;
    for (std::size_t first = 0; first < rows; first += groupRows) {
        const std::size_t count = std::min(groupRows, rows - first);
        std::vector<Struct> chunks;
        for (const ParquetColumn& column : columns) {
            constexpr int snappyCodec = 1;
            chunks.push_back(Struct().inner(3, Struct().number(4, snappyCodec).number(9, std::ssize(file))));
            writeChunk(column, std::span(column.cells).subspan(first, count), file);
        }
        groups.push_back(Struct().list(1, chunks).number(3, static_cast<std::int64_t>(count)));
    }
    const std::string footer =
        Struct().list(2, schema).number(3, static_cast<std::int64_t>(rows)).list(4, groups).bytes();
    return file + footer + littleEndian(footer.size(), 4) + "PAR1";
}

} // namespace wayfold::test
