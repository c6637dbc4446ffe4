#include "engine/run/export.h"
#include "tests/released/second/program.h"

namespace outside {

using namespace wayfold;

void exportOwnResult(const Result& real, const Path& folder) {
    const ResultTable table{
        "own_table", "Own table", "Its caption.", Table({Column::ofNumbers("value", {1.25, 2})}), {{"Value", 1}}};
    require(table.isShown() && table.display(1, 0) == "2.0", "a cell of a table");

    const Series line{"line", inkColour, Series::Style::Line, {1, 2}, {3, 4}};
    const Panel panel{"Panel", {"x"}, {"y"}, {line}, {{"band", 1, 2}}};
    Figure figure{"own", "Own figure", "Its caption.", {panel}, 1, true};
    figure.summary = "It rises.";
    require(figure.sharedX && figure.toTable().numbers("y") == Numbers{3, 4}, "the values of a figure");

    Result result = real;
    result.tables.push_back(table);
    result.figures.push_back(figure);
    result.facts.push_back({"own_fact", "Own fact", 7});
    result.findings.push_back({Severity::Warning, "An own warning."});
    result.verdict = "An own verdict.";
    require(result.fact("own_fact") == 7 && result.table("own_table").caption == "Its caption.", "the own parts");
    require(findName(result.warnings(), "An own warning.") >= 0, "the own warning");

    exportCsv(result, folder);
    const auto holds = [&](const char* file, const char* text) {
        require(readFile(folder / file).find(text) != std::string::npos, std::string(text) + " in " + file);
    };
    holds("own_table.csv", "1.25");
    holds("figure_own.csv", "line");
    holds("figures.csv", "own,Own figure,It rises.");
    holds("findings.csv", "verdict,An own verdict.");
    holds("findings.csv", "warning,An own warning.");
}

} // namespace outside
