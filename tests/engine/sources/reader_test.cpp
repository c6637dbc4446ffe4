#include "engine/sources/text_reader.h"
#include "engine/table/csv_writer.h"
#include "tests/support/support.h"

#include <zlib.h>

namespace wayfold::test {
namespace {

const std::string clean = "town,km,trips\nZürich,0.435,1200\nGenève,12.5,7\n";

std::string gzipped(const std::string& text) {
    const ScratchFolder folder;
    const Path path = folder.path() / "packed.gz";
    gzFile file = gzopen(path.c_str(), "wb");
    gzwrite(file, text.data(), static_cast<unsigned>(text.size()));
    gzclose(file);
    return readFile(path);
}

std::string utf16(std::u16string_view text, bool bigEndian) {
    std::string bytes;
    for (const char16_t unit : text)
        for (const int shift : {bigEndian ? 8 : 0, bigEndian ? 0 : 8})
            bytes += static_cast<char>(unit >> shift);
    return bytes;
}

TEST(Reader, ReadsEverySpellingTheSame) {
    const std::u16string wide = u"town\tkm\ttrips\r\nZürich\t0.435\t1200\r\nGenève\t12.5\t7\r\n";
    const Strings spellings = {
        clean,
        "\xEF\xBB\xBF" + clean,
        gzipped(clean),
        gzipped(clean.substr(0, 20)) + gzipped(clean.substr(20)),
        utf16(u"\uFEFF" + wide, false),
        utf16(u"\uFEFF" + wide, true),
        utf16(wide, false),
        "town,km,trips\rZ\xFCrich,0.435,1200\rGen\xE8ve,12.5,7",
        "town;km;trips\r\nZürich;0,435;1.200\r\nGenève;12,5;7\r\n",
        "sep=|\ntown|km|trips\nZürich|0.435|1200\nGenève|12.5|7\n",
        "Trips by town,,\nExported in May\n\ntown,km,trips\n,,\nZürich,0.435,1200\n\nGenève,12.5,7\n\n",
        " town , km ,\"trips\",\n \"Zürich\" , 0.435 ,\"1,200\",\nGenève\u00A0,+1.25e1,7,\n",
        "town,km,trips\nZürich,0.435,1200\ntown,km,trips\nGenève,12.5,7\n",
    };
    for (const std::string& bytes : spellings)
        EXPECT_EQ(toCsv(tableOf(bytes)), clean) << bytes;
}

TEST(Reader, AsksAboutAnUndecidableDecimalMarkOnlyWhenTheColumnIsUsed) {
    const std::string csv = "id;km\n1;1,234\n2;5,678\n";
    EXPECT_THAT(tableOf(csv).numbers("id"), ElementsAre(1, 2));
    EXPECT_THAT(
        errorOf([&] { tableOf(csv).numbers("km"); }),
        AllOf(HasSubstr("t.csv"), HasSubstr("“km”"), HasSubstr("“1,234” on line 2"), HasSubstr("data.decimal")));
    EXPECT_THAT(parseTable(csv, "t", {.decimal = DecimalMark::Comma}).table.numbers("km"), ElementsAre(1.234, 5.678));
    EXPECT_THAT(parseTable(csv, "t", {.decimal = DecimalMark::Point}).table.numbers("km"), ElementsAre(1234, 5678));
    EXPECT_THAT(errorOf([] { tableOf("a;b\n1,5;x\n2.5;y\n").numbers("a"); }), HasSubstr("mixes decimal marks"));
}

TEST(Reader, KeepsIdsAsText) {
    const Table table = tableOf("zip,code,journey\n01011,1E5,201701057101328\n20095,7,201701057101329\n");
    for (const Column& column : table.columns())
        EXPECT_FALSE(column.isNumber()) << column.name();
    EXPECT_EQ(toCsv(table.select({0})), "zip,code,journey\n01011,1E5,201701057101328\n");
}

TEST(Reader, AStrayWordIsMissingAndCounted) {
    const LoadedTable loaded = parseTable("id,x\n1,4\n2,NA\n3,#N/A\n4,null\n5,\n6,unknown\n7,5\n", "t.csv");
    const Column& x = loaded.table.column("X");
    ASSERT_TRUE(x.isNumber());
    EXPECT_THAT(rowsWhere(x.size(), [&](int row) { return !x.isMissing(row); }), ElementsAre(0, 6));
    ASSERT_EQ(loaded.health.size(), 1U);
    EXPECT_THAT(loaded.health[0].message, AllOf(HasSubstr("“unknown”"), HasSubstr("line 7")));
}

TEST(Reader, TypesCanBeCorrected) {
    const ReadOptions options{.types = Value::map({{"a", "text"}, {"b", "number"}})};
    const Table table = parseTable("a,b\n1.50,x\n2,y\n3,4\n", "t", options).table;
    EXPECT_EQ(table.column("a").text(0), "1.50");
    EXPECT_EQ(table.numbers("b")[2], 4);
}

TEST(Reader, NamesUnnamedAndRepeatedColumns) {
    EXPECT_THAT(tableOf("a,,a,,b,c\n1,2,3,,5,6\n").names(), ElementsAre("a", "column 2", "a 2", "b", "c"));
}

TEST(Reader, QuotesHoldSeparatorsAndLineBreaks) {
    const Table table = tableOf("a,b\n\"x,\"\"y\"\"\nz\",1\nw,2\n");
    EXPECT_EQ(table.column("a").text(0), "x,\"y\"\nz");
    EXPECT_EQ(table.where(1), "t.csv, line 4");
}

TEST(Reader, RefusesDamageWithItsCause) {
    const std::string packed = gzipped(clean);
    for (const auto& spoiled : std::vector<std::pair<std::string, std::string>>{
             {"", "no rows"},
             {"a,b\n", "no rows"},
             {std::string("\x7F"
                          "ELF\2\1\1\0\0\0\0\0\0\0",
                          14),
              "binary"},
             {packed.substr(0, packed.size() - 12), "cut short"},
             {"a,b,c\n1,2,3\n4,5", "middle of line 3"},
             {"a,b\n1,2\n3,\"x\n", "line 3 never closes"},
             {"a,b\n1,2\n3,4,5\n6,7\n", "Line 3 has 3 cells"},
             {"a,b\n1," + std::string(1'000'001, 'x') + "\n", "more than 1,000,000 characters"}})
        EXPECT_THAT(errorOf([&] { tableOf(spoiled.first); }), AllOf(HasSubstr("t.csv"), HasSubstr(spoiled.second)));
}

TEST(Reader, StacksFilesByColumnName) {
    const ScratchFolder folder;
    folder.write("data/a.csv", "id,km\n1,2.5\n");
    folder.write("data/b.csv", "KM;ID;note\n3,5;x7;hi\n");
    folder.write("data/readme.md", "not data");
    for (const char* pattern : {"data", "data/*.csv", "d*/?.csv"}) {
        const LoadedTable loaded = readTables(findFiles({pattern}, folder.path()));
        EXPECT_EQ(toCsv(loaded.table), "id,km,note\n1,2.5,\nx7,3.5,hi\n");
        EXPECT_EQ(loaded.table.where(1), "b.csv, line 2");
        EXPECT_THAT(loaded.health.at(0).message, HasSubstr("a.csv lacks “note”"));
    }
    EXPECT_THAT(errorOf([&] { findFiles({"data/*.gz"}, folder.path()); }), HasSubstr("No data file was found"));
}

TEST(Writer, FormulasStayTextAndNumbersStayNumbers) {
    const Table table({Column::ofTexts("=name", {"=1+1", "@x", "-a", "+4", "say \"hi\""}),
                       Column::ofNumbers("n", {-1, 0.1, missing, 1e-9, 3})});
    EXPECT_EQ(toCsv(table), "'=name,n\n'=1+1,-1\n'@x,0.1\n'-a,\n'+4,1e-09\n\"say \"\"hi\"\"\",3\n");
}

} // namespace
} // namespace wayfold::test
