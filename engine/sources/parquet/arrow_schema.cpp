#include "engine/sources/parquet/arrow_schema.h"

#include "engine/sources/parquet/bytes.h"

#include <cstdint>

namespace wayfold::parquet {
namespace {

std::string fromBase64(std::string_view text) {
    constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string bytes;
    std::uint32_t bits = 0;
    int pending = 0;
    for (const char letter : text) {
        const std::size_t value = alphabet.find(letter);
        if (value == std::string_view::npos)
            continue;
        bits = (bits & 0xFF) << 6 | static_cast<std::uint32_t>(value);
        pending += 6;
        if (pending >= 8) {
            pending -= 8;
            bytes += static_cast<char>(bits >> pending);
        }
    }
    return bytes;
}

/// A table of FlatBuffers, whose members are known by their position in its definition.
class FlatTable {
public:
    /// The table that the offset at `pointer` leads to.
    FlatTable(std::string_view buffer, std::size_t pointer) : buffer_(buffer), start_(followed(pointer)) {}

    std::uint64_t number(std::size_t member, std::size_t bytes, std::uint64_t fallback) const {
        return placeOf(member) == 0 ? fallback : numberAt(placeOf(member), bytes);
    }

    FlatTable table(std::size_t member) const {
        expect(placeOf(member) != 0);
        return {buffer_, placeOf(member)};
    }

    std::string text(std::size_t member) const {
        if (placeOf(member) == 0)
            return {};
        ByteReader text = from(followed(placeOf(member)));
        const std::size_t length = text.fixed(4);
        return std::string(text.take(length));
    }

    std::vector<FlatTable> tables(std::size_t member) const {
        if (placeOf(member) == 0)
            return {};
        const std::size_t list = followed(placeOf(member));
        const std::size_t count = numberAt(list, 4);
        expect(count <= buffer_.size() / 4);
        std::vector<FlatTable> items;
        items.reserve(count);
        for (std::size_t i = 1; i <= count; ++i)
            items.emplace_back(buffer_, list + 4 * i);
        return items;
    }

private:
    ByteReader from(std::size_t place) const {
        expect(place <= buffer_.size());
        return ByteReader(buffer_.substr(place));
    }
    std::uint64_t numberAt(std::size_t place, std::size_t bytes) const { return from(place).fixed(bytes); }
    std::size_t followed(std::size_t pointer) const { return pointer + numberAt(pointer, 4); }

    /// 0 for a member that is left out.
    std::size_t placeOf(std::size_t member) const {
        const std::size_t layout = start_ - static_cast<std::int32_t>(numberAt(start_, 4));
        const std::size_t entry = 4 + 2 * member;
        const std::size_t offset = entry < numberAt(layout, 2) ? numberAt(layout + entry, 2) : 0;
        return offset == 0 ? 0 : start_ + offset;
    }

    std::string_view buffer_;
    std::size_t start_;
};

} // namespace

// The members and the numbers of the types are those of Arrow's Message.fbs and Schema.fbs.
std::vector<ArrowTime> timesInArrowSchema(std::string_view base64) {
    constexpr std::uint64_t timestamp = 10;
    constexpr std::uint64_t duration = 18;
    constexpr std::uint64_t milliseconds = 1;
    const std::string bytes = fromBase64(base64);
    ByteReader framed(bytes);
    if (framed.fixed(4) == 0xFFFF'FFFF) // Since Arrow 0.15, this marker comes before the length.
        framed.take(4);
    const FlatTable schema = FlatTable(framed.rest(), 0).table(2);
    std::vector<ArrowTime> times;
    for (const FlatTable& field : schema.tables(1)) {
        const std::uint64_t type = field.number(2, 1, 0);
        if (type == timestamp) {
            times.push_back({.column = field.text(0), .zone = field.table(3).text(1)});
        } else if (type == duration) {
            const std::uint64_t unit = field.table(3).number(0, 2, milliseconds);
            expect(unit <= 3);
            times.push_back({.column = field.text(0), .isDuration = true, .digits = 3 * static_cast<int>(unit)});
        }
    }
    return times;
}

} // namespace wayfold::parquet
