#include "engine/core/hash.h"
#include "engine/explain/explain_run.h"
#include "engine/explain/model_input.h"
#include "engine/explain/weak_spots.h"
#include "engine/learn/regress/regressor.h"
#include "engine/result/result_table_builder.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

std::vector<bool> membersOf(const WeakSpot& spot, const Matrix& values) {
    std::vector<bool> inside(values.rows());
    for (Index row = 0; row < values.rows(); ++row)
        inside[row] = spot.holdsIn(values, row);
    return inside;
}

double errorRatio(const Vector& losses, const std::vector<bool>& isInside) {
    const auto meanWhere = [&](bool wanted) {
        return mean(
            pick(toNumbers(losses), rowsWhere(losses.size(), [&](int row) { return isInside[row] == wanted; })));
    };
    return meanWhere(true) / meanWhere(false);
}

/// The inputs and the place of each row, beside the model's loss on it.
class ErrorRows {
public:
    ErrorRows(const Explained& run, const Matrix& predictions)
        : run_(run), data_(run.book.data()), predictions_(predictions), inputs_(inputsOf(data_)) {
        constexpr std::size_t mostInputs = 200; // A market's later terms are products of the earlier.
        inputs_.resize(std::min(inputs_.size(), mostInputs));
    }

    Matrix valuesOf(const Rows& rows) const {
        Matrix values(rows.size(), inputs_.size() + 1);
        for (std::size_t k = 0; k < inputs_.size(); ++k)
            for (Index i = 0; i < values.rows(); ++i)
                values(i, static_cast<Index>(k)) = inputs_[k].valueIn(data_, rows[i]);
        for (Index i = 0; i < values.rows(); ++i)
            values(i, values.cols() - 1) = run_.places.codes.empty() ? missing : run_.places.codes[rows[i]];
        return values;
    }

    std::vector<bool> areCategories() const {
        std::vector<bool> flags(inputs_.size() + 1, true);
        for (std::size_t k = 0; k < inputs_.size(); ++k)
            flags[k] = !inputs_[k].levels.empty();
        return flags;
    }

    Vector lossesOf(const Rows& rows) const {
        Vector losses(rows.size());
        for (Index i = 0; i < losses.size(); ++i)
            losses[i] = lossOf(rows[i]);
        return losses;
    }

    std::string describeLoss() const {
        if (data_.isChoice())
            return tr("The error is minus the logarithm of the chosen alternative's probability.");
        return growsWithSize() ? tr("Errors are divided by the root of the forecast, since large numbers vary more.")
                               : tr("The error is the absolute one.");
    }

    /// Rows that may be taken as independent: a series' spans of six hours, the data's groups, or else single rows.
    std::vector<int> unitsOf(const Rows& rows) const {
        if (!data_.series.history)
            return data_.groups.empty() ? rows : pick(data_.groups, rows);
        const int span = std::max(1, data_.series.history->axis().stepsIn(secondsPerDay) / 4);
        std::vector<int> units = pick(data_.series.steps, rows);
        for (int& step : units)
            step /= span;
        return units;
    }

    Sentence describe(const WeakSpot& spot) const {
        Sentences parts;
        for (const auto& [column, relation, value] : spot.tests) {
            const std::string sign = Strings{" ≤ ", " ≥ ", " = "}[static_cast<int>(relation)];
            if (column < std::ssize(inputs_))
                parts.push_back(asInput(inputs_[column].id) + sign + inputs_[column].spell(value));
            else
                parts.push_back(joined({run_.placeTitle, run_.places.levels[static_cast<int>(value)]}, sign));
        }
        return parts.joined("; ");
    }

private:
    bool isMarket() const { return !data_.market.periods.empty(); }
    bool growsWithSize() const { return isMarket() || (data_.series.history && data_.series.history->isCount); }

    double lossOf(int row) const {
        if (data_.isChoice())
            return -std::log(std::max(predictions_(row, data_.chosen(row)), 1e-12));
        const double forecast = predictions_(row, 0);
        if (isMarket())
            return std::abs(data_.market.shares[row] - forecast) / std::sqrt(forecast + 1e-4);
        return std::abs(data_.target[row] - forecast) / (growsWithSize() ? std::sqrt(std::abs(forecast) + 1) : 1);
    }

    const Explained& run_;
    const Dataset& data_;
    const Matrix& predictions_;
    std::vector<ModelInput> inputs_;
};

} // namespace

void addFailures(const Explained& run, const Progress& progress, Result& result) {
    constexpr int mostGroups = 4;
    const Split& split = run.book.folds().front().split;
    if (run.book.judgedOn() != Sample::Test)
        return;
    const Sample searchedOn = rowsOf(split, Sample::Validation).empty() ? Sample::Train : Sample::Validation;
    const ErrorRows rows(run, run.book.contender(result.recommended).predictions);
    const auto someOf = [&](Sample sample, Index most) {
        const Rows all = rowsOf(split, sample);
        return pick(all, subsample(std::ssize(all), most, deriveSeed(result.study.seed(), "failures")));
    };
    const Rows searched = someOf(searchedOn, 6000);
    const Rows tested = someOf(Sample::Test, 100'000);
    const Matrix searchedValues = rows.valuesOf(searched);
    const Matrix testedValues = rows.valuesOf(tested);
    const Vector searchedLosses = rows.lossesOf(searched);
    const Vector testedLosses = rows.lossesOf(tested);
    const std::vector<WeakSpot> spots =
        findWeakSpots(searchedValues, rows.areCategories(), searchedLosses, mostGroups, progress);
    if (spots.empty())
        return;

    ResultTableBuilder table({headingOf(Meaning::Sentence, "rule", tr("Rows where")),
                              {"share", tr("Share of test rows (%)"), 1},
                              {"ratio_found", tr("Error ratio when found"), 2},
                              {"ratio_test", tr("Error ratio in the test"), 2},
                              {"p_value", tr("p-value"), 3, Meaning::PValue},
                              {"confirmed", tr("Confirmed")}});
    for (const WeakSpot& spot : spots) {
        const std::vector<bool> inside = membersOf(spot, testedValues);
        // Bonferroni, for the several groups.
        const double chance =
            chanceOfNoExcess(testedLosses, inside, rows.unitsOf(tested)) * static_cast<double>(spots.size());
        table.add({table.cell(rows.describe(spot)),
                   100.0 * static_cast<double>(std::count(inside.begin(), inside.end(), true)) /
                       static_cast<double>(inside.size()),
                   errorRatio(searchedLosses, membersOf(spot, searchedValues)), errorRatio(testedLosses, inside),
                   std::min(chance, 1.0), std::string(chance < 0.05 ? tr("yes") : tr("no"))});
    }
    result.tables.push_back(table.finish("failures", tr("Where it fails"),
                                         say(tr("Groups in which “%1” errs most, found on the %2 rows. The ratio is a "
                                                "group's mean error over that of the "
                                                "other rows. Trust only the groups that the test rows confirm."),
                                             asModel(result.recommended), sampleLabel(searchedOn)) +
                                             " " + rows.describeLoss(),
                                         Question::WhereAndWhen));
}

} // namespace wayfold
