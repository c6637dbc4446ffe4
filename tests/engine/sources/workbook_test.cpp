#include "engine/sources/data_files.h"
#include "engine/table/csv_writer.h"
#include "tests/support/project_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

class Workbook : public testing::Test {
protected:
    /// Styles 1 to 4 show a date, hours alone, percent, and a number with a unit.
    Path xlsx(const Strings& sheetRows, const std::string& properties = {}, const std::string& firstState = "visible") {
        std::map<std::string, std::string> entries = {
            {"xl/styles.xml",
             R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0 &quot;days&quot;"/></numFmts><cellXfs><xf/><xf numFmtId="14"/>
            <xf numFmtId="20"/><xf numFmtId="9"/><xf numFmtId="164"/></cellXfs></styleSheet>)"},
            {"xl/sharedStrings.xml", "<sst><si><r><t>a</t></r><r><t>b</t></r><rPh><t>no</t></rPh></si></sst>"}};
        std::string sheets;
        std::string relations =
            R"(<Relationship Id="s" Type="x/styles" Target="styles.xml"/><Relationship Id="t" Type="x/sharedStrings" Target="/xl/sharedStrings.xml"/>)";
        for (std::size_t i = 0; i < sheetRows.size(); ++i) {
            const std::string name = "S" + std::to_string(i + 1);
            sheets += Phrase(R"(<sheet name="%1" state="%2" r:id="%1"/>)").arg(name, i == 0 ? firstState : "visible");
            relations += Phrase(R"(<Relationship Id="%1" Type="x/worksheet" Target="%1.xml"/>)").arg(name);
            entries["xl/" + name + ".xml"] = "<worksheet><sheetData>" + sheetRows[i] + "</sheetData></worksheet>";
        }
        entries["xl/workbook.xml"] =
            "<workbook><workbookPr " + properties + "/><sheets>" + sheets + "</sheets></workbook>";
        entries["xl/_rels/workbook.xml.rels"] = "<Relationships>" + relations + "</Relationships>";
        return zipped(entries, ".xlsx");
    }

    Path zipped(const std::map<std::string, std::string>& entries, const std::string& ending) {
        const Path zip = folder_.path() / (std::to_string(++files_) + ".zip");
        writeZip(entries, zip);
        return folder_.write(zip.stem().string() + ending, readFile(zip));
    }

    static std::string words(const Strings& texts) {
        std::string cells;
        for (const std::string& text : texts)
            cells += R"(<c t="inlineStr"><is><t>)" + text + "</t></is></c>";
        return cells;
    }
    static std::string stored(const std::string& value, int style = 0) {
        return Phrase(R"(<c s="%2"><v>%1</v></c>)").arg(value, style);
    }
    static std::string row(const std::string& cells) { return "<row>" + cells + "</row>"; }
    static LoadedTable read(const Path& file, const ReadOptions& options = {}) {
        return readData({file}, options, JobPool(1), Progress());
    }

private:
    ScratchFolder folder_;
    int files_ = 0;
};

TEST_F(Workbook, GivesTheStoredValueHoweverItIsShown) {
    const Strings sheet = {row(words({"a", "b", "c", "d", "e", "f"})) +
                           row(stored("45425.5", 1) + stored("45425.25", 2) + stored("1.05", 2) + stored("0.125", 3) +
                               stored("45425", 4) + R"(<c t="s"><v>0</v></c>)")};
    EXPECT_EQ(toCsv(read(xlsx(sheet)).table),
              toCsv(tableOf("a,b,c,d,e,f\n2024-05-13 12:00:00,2024-05-13 06:00:00,25:12:00,0.125,45425,ab\n")));
    EXPECT_EQ(read(xlsx(sheet, R"(date1904="1")")).table.column("a").text(0), "2028-05-14 12:00:00");
}

TEST_F(Workbook, ErrorsAreMissingAndCounted) {
    const LoadedTable loaded =
        read(xlsx({row(words({"id", "time"})) + row(stored("1") + stored("0.5", 2)) +
                   row(stored("2") + R"(<c s="2" t="e"><v>#VALUE!</v></c>)") + row(stored("3") + "<c><f>A1</f></c>")}));
    EXPECT_THAT(textsOf(loaded.table.column("time")), ElementsAre("12:00:00", "", ""));
    EXPECT_THAT(messagesOf(loaded.health), ElementsAre(HasSubstr("B3")));
    EXPECT_EQ(loaded.health.front().count, 2);
}

