#include "engine/table/csv_writer.h"

#include "engine/table/number_parsing.h"

namespace wayfold {
namespace {

void appendText(std::string& csv, const std::string& text) {
    const bool formula = text.find_first_of("=+-@\t\r") == 0 && (text.front() != '-' || !parseNumber(text));
    const bool quoted = text.find_first_of(",;\t\"\r\n") != std::string::npos;
    const std::string cell = formula ? "'" + text : text;
    csv += quoted ? enclosed(cell, '"') : cell;
}

} // namespace

std::string enclosed(std::string_view text, char quote) {
    std::string quoted(1, quote);
    for (const char c : text)
        quoted.append(c == quote ? 2 : 1, c);
    return quoted + quote;
}

std::string toCsv(const Table& table) {
    std::string csv;
    if (table.columns().empty())
        return csv;
    for (const Column& column : table.columns()) {
        appendText(csv, column.name());
        csv += ',';
    }
    csv.back() = '\n';
    for (int row = 0; row < table.rowCount(); ++row) {
        for (const Column& column : table.columns()) {
            if (column.isNumber() && !column.isMissing(row))
                csv += exactNumber(column.numbers()[row]);
            else
                appendText(csv, column.text(row));
            csv += ',';
        }
        csv.back() = '\n';
    }
    return csv;
}

} // namespace wayfold
