#pragma once

#include "engine/sources/parquet/encodings.h"
#include "engine/sources/parquet/time_codes.h"
#include "engine/sources/stored_values.h"
#include "engine/table/column.h"

namespace wayfold::parquet {

/// Turns a column's stored values into cells of 64 bits, and those into a column. A cell is the bits of a double, or
/// the code of a text.
class CellConverter {
public:
    explicit CellConverter(const Field& field);

    /// Throws InputError.
    void decode(Encoding encoding, std::string_view bytes, std::span<std::uint64_t> cells);
    /// Appends the cells of a page to the column.
    void append(std::span<const std::uint64_t> cells);
    std::uint64_t missingCell() const;
    /// Some whole number had too many digits for a double, so the column must be read again as text.
    bool lostDigits() const { return lostDigits_; }
    /// Starts again, and spells whole numbers.
    void restartAsText();
    void reserve(std::size_t rows);
    Column finish();

private:
    void convertNumbers(std::span<std::uint64_t> cells);
    std::uint64_t ofInteger(std::uint64_t bits);
    std::uint64_t ofBytes(std::string_view bytes);
    /// A Magnitude is a whole number without its sign, of 64 or 128 bits.
    template <class Magnitude>
    std::uint64_t ofWhole(bool isNegative, const Magnitude& size);
    /// With the point of a decimal, and no zeros at the end of its fraction.
    template <class Magnitude>
    std::string spelledExactly(bool isNegative, Magnitude size) const;
    std::uint64_t ofText(std::string_view text);

    const Field& field_;
    bool isText_;
    bool lostDigits_ = false;
    double decimalDivisor_;
    std::size_t textBytes_ = 0;
    TimeCodes timeCodes_;
    TimeSpeller times_;
    CategoryBuilder texts_;
    std::vector<int> codes_;
    Numbers numbers_;
};

} // namespace wayfold::parquet
