#include "engine/sources/parquet/cells.h"

#include "engine/core/error.h"
#include "engine/core/memory.h"
#include "engine/table/decoding.h"
#include "engine/table/limits.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>

namespace wayfold::parquet {
namespace {

constexpr std::int64_t billion = 1'000'000'000;

bool holdsBytes(const Field& field) {
    return field.physical == Physical::Bytes || field.physical == Physical::FixedBytes ||
           field.physical == Physical::Int96;
}

bool isSpelled(const Field& field) {
    using enum Field::Meaning;
    if (field.physical == Physical::Boolean || field.physical == Physical::Int96)
        return true;
    if (holdsBytes(field))
        return field.meaning != Decimal && field.meaning != HalfFloat;
    const bool isInteger = field.physical == Physical::Int32 || field.physical == Physical::Int64;
    return isInteger && (field.meaning == Date || field.meaning == Time || field.meaning == Timestamp);
}

/// An infinite value is missing, as in text files.
std::uint64_t cellOf(double value) {
    return std::bit_cast<std::uint64_t>(std::isfinite(value) ? value : missing);
}

double ofHalfFloat(std::uint64_t bits) {
    const int exponent = static_cast<int>(bits >> 10 & 31);
    const auto fraction = static_cast<double>(bits & 1023);
    const double size = exponent == 31  ? missing
                        : exponent == 0 ? std::ldexp(fraction, -24)
                                        : std::ldexp(1024 + fraction, exponent - 25);
    return (bits >> 15) != 0 ? -size : size;
}

std::string hexadecimal(std::string_view bytes) {
    std::string text;
    for (const unsigned char byte : bytes)
        for (const int half : {byte >> 4, byte & 15})
            text += "0123456789abcdef"[half];
    return text;
}

} // namespace

CellConverter::CellConverter(const Field& field)
    : field_(field), isText_(isSpelled(field)), decimalDivisor_(std::pow(10.0, field.scale)), timeCodes_(field) {}

void CellConverter::reserve(std::size_t rows) {
    const auto makeRoom = [rows](auto& values) {
        values.reserve(rows);
        preferLargePages(values.data(), rows * sizeof(values.front()));
    };
    if (isText_)
        makeRoom(codes_);
    else
        makeRoom(numbers_);
}

void CellConverter::restartAsText() {
    isText_ = true;
    lostDigits_ = false;
    Numbers().swap(numbers_);
}

std::uint64_t CellConverter::missingCell() const {
    return isText_ ? ~std::uint64_t{0} : cellOf(missing);
}

void CellConverter::decode(Encoding encoding, std::string_view bytes, std::span<std::uint64_t> cells) {
    if (holdsBytes(field_)) {
        decodeBytes(encoding, field_, bytes, cells, [this](std::string_view value) { return ofBytes(value); });
    } else {
        decodeNumbers(encoding, field_, bytes, cells);
        convertNumbers(cells);
    }
}

void CellConverter::convertNumbers(std::span<std::uint64_t> cells) {
    const auto convert = [cells](const auto& function) {
        for (std::uint64_t& cell : cells)
            cell = function(cell);
    };
    if (field_.physical == Physical::Double)
        convert([](std::uint64_t bits) { return cellOf(std::bit_cast<double>(bits)); });
    else if (field_.physical == Physical::Float)
        convert(
            [](std::uint64_t bits) { return cellOf(widened(std::bit_cast<float>(static_cast<std::uint32_t>(bits)))); });
    else if (field_.physical == Physical::Boolean)
        convert([this](std::uint64_t bit) { return ofText(bit != 0 ? "true" : "false"); });
    else
        convert([this](std::uint64_t bits) { return ofInteger(bits); });
}

std::uint64_t CellConverter::ofInteger(std::uint64_t bits) {
    const bool isShort = field_.physical == Physical::Int32;
    if (field_.meaning == Field::Meaning::Unsigned)
        return ofWhole(false, isShort ? static_cast<std::uint32_t>(bits) : bits);
    const std::int64_t value = isShort ? static_cast<std::int32_t>(bits) : static_cast<std::int64_t>(bits);
    if (field_.meaning == Field::Meaning::Date)
        return ofText(times_.date(value));
    if (field_.meaning == Field::Meaning::Time || field_.meaning == Field::Meaning::Timestamp)
        return static_cast<std::uint64_t>(std::int64_t{timeCodes_.codeOf(value)});
    const auto size = static_cast<std::uint64_t>(value);
    return ofWhole(value < 0, value < 0 ? 0 - size : size);
}

template <class Magnitude>
std::string CellConverter::spelledExactly(bool isNegative, Magnitude size) const {
    std::string digits;
    for (int place = 0; size > 0 || place <= field_.scale; ++place, size /= 10) {
        const auto digit = static_cast<char>('0' + static_cast<int>(size % 10));
        if (place == field_.scale && !digits.empty())
            digits += '.';
        if (place >= field_.scale || digit != '0' || !digits.empty())
            digits += digit;
    }
    digits += isNegative ? "-" : "";
    return {digits.rbegin(), digits.rend()};
}

template <class Magnitude>
std::uint64_t CellConverter::ofWhole(bool isNegative, const Magnitude& size) {
    if (isText_)
        return ofText(spelledExactly(isNegative, size));
    // As in text files, 15 digits or more make an id.
    constexpr std::int64_t shortestId = 100'000'000'000'000;
    if (size < shortestId) {
        const auto whole = static_cast<double>(static_cast<std::int64_t>(size));
        const double value = field_.scale == 0 ? whole : whole / decimalDivisor_;
        return cellOf(isNegative ? -value : value);
    }
    // Dividing would round twice, and turn 2363 with 18 decimals into 2363.0000000000005.
    const double value = parseNumber(spelledExactly(isNegative, size)).value_or(missing);
    lostDigits_ = lostDigits_ || std::abs(value) >= static_cast<double>(shortestId);
    return cellOf(value);
}

std::uint64_t CellConverter::ofBytes(std::string_view bytes) {
    ByteReader reader(bytes);
    if (field_.physical == Physical::Int96) {
        constexpr std::int64_t julianDayOf1970 = 2'440'588;
        const std::uint64_t nanoseconds = reader.fixed(8);
        const std::int64_t days = static_cast<std::int64_t>(reader.fixed(4)) - julianDayOf1970;
        return ofText(spelledMoment(field_, 86'400 * days + static_cast<std::int64_t>(nanoseconds / billion),
                                    static_cast<int>(nanoseconds % billion), times_));
    }
    if (field_.meaning == Field::Meaning::HalfFloat)
        return cellOf(ofHalfFloat(reader.fixed(2)));
    if (field_.meaning != Field::Meaning::Decimal)
        return isUtf8(bytes) ? ofText(bytes) : ofText(hexadecimal(bytes));
    // Two's complement, big-endian.
    expect(!bytes.empty());
    const bool isNegative = (bytes.front() & 0x80) != 0;
    boost::multiprecision::uint128_t size = 0;
    for (const unsigned char byte : bytes) {
        if (size >> 120 != 0)
            throw InputError(tr("Column “%1” holds a decimal of more than 38 digits.").arg(field_.name));
        size = size << 8 | (isNegative ? 0xFF - byte : byte);
    }
    size += isNegative ? 1 : 0;
    return ofWhole(isNegative, size);
}

std::uint64_t CellConverter::ofText(std::string_view text) {
    textBytes_ += text.size();
    if (text.size() > limits::cellBytes || textBytes_ > limits::unpackedBytes / 4)
        throw InputError(tr("Column “%1” holds a text of more than %2 bytes, or more than 2 GiB of text.")
                             .arg(field_.name, limits::cellBytes));
    return static_cast<std::uint64_t>(std::int64_t{texts_.codeOf(trimmed(text))});
}

void CellConverter::append(std::span<const std::uint64_t> cells) {
    if (isText_) {
        codes_.insert(codes_.end(), cells.begin(), cells.end());
        return;
    }
    numbers_.resize(numbers_.size() + cells.size());
    std::transform(cells.begin(), cells.end(), numbers_.end() - std::ssize(cells),
                   [](std::uint64_t bits) { return std::bit_cast<double>(bits); });
}

Column CellConverter::finish() {
    Strings levels = timeCodes_.levels.empty() ? texts_.finish().levels : std::move(timeCodes_.levels);
    return isText_ ? Column::ofCategories(field_.name, {std::move(codes_), std::move(levels)})
                   : Column::ofNumbers(field_.name, std::move(numbers_));
}

} // namespace wayfold::parquet
