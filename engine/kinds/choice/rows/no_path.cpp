#include "engine/kinds/choice/rows/no_path.h"

#include "engine/core/error.h"
#include "engine/gps/skims.h"
#include "engine/kinds/choice/views/burdens.h"
#include "engine/table/expression.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// The cases that offer one alternative, told apart by one of its columns.
struct PathEvidence {
    /// Of the table.
    Rows suspects;
    bool isChosenAmongSuspects = false;
    bool hasHugeValue = false;
    /// Such as a free ride. Withdrawing by this column would then take too much.
    bool hasRealZero = false;
    double others = 0;
    double chosenAmongOthers = 0;

    /// Nobody chose it there, where its share elsewhere makes that hard to believe.
    bool isTelling() const {
        constexpr double leastExpected = 7; // A chance of one in a thousand.
        return !isChosenAmongSuspects &&
               static_cast<double>(suspects.size()) * chosenAmongOthers >= leastExpected * std::max(others, 1.0);
    }
};

PathEvidence evidenceIn(const Numbers& values, bool isTime, int alternative, const ChoiceCases& cases,
                        const Matrix& available) {
    PathEvidence evidence;
    for (const int i : cases.usableCases()) {
        if (available(i, alternative) == 0)
            continue;
        const int row = cases.rowOf(i, alternative);
        const bool isChosen = cases.chosen(i) == alternative;
        if (meansNoPath(values[row]) && (isTime || values[row] != 0)) {
            evidence.suspects.push_back(row);
            evidence.isChosenAmongSuspects = evidence.isChosenAmongSuspects || isChosen;
            evidence.hasHugeValue = evidence.hasHugeValue || (std::isfinite(values[row]) && values[row] != 0);
            continue;
        }
        evidence.hasRealZero = evidence.hasRealZero || values[row] == 0;
        ++evidence.others;
        evidence.chosenAmongOthers += isChosen ? 1 : 0;
    }
    return evidence;
}

} // namespace

void withdrawWithoutPath(const Table& table, const ChoiceSpec& spec, const ChoiceCases& cases, Matrix& available) {
    for (int j = 0; j < cases.alternatives(); ++j) {
        for (const std::string& column : spec.alternatives[j].paths) {
            const Numbers values = blaming("alternatives", [&] { return table.numbers(column); });
            for (int i = 0; i < cases.count(); ++i)
                if (const int row = cases.rowOf(i, j); row >= 0 && meansNoPath(values[row]))
                    available(i, j) = 0;
        }
    }
}

void offerNoPath(const Table& table, const ChoiceSpec& spec, const ChoiceCases& cases, const Matrix& available,
                 Health& health) {
    for (int j = 0; j < cases.alternatives(); ++j) {
        const Alternative& alternative = spec.alternatives[j];
        Strings seen;
        for (const Attribute& attribute : spec.attributes) {
            const std::string formula = attribute.formulaFor(alternative.name);
            if (formula.empty())
                continue;
            for (const std::string& name : blaming("attributes", [&] { return columnsIn(formula, table); })) {
                const Column* column = table.find(name);
                if (!column || !column->isNumber() || findName(seen, name) >= 0)
                    continue;
                seen.push_back(name);
                const PathEvidence evidence =
                    evidenceIn(column->numbers(), namesTime(attribute.name), j, cases, available);
                if (!evidence.hasHugeValue && !evidence.isTelling())
                    continue;
                const Phrase message =
                    evidence.hasHugeValue
                        ? tr("“%1” is too large to be real. If that means “no path”, make “%2” unavailable there")
                        : tr("Nobody chose “%2” where “%1” is blank or 0. If that means “no path”, make it "
                             "unavailable there");
                DataIssue& issue = health.emplace_back(
                    issueAbout(table, evidence.suspects, evidence.hasHugeValue ? Severity::Error : Severity::Warning,
                               message.arg(name, alternative.name)));
                issue.field = "alternatives";
                if (evidence.hasRealZero)
                    continue;
                Strings paths = alternative.paths;
                paths.push_back(name);
                issue.remedies = {{tr("No path: “%1” is unavailable").arg(alternative.name),
                                   "alternatives." + std::to_string(j) + ".paths", Value::listOf(paths)}};
            }
        }
    }
}

} // namespace wayfold
