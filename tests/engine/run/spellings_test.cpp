#include "engine/run/studies.h"
#include "engine/sources/data_files.h"
#include "engine/table/csv_writer.h"
#include "engine/table/size_check.h"
#include "engine/table/time_parsing.h"
#include "tests/support/project_support.h"
#include "tests/support/support.h"

#include <algorithm>
#include <functional>
#include <map>

namespace wayfold::test {
namespace {

struct Dialect {
    char separator = ',';
    std::string lineEnd = "\n";
    /// From a cell's plain text, and whether it is a number.
    std::function<std::string(std::string, bool)> cell = [](const std::string& text, bool /*isNumber*/) {
        return text;
    };
    std::string above;
};

std::string spelledIn(const Dialect& dialect, const Table& table) {
    std::string text = dialect.above;
    for (int row = -1; row < table.rowCount(); ++row) {
        Strings cells;
        for (const Column& column : table.columns())
            cells.push_back(row < 0 ? dialect.cell(column.name(), false)
                                    : dialect.cell(column.text(row), column.isNumber()));
        text += joined(cells, std::string(1, dialect.separator)) + dialect.lineEnd;
    }
    return text;
}

std::string withComma(std::string text, bool isNumber) {
    std::replace(text.begin(), text.end(), isNumber ? '.' : ',', ',');
    return text;
}

/// Rewrites a cell that starts with an ISO date, from its year, month, day and the rest.
auto datesAs(const std::function<std::string(const std::string&, const std::string&, const std::string&,
                                             const std::string&)>& spell) {
    return [spell](const std::string& text, bool /*isNumber*/) {
        return text.size() >= 10 && text[4] == '-' && text[7] == '-'
                   ? spell(text.substr(0, 4), text.substr(5, 2), text.substr(8, 2), text.substr(10))
                   : text;
    };
}

std::map<std::string, std::string> textSpellings(const Table& table) {
    using Text = const std::string&;
    const std::string plain = toCsv(table);
    std::string utf16 = "\xFF\xFE";
    for (const char letter : spelledIn({'\t', "\r\n"}, table))
        utf16 += {letter, '\0'};
    Table wider = table;
    wider.put(Column::ofTexts("remark", Strings(table.rowCount(), "caf\xE9")));
    return {
        {"bom", "\xEF\xBB\xBF" + plain},
        {"utf16", utf16},
        {"code page", toCsv(wider)},
        {"cr", spelledIn({.lineEnd = "\r"}, table)},
        {"decimal comma", spelledIn({';', "\r\n", withComma, "sep=;\r\n"}, table)},
        {"titles, spaces and empty rows",
         spelledIn({',', ",\n\n", [](Text text, bool /*isNumber*/) { return " " + text + " "; }, "Export of today\n\n"},
                   table)},
        {"capitals", spelledIn({.cell =
                                    [&](std::string text, bool /*isNumber*/) {
                                        if (table.find(text))
                                            std::transform(text.begin(), text.end(), text.begin(),
                                                           [](unsigned char letter) { return std::toupper(letter); });
                                        return text;
                                    }},
                               table)},
        {"missing marks",
         spelledIn({.cell = [](Text text, bool /*isNumber*/) { return text.empty() ? "#N/A" : text; }}, table)},
        {"whole numbers with a point",
         spelledIn({.cell = [](Text text, bool isNumber) { return isNumber && text.size() == 1 ? text + ".0" : text; }},
                   table)},
        {"day first",
         spelledIn({.cell = datesAs([](Text y, Text m, Text d, Text rest) { return d + "." + m + "." + y + rest; })},
                   table)},
        {"month names",
         spelledIn({.cell = datesAs([](Text y, Text m, Text d, Text rest) {
                        return d + " " +
                               std::string("JanFebMarAprMayJunJulAugSepOctNovDec").substr(3 * (std::stoul(m) - 1), 3) +
                               " " + y + rest;
                    })},
                   table)},
        {"offsets", spelledIn({.cell = datesAs([](Text y, Text m, Text d, Text rest) {
                                   return y + "-" + m + "-" + d +
                                          (rest.empty() ? "" : "T" + rest.substr(1) + ":00+01:00");
                               })},
                              table)},
        {"serials", spelledIn({.cell = datesAs([](Text y, Text m, Text d, Text rest) {
                                   return exactNumber(
                                       parseMoment(y + "-" + m + "-" + d + rest, Expecting::Date)->local() /
                                           secondsPerDay +
                                       25569);
                               })},
                              table)}};
}

class Spellings : public testing::TestWithParam<const char*> {};

TEST_P(Spellings, AllGiveTheSameScores) {
    const ScratchFolder folder;
    const SampleStudy sample = quickSample(GetParam());
    Study study = loadStudy(writeSample(sample, folder.path()));
    const Numbers expected = runStudy(study).table("scores").table.numbers("value");
    std::vector<Path> files;
    for (const auto& [name, bytes] : textSpellings(sample.table))
        files.push_back(folder.write(name + ".csv", bytes));
    for (const char* name : {"data.xlsx", "data.ods"})
        writeWorkbook(sample.table, files.emplace_back(folder.path() / name));
    for (const char* name : {"data.zip", "data.csv.gz"})
        writePacked(toCsv(sample.table), files.emplace_back(folder.path() / name));
    for (const Path& file : files) {
        study.set("data.files", Value::list({file.string()}));
        Numbers scores;
        EXPECT_EQ(errorOf([&] { scores = runStudy(study).table("scores").table.numbers("value"); }), "no error")
            << file.filename();
        EXPECT_TRUE(testing::Value(scores, Pointwise(testing::NanSensitiveDoubleNear(1e-9), expected)))
            << file.filename();
    }
}

TEST_P(Spellings, TooFewRowsGetAClearError) {
    SampleStudy sample = quickSample(GetParam());
    sample.table = sample.table.select({0, 1});
    const ScratchFolder folder;
    EXPECT_THAT(errorOf([&] { runStudy(loadStudy(writeSample(sample, folder.path()))); }), HasSubstr("at least"));
}

INSTANTIATE_TEST_SUITE_P(Kinds, Spellings, testing::Values("choice", "delay", "zones", "speed", "shares"),
                         [](const auto& info) { return info.param; });

TEST(Containers, DamagedOnesAndUnknownSheetsAreNamed) {
    const ScratchFolder folder;
    const Table table = tableOf("id,x\n007,0.435\n1E5,\n");
    const auto read = [&](const Path& file, const std::string& sheet = {}) {
        return readData({file}, {.sheet = sheet}, JobPool(), Progress()).table;
    };
    writeWorkbook(table, folder.path() / "a.xlsx");
    writePacked(toCsv(quickSample("choice").table), folder.path() / "a.zip");
    EXPECT_EQ(toCsv(read(folder.path() / "a.xlsx", "data")), toCsv(table));
    EXPECT_THAT(errorOf([&] { read(folder.path() / "a.xlsx", "Notes"); }), HasSubstr("It has “Data”"));
    for (const std::string name : {"a.xlsx", "a.zip"}) {
        std::string bytes = readFile(folder.path() / name);
        EXPECT_THAT(errorOf([&] { read(folder.write("cut " + name, bytes.substr(0, bytes.size() / 2))); }),
                    HasSubstr("damaged"));
    }
    std::string bytes = readFile(folder.path() / "a.zip");
    bytes[bytes.size() / 2] ^= 1;
    EXPECT_THAT(errorOf([&] { read(folder.write("bent.zip", bytes)); }), HasSubstr("damaged"));
}

TEST(Containers, ACoverSheetIsPassedOverUnlessItIsNamed) {
    const ScratchFolder folder;
    const Table table = tableOf("id,x\na,1\nb,2\n");
    for (const std::string name : {"a.xlsx", "a.ods"}) {
        writeWorkbook(table, folder.path() / name, "Exported on Monday");
        const auto read = [&](const std::string& sheet) {
            return toCsv(readData({folder.path() / name}, {.sheet = sheet}, JobPool(), Progress()).table);
        };
        EXPECT_EQ(read(""), toCsv(table));
        EXPECT_THAT(read("Cover"), HasSubstr("Exported on Monday"));
    }
}

TEST(Limits, RowsCellsAndEndlessLinesAreRefusedAsTheyStreamBy) {
    for (const auto& [letter, limit] :
         {std::pair{'\n', "50,000,000 rows"}, {'\r', "50,000,000 rows"}, {'x', "100,000,000 bytes"}}) {
        EXPECT_THAT(errorOf([letter = letter] {
                        SizeCheck check;
                        for (const std::string block(1'000'000, letter); check.bytes() < 200'000'000;)
                            check.add(block);
                    }),
                    HasSubstr(limit));
    }
    std::string sparse;
    for (int column = 0; column < 15'000; ++column)
        sparse += "c" + std::to_string(column) + ",";
    for (int row = 0; row < 200'000; ++row)
        sparse += "\n1";
    EXPECT_THAT(errorOf([&] { parseTable(sparse, "t.csv", {.separator = Separator::Comma, .headerLine = 1}); }),
                HasSubstr("2,000,000,000 cells"));
}

} // namespace
} // namespace wayfold::test
