#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace wayfold {

/// Cuts delimited text into records of trimmed cells. Takes CR, LF and CRLF, and quotes as in RFC 4180.
class CsvRecords {
public:
    CsvRecords(std::string_view text, char separator) : text_(text), separator_(separator) {}

    /// Moves to the next record; false at the end. Throws InputError for a quote that never closes.
    bool next();
    /// Valid until the next call of next().
    const std::vector<std::string_view>& cells() const { return cells_; }
    /// Where the record starts, from 1.
    int line() const { return line_; }
    bool endsInLineBreak() const { return endsInLineBreak_; }
    double fractionRead() const { return static_cast<double>(position_) / static_cast<double>(text_.size()); }

private:
    std::string_view readPlain();
    std::string_view readQuoted();

    std::string_view text_;
    char separator_;
    std::size_t position_ = 0;
    int line_ = 0;
    int nextLine_ = 1;
    bool endsInLineBreak_ = false;
    std::vector<std::string_view> cells_;
    std::deque<std::string> unescaped_;
};

/// What a `sep=` line says, else the separator that cuts the first records most evenly.
char detectSeparator(std::string_view text);
/// The line of the first record that is about as full as the table: titles and notes above it are passed over.
int detectHeaderLine(std::string_view text, char separator);

} // namespace wayfold
