#include "engine/table/expression.h"
#include "engine/table/expression_syntax.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

Table example() {
    return tableOf("a,b,mode,odd name,zip,gap\n1,0,Car,5,007,\n4,2,bus,6,010,3\n");
}

Numbers valuesOf(const std::string& formula) {
    return evaluateNumbers(formula, example());
}

TEST(Expression, DatesCompareAsDatesHoweverTheyAreWritten) {
    const Table table = tableOf("british,american,german,unclear,n\n"
                                "31/12/2023,12/31/2023,1.1.2024 08:00,01/02/2024,1\n"
                                "01/09/2024,09/01/2024,31.8.2024 23:59,02/03/2024,2\n"
                                ",08/26/2024,26.8.2024 00:00,03/04/2024,3\n");
    EXPECT_THAT(evaluateNumbers("british < '2024-08-26'", table), ElementsAre(1, 0, testing::IsNan()));
    EXPECT_THAT(evaluateNumbers("'2024-08-26' <= american", table), ElementsAre(0, 1, 1));
    EXPECT_THAT(evaluateNumbers("german > american", table), ElementsAre(1, 0, 0));
    EXPECT_THAT(evaluateNumbers("british != '2024-09-01'", table), ElementsAre(1, 0, 1));
    EXPECT_THAT(evaluateNumbers("unclear == '02/03/2024'", table), ElementsAre(0, 1, 0));
    EXPECT_THAT(errorOf([&] { evaluateNumbers("unclear < '2024-03-01'", table); }),
                HasSubstr("with the day or with the month"));
}

TEST(Expression, FollowsPrecedence) {
    for (const auto& [formula, expected] : std::vector<std::pair<std::string, double>>{{"1 + 2 * 3", 7},
                                                                                       {"-2 ^ 2", -4},
                                                                                       {"2 ^ 3 ^ 2", 512},
                                                                                       {"2 ^ -1", 0.5},
                                                                                       {"8 - 3 - 2", 3},
                                                                                       {"-7 % 5", 3},
                                                                                       {"1 or 0 and 0", 1},
                                                                                       {"not 1 == 2", 1},
                                                                                       {"min(3, 1, 2)", 1},
                                                                                       {"max(3, 1e1)", 10},
                                                                                       {"sqrt(abs(-9))", 3},
                                                                                       {"log(exp(2))", 2},
                                                                                       {"2 <= 2 AND 3 > 2", 1},
                                                                                       {"2 >= 3 or 2 < 2", 0},
                                                                                       {"3 not in (1, 2)", 1},
                                                                                       {"2 != 2", 0}})
        EXPECT_DOUBLE_EQ(valuesOf(formula)[0], expected) << formula;
}

TEST(Expression, ReadsColumnsTextAndIds) {
    EXPECT_THAT(valuesOf("A + `odd name`"), ElementsAre(6, 10));
    EXPECT_THAT(valuesOf("odd name"), ElementsAre(5, 6));
    EXPECT_THAT(valuesOf("mode == 'car'"), ElementsAre(1, 0));
    EXPECT_THAT(valuesOf("mode in ('tram', 'bus')"), ElementsAre(0, 1));
    EXPECT_THAT(valuesOf("zip == 7"), ElementsAre(1, 0));
    EXPECT_THAT(valuesOf("zip % 5"), ElementsAre(2, 0));
    EXPECT_THAT(textsOf(evaluate("if(a > 2, 'it''s far', mode)", example())), ElementsAre("Car", "it's far"));
}

TEST(Expression, KeepsMissingAndInvalidValuesApart) {
    EXPECT_TRUE(std::isnan(valuesOf("gap + 1 > 0")[0]));
    EXPECT_THAT(valuesOf("1 / (a / b)"), ElementsAre(infinity, 0.5));
    EXPECT_THAT(valuesOf("0 * exp(log(b))"), ElementsAre(-infinity, 0));
    EXPECT_THAT(valuesOf("if(b == 0, -1, a / b)"), ElementsAre(-1, 2));
    EXPECT_THAT(valuesOf("b > 0 and gap > 1"), ElementsAre(0, 1));
}

TEST(Expression, ErrorsNameThePlaceAndCause) {
    for (const auto& bad :
         std::vector<std::pair<std::string, std::string>>{{"a +", "character 4"},
                                                          {"(a", "“)” is expected"},
                                                          {"a b", "backticks"},
                                                          {"sin(a)", "not one of the functions"},
                                                          {"if(a, b)", "takes 3"},
                                                          {"'x", "never closes"},
                                                          {"mdoe + 1", "nearest name is “mode”"},
                                                          {"mode * 2", "line 2: column “mode” holds the text “Car”"},
                                                          {std::string(100'000, '('), "200 operations deep"},
                                                          {joined(Strings(100'000, "a"), "+"), "200 operations deep"}})
        EXPECT_THAT(errorOf([&] { valuesOf(bad.first); }), HasSubstr(bad.second));
}

TEST(Expression, SpellsAnyNameSoThatItReadsBack) {
    for (const std::string name : {"plain", "two words", "1st", "and", "a`b", "x-y"}) {
        const Table table({Column::ofNumbers(name, {3}), Column::ofTexts("label", {name})});
        EXPECT_THAT(evaluateNumbers(columnReference(name) + " * (label == " + literalOf(name) + ")", table),
                    ElementsAre(3));
    }
}

} // namespace
} // namespace wayfold::test
