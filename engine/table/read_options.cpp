#include "engine/table/read_options.h"

namespace wayfold {

void describeLayer(Binder& binder, std::string& layer) {
    binder.add("layer", layer, tr("Layer"), tr("Of a GeoPackage or zip file with several."))
        .whenEmpty(tr("The only one"))
        .advanced();
}

void ReadOptions::describe(Binder& binder) {
    binder.add("encoding", encoding, tr("Encoding"), tr("How letters are stored, such as UTF-8 or windows-1252."))
        .whenEmpty(tr("Detect"))
        .advanced();
    binder
        .add("separator", separator, tr("Separator"), tr("The character between cells."),
             {{"detect", tr("Detect")},
              {"comma", tr("Comma")},
              {"semicolon", tr("Semicolon")},
              {"tab", tr("Tab")},
              {"bar", tr("Vertical bar")}})
        .advanced();
    binder
        .add("decimal", decimal, tr("Decimal mark"), tr("Decides whether 1,234 is about one or about a thousand."),
             {{"detect", tr("Detect")}, {"point", tr("Point (1.5)")}, {"comma", tr("Comma (1,5)")}})
        .advanced();
    binder.add("header_line", headerLine, tr("Header line"), tr("The line that names the columns; 0 detects it."))
        .range(0, 100'000)
        .whenEmpty(tr("Detect"))
        .advanced();
    binder
        .add(
            "header_rows", headerRows, tr("Rows of the header"),
            tr("With 2, a heading such as a year spans the columns below it, which get names such as “2023 / petrol”."))
        .range(1, 2)
        .advanced();
    binder.add("sheet", sheet, tr("Sheet"), tr("Of a workbook.")).whenEmpty(tr("The first with a table")).advanced();
    describeLayer(binder, layer);
    binder.add("lookup", lookups, tr("Zone lookup"), tr("Of an OMX file with several: the one that names the zones."))
        .whenEmpty(tr("The only one"))
        .advanced();
    binder.add("types", types, tr("Column types"), tr("Columns to read as “number” or as “text”."))
        .as(ParameterType::NamedTexts)
        .advanced();
}

std::string SourceFile::formatSummary() const {
    if (!format.empty())
        return format;
    if (encoding.empty()) // Not a text file.
        return tr("A binary format");
    const Strings separators = {"", tr("separated by commas"), tr("separated by semicolons"), tr("separated by tabs"),
                                tr("separated by vertical bars")};
    return joined({encoding, separators[static_cast<int>(separator)],
                   decimal == DecimalMark::Comma ? tr("decimal comma") : tr("decimal point"),
                   tr("header on line %1").arg(headerLine)});
}

} // namespace wayfold