TEST_F(Workbook, TheDecimalMarkAppliesToTextAlone) {
    const Path file =
        xlsx({row(words({"id", "cost"})) + row(stored("1") + stored("1.255")) + row(stored("2") + words({"1,434"}))});
    EXPECT_THAT(read(file, {.decimal = DecimalMark::Comma}).table.numbers("cost"), ElementsAre(1.255, 1.434));
    EXPECT_THAT(errorOf([&] { read(file).table.numbers("cost"); }), HasSubstr("decimal mark"));
}

TEST_F(Workbook, HiddenSheetsAndContentsArePassedOverAndOtherTablesAreOffered) {
    std::string large = row(words({"x", "y"}));
    for (int i = 0; i < 50; ++i)
        large += row(stored("1") + stored("2"));
    const LoadedTable loaded =
        read(xlsx({large, row(words({"Sheet", "Holds"})) + row(words({"S3", "Counts"})), large, large}, {}, "hidden"));
    EXPECT_THAT(loaded.sources.front().format, HasSubstr("“S3”"));
    ASSERT_THAT(loaded.health, testing::SizeIs(1));
    EXPECT_EQ(loaded.health.front().remedies.at(0).value, "S4");
}

TEST_F(Workbook, ASheetThatIsCutShortIsRefusedAndAWideOneIsWhole) {
    EXPECT_THAT(errorOf([&] { read(xlsx({row(words({"a", "b"})) + "<row><c><v>1"})); }), HasSubstr("cut short"));
    Strings names;
    for (int i = 0; i < 2500; ++i)
        names.push_back("z" + std::to_string(i));
    EXPECT_EQ(read(xlsx({row(words(names)) + row(words(names) + "<c/>") + row(stored("1"))})).table.names(), names);
}

TEST_F(Workbook, AnOdsSheetIsWholeDespiteRepeatedCellsAndComments) {
    const std::string padding = R"(<t:table-cell t:number-columns-repeated="16000"/></t:table-row>)";
    const Path file = zipped(
        {{"content.xml",
          R"(<o:document><s:style s:name="off"><s:table-properties t:display="false"/></s:style>
        <t:table t:name="Old" t:style-name="off"><t:table-row t:number-rows-repeated="2"><t:table-cell t:number-columns-repeated="3" o:value="9"/></t:table-row></t:table>
        <t:table t:name="New"><t:table-row><t:table-cell><o:annotation><x:p>note</x:p></o:annotation><x:p>a<x:s/>b</x:p></t:table-cell>
        <t:table-cell><x:p>c</x:p></t:table-cell><t:table-cell><x:p>d</x:p></t:table-cell>)" +
              padding +
              R"(<t:table-row t:number-rows-repeated="9000"><t:table-cell o:value-type="float" o:value="0.101" t:number-columns-repeated="2"><x:p>0.1</x:p></t:table-cell>
        <t:table-cell o:value-type="time" o:time-value="PT25H10M00S"/>)" +
              padding + R"(<t:table-row t:number-rows-repeated="1000000">)" + padding + "</t:table></o:document>"}},
        ".ods");
    const Table table = read(file).table;
    EXPECT_EQ(table.rowCount(), 9000);
    EXPECT_EQ(toCsv(table.select({8999})), toCsv(tableOf("a b,c,d\n0.101,0.101,25:10:00\n")));
}

TEST_F(Reference, BothDataSheetsOfTheVehicleStatisticsAreWhole) {
    const Path file = referenceFolder() / "data/cars/veh1153.ods";
    EXPECT_EQ(readData({file}, {}, JobPool(), Progress()).table.rowCount(), 24'524);
    const Table all = readData({file}, {.sheet = "VEH1153b_All"}, JobPool(), Progress()).table;
    EXPECT_EQ(all.rowCount(), 24'554);
    EXPECT_TRUE(all.column("Petrol").isNumber());
}

TEST_F(Workbook, MergedCellsAreFilledButATitleStaysOne) {
    const auto cell = [](const std::string& text, const std::string& span = {}) {
        return "<table-cell " + span + "><p>" + text + "</p></table-cell>";
    };
    const std::string covered = "<covered-table-cell/>";
    std::string rows;
    for (const std::string& cells :
         {cell("Sales", R"(number-columns-spanned="3")"), cell("town") + cell("a") + cell("b"),
          cell("Ede, NL", R"(number-rows-spanned="2")") + cell("1") + cell("2"),
          covered + cell("3", R"(number-columns-spanned="2")")})
        rows += "<table-row>" + cells + "</table-row>";
    const Path file = zipped({{"content.xml", R"(<table name="S">)" + rows + "</table>"}}, ".ods");
    EXPECT_EQ(toCsv(read(file).table), toCsv(tableOf("town,a,b\n\"Ede, NL\",1,2\n\"Ede, NL\",3,3\n")));
}

} // namespace
} // namespace wayfold::test
