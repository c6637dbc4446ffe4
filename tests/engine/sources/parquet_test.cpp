#include "engine/core/error.h"
#include "engine/result/result.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "engine/sources/csv_records.h"
#include "engine/sources/data_files.h"
#include "engine/sources/parquet/encodings.h"
#include "engine/sources/parquet_reader.h"
#include "engine/table/decoding.h"
#include "engine/table/number_parsing.h"
#include "tests/support/parquet_writer.h"
#include "tests/support/support.h"

#include <bit>

namespace wayfold::test {
namespace {

using Stored = ParquetColumn::Type;

std::string parquetOfAllTypes(std::size_t groupRows) {
    const auto real = [](double value) { return std::bit_cast<std::int64_t>(value); };
    return toParquet({{"count", Stored::Integer, {3, std::nullopt, -7}},
                      {"km", Stored::Real, {real(1.5), real(infinity), real(-0.25)}},
                      {"mode", Stored::Text, {1, 0, std::nullopt}, {"bus", "vélo"}},
                      {"day", Stored::Date, {0, 19'782, -1}},
                      {"local", Stored::Microseconds, {1'709'251'199'500'000, -1'000'000, std::nullopt}},
                      {"utc", Stored::UtcMilliseconds, {0, 86'400'000, 1}},
                      {"fare", Stored::Cents, {1999, -5, 0}},
                      {"journey", Stored::Integer, {5, 9'007'199'254'740'993, 7}}},
                     groupRows);
}

TEST(Parquet, EachTypeIsReadAsItWouldBeWritten) {
    for (const std::size_t groupRows : {1, 2, 3}) {
        const Table table = parseParquet(parquetOfAllTypes(groupRows)).table;
        const auto cells = [&](const char* name) { return textsOf(table.column(name)); };
        EXPECT_THAT(cells("count"), ElementsAre("3", "", "-7"));
        EXPECT_THAT(cells("km"), ElementsAre("1.5", "", "-0.25"));
        EXPECT_THAT(cells("mode"), ElementsAre("vélo", "bus", ""));
        EXPECT_THAT(cells("day"), ElementsAre("1970-01-01", "2024-02-29", "1969-12-31"));
        EXPECT_THAT(cells("local"), ElementsAre("2024-02-29 23:59:59.5", "1969-12-31 23:59:59", ""));
        EXPECT_THAT(cells("utc"),
                    ElementsAre("1970-01-01 00:00:00Z", "1970-01-02 00:00:00Z", "1970-01-01 00:00:00.001Z"));
        EXPECT_THAT(cells("fare"), ElementsAre("19.99", "-0.05", "0"));
        EXPECT_THAT(cells("journey"), ElementsAre("5", "9007199254740993", "7"));
        EXPECT_TRUE(table.column("count").isNumber());
    }
}

TEST(Parquet, TheEncodingsGiveTheValuesOfTheirDefinitions) {
    using namespace std::string_literals;
    using parquet::Encoding;
    std::vector<std::uint64_t> values(10);
    parquet::decodeRuns("\x04\x05\x03\x88\xC6\xFA", 3, values);
    EXPECT_THAT(values, ElementsAre(5, 5, 0, 1, 2, 3, 4, 5, 6, 7));

    // 7, then the least difference −2 plus 0, 0, 0, 3, 3, 3, 3.
    const parquet::Field whole{.physical = parquet::Physical::Int32, .bytes = 4};
    values.resize(8);
    parquet::decodeNumbers(Encoding::Deltas, whole, "\x08\x01\x08\x0E\x03\x02\xC0\x3F", values);
    EXPECT_THAT(values, ElementsAre(7, 5, 3, 1, 2, 3, 4, 5));
    values.resize(2);
    parquet::decodeNumbers(Encoding::SplitStreams, whole, "\x01\x02\x01\0\0\0\0\x01"s, values);
    EXPECT_THAT(values, ElementsAre(257, 0x01000002));

    // The prefixes 0 and 2, and the suffixes "axis" and "le".
    Strings words;
    parquet::decodeBytes(Encoding::DeltaStrings, {.physical = parquet::Physical::Bytes},
                         "\x08\x01\x02\0\x04\0"s + "\x08\x01\x02\x08\x03\0"s + "axisle", values,
                         [&](std::string_view word) { return words.emplace_back(word).size(); });
    EXPECT_THAT(words, ElementsAre("axis", "axle"));
}

TEST(Parquet, EveryCutIsRefusedAndNoChangedByteCrashes) {
    const std::string whole = parquetOfAllTypes(2);
    int refused = 0;
    for (std::size_t at = 0; at < whole.size(); ++at) {
        EXPECT_THAT(errorOf([&] { parseParquet(whole.substr(0, at)); }), HasSubstr("damaged"));
        std::string changed = whole;
        changed[at] = static_cast<char>(~changed[at]);
        refused += errorOf([&] { parseParquet(changed); }) != "no error" ? 1 : 0;
    }
    EXPECT_GT(refused, whole.size() / 2);
}

TEST(Parquet, TooManyRowsAreRefusedFromTheFooter) {
    using namespace std::string_literals;
    const std::string footer = "\x29\x1C\0\x16\x80\x80\x80\x80\x40\0"s; // One schema element, and 2^33 rows.
    EXPECT_THAT(errorOf([&] { parseParquet("PAR1" + footer + "\x0A\0\0\0PAR1"s); }), HasSubstr("rows"));
}

TEST(Parquet, OnlyTheMentionedColumnsAreRead) {
    EXPECT_THAT(parseParquet(parquetOfAllTypes(3), {.mentioned = "fare / km"}).table.names(),
                ElementsAre("km", "fare"));
}

TEST(Parquet, ItStandsBelowTextFilesAndTakesAskedTypes) {
    const ScratchFolder folder;
    const std::vector files = {folder.write("a.parquet", toParquet({{"zone", Stored::Integer, {4}}})),
                               folder.write("b.csv", "zone\n5\n")};
    const Table table = readData(files, {.types = Value::map({{"zone", "text"}})}, JobPool(1), Progress()).table;
    EXPECT_THAT(table.column("zone").levels(), ElementsAre("4", "5"));
    EXPECT_EQ(table.where(0), "a.parquet, line 1");
}

TEST_F(Reference, EachParquetTestFileEqualsItsExpectedTable) {
    int files = 0;
    for (const auto& entry : std::filesystem::directory_iterator(referenceFolder() / "data/formats/parquet")) {
        if (entry.path().extension() != ".parquet")
            continue;
        SCOPED_TRACE(entry.path().filename());
        ++files;
        const LoadedTable read = parseParquet(readFile(entry.path()));
        const std::string text =
            decodeText(readFile(Path(entry.path()).replace_extension(".csv.gz")), "UTF-8", Progress()).text;
        CsvRecords expected(text, ',');
        ASSERT_TRUE(expected.next());
        const Strings names(expected.cells().begin(), expected.cells().end());
        int row = 0;
        for (; expected.next(); ++row) {
            for (std::size_t i = 0; i < names.size(); ++i) {
                const Column* column = read.table.find(names[i]);
                const std::string cell(expected.cells()[i]);
                if (!column) {
                    EXPECT_THAT(messagesOf(read.health), Contains(HasSubstr("“" + names[i] + "”")));
                } else if (column->isNumber() && !cell.empty()) {
                    ASSERT_EQ(column->numbers().at(row), parseNumber(cell)) << names[i] << row;
                } else {
                    ASSERT_LT(row, column->size());
                    ASSERT_EQ(column->text(row), cell) << names[i] << row;
                }
            }
        }
        EXPECT_EQ(read.table.rowCount(), read.table.columns().empty() ? 0 : row);
    }
    EXPECT_EQ(files, 22);
}

TEST_F(Reference, SwissmetroGivesOneLikelihoodInEveryFormat) {
    for (const std::string ending : {"parquet", "dta", "sav"}) {
        Study study = loadStudy(referenceFolder() / "studies/swissmetro.toml");
        study.set("data.files", Value::list({"../data/formats/swissmetro." + ending}));
        EXPECT_NEAR(runStudy(study).score("mnl", "train", "all", "log_likelihood"), -5331.252, 0.001) << ending;
        study.set("choice.chosen", "CHOISE");
        EXPECT_THAT(errorOf([&] { runStudy(study); }), HasSubstr("nearest name is “CHOICE”"));
    }
}

} // namespace
} // namespace wayfold::test
