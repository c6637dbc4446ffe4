#include "engine/table/key_matching.h"
#include "engine/table/value_labels.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

Column labelledCodes(Numbers codes, std::map<double, std::string> labels) {
    return Column::ofNumbers("x", std::move(codes)).labelled({.values = std::move(labels)});
}

Column stackedByLabel(const Column& first, const Column& second, Health& health) {
    std::vector<Table> parts = {Table({first}), Table({second})};
    alignLabels(parts, health);
    return Table::stacked(parts).column("x");
}

TEST(ValueLabels, DecideWhatStackedFilesMean) {
    Health health;
    const Column modes = labelledCodes({1, 2}, {{1, "bus"}, {2, "car"}});
    EXPECT_THAT(stackedByLabel(modes, labelledCodes({3}, {{1, "Bus"}, {3, "walk"}}), health).numbers(),
                ElementsAre(1, 2, 3));
    EXPECT_THAT(textsOf(stackedByLabel(modes, Column::ofTexts("x", {"car"}), health)),
                ElementsAre("bus", "car", "car"));
    EXPECT_THAT(health, IsEmpty());
    EXPECT_THAT(textsOf(stackedByLabel(modes, labelledCodes({1}, {{1, "car"}}), health)),
                ElementsAre("bus", "car", "car"));

    const Column incomes =
        stackedByLabel(labelledCodes({30}, {{-9, "Refused"}}), labelledCodes({40}, {{-9, "No answer"}}), health);
    EXPECT_THAT(incomes.numbers(), ElementsAre(30, 40));
    EXPECT_THAT(messagesOf(health, Severity::Warning), ElementsAre(HasSubstr("label the codes of “x” differently")));
}

TEST(ValueLabels, GiveNewDataTheCodesOfTheRun) {
    const Column known = labelledCodes({1, 2}, {{1, "bus"}, {2, "car"}});
    EXPECT_THAT(textsOf(codedLike(Column::ofNumbers("x", {2}), known).asShown()), ElementsAre("car"));
    EXPECT_THAT(codedLike(Column::ofTexts("x", {"Car", "bus"}), known).numbers(), ElementsAre(2, 1));
    EXPECT_THAT(codedLike(labelledCodes({1}, {{1, "car"}}), known).numbers(), ElementsAre(2));
    EXPECT_THAT(textsOf(codedLike(labelledCodes({1}, {{1, "tram"}}), known)), ElementsAre("tram"));
}

TEST(JoinKeys, MayChangeTheirLetterCaseWithinAFile) {
    const Table persons = tableOf("hh,person\nA,1\na,2\nb,1\nB,1\n");
    EXPECT_THAT(
        matchRows(tableOf("hh,person\nA,2\na,1\nB,1\nA,3\n"), {"hh", "person"}, persons, {"hh", "person"}).positions,
        ElementsAre(1, 0, 3, -1));
}

} // namespace
} // namespace wayfold::test
