#include "engine/views/verdict.h"

#include "engine/core/dates.h"
#include "engine/evaluate/gain.h"
#include "engine/result/result_table_builder.h"
#include "engine/views/giveaway.h"
#include "engine/views/trust.h"

#include <algorithm>
#include <array>

namespace wayfold {
namespace {

Sentence groundsOf(const Recommendation& choice, const ScoreBook& book) {
    switch (choice.grounds) {
    case Grounds::PickedByUser:
        return say(tr("You picked “%1”."), asModel(choice.model));
    case Grounds::NamedSo:
        if (const Strings& members = book.contender(choice.model).members; !members.empty())
            return say(tr("The forecast combines %1. That mix was not picked by its test score."),
                       Sentences(Meaning::Model, members).quoted(4));
        return say(tr("The forecast comes from “%1”, which was not picked by its test score."), asModel(choice.model));
    case Grounds::Training:
        return say(tr("“%1” is recommended, as the best on the training rows."), asModel(choice.model));
    case Grounds::Simplest:
        return say(tr("“%1” is recommended. It does about as well as the best before the test, and has the best "
                      "balance of fit and simplicity."),
                   asModel(choice.model));
    case Grounds::Mean:
        return say(tr("“%1” is recommended, since the validation rows cannot tell it from the best, and a mean depends "
                      "less on chance."),
                   asModel(choice.model));
    default:
        return say(tr("“%1” is recommended, as the best on the validation rows."), asModel(choice.model));
    }
}

std::string nameOf(const Units& units, const Dataset& data) {
    if (!units.name.empty())
        return units.name;
    if (!data.market.periods.empty())
        return tr("periods");
    return data.groups.empty() ? tr("rows") : tr("groups");
}

/// Holds models against one baseline on the test rows.
class Comparison {
public:
    Comparison(const ScoreBook& book, const std::string& metric, std::string baseline, const Units& units)
        : book_(book), metric_(findMetric(metric)), baseline_(std::move(baseline)), units_(units) {}

    /// All missing without test rows, and for a model that was not scored.
    Gain gainOf(const std::string& model) const {
        if (book_.judgedOn() != Sample::Test || baseline_.empty() || std::isnan(scoreOf(model)))
            return {};
        PairedLosses losses(book_.data(), metric_.id, units_.codes);
        for (std::size_t fold = 0; fold < book_.folds().size(); ++fold)
            losses.add(book_.contender(model, fold).predictions, book_.contender(baseline_, fold).predictions,
                       rowsOf(book_.folds()[fold].split, Sample::Test));
        return losses.gainAround((scoreOf(model) - scoreOf(baseline_)) * (metric_.higherIsBetter ? 1 : -1));
    }

    /// The interval lies above zero, and the gain does not round to nothing.
    bool isClear(const Gain& gain) const { return gain.isClear() && !isNothing(gain); }

    /// What to say of an ensemble, where the baseline here is its best member.
    Sentence describeAgainstMember(const Gain& gain) const {
        if (isNothing(gain))
            return say(tr("It scores the same as its best member, “%1”."), asModel(baseline_));
        if (gain.high < 0)
            return say(tr("Its best member, “%1”, does better by itself."), asModel(baseline_));
        if (!gain.isClear())
            return say(tr("The test cannot tell it from its best member, “%1”."), asModel(baseline_));
        const int decimals = decimalsFor(gain);
        return say(tr("Over its best member, “%1”, it gains %2 (%3 to %4)."), asModel(baseline_),
                   formatNumber(gain.value, decimals), formatNumber(gain.low, decimals),
                   formatNumber(gain.high, decimals));
    }

    Sentence describe(const std::string& model, const Gain& gain) const {
        const std::string own = formatNumber(scoreOf(model), metric_.decimals);
        if (book_.judgedOn() != Sample::Test)
            return tr("There are no test rows to judge it by. %1 on the training rows: %2.").arg(metric_.label, own);
        if (std::isnan(gain.value))
            return tr("There is no baseline to judge it by. %1: %2.").arg(metric_.label, own);
        const std::string scores =
            tr("%1: %2 against %3").arg(metric_.label, own, formatNumber(scoreOf(baseline_), metric_.decimals));
        if (isNothing(gain))
            return say(
                tr("There is no clear gain: on the test rows it scores the same as the naive baseline “%1” (%2)."),
                asModel(baseline_), scores);
        const std::string units = nameOf(units_, book_.data());
        if (std::isnan(gain.low) && gain.value < 0)
            return say(
                tr("There is no clear gain: on the test rows it does worse than the naive baseline “%1” (%2). The "
                   "test has too few %3 for an interval: %4, where %5 are needed."),
                asModel(baseline_), scores, units, gain.units, Gain::fewestUnits);
        if (std::isnan(gain.low))
            return say(
                tr("There is no clear gain over the naive baseline “%1” (%2), because the test has too few %3 for "
                   "an interval: %4, where %5 are needed."),
                asModel(baseline_), scores, units, gain.units, Gain::fewestUnits);
        const int decimals = decimalsFor(gain);
        const std::string interval = tr("The gain is %1, with a 95% interval of %2 to %3 from %4 %5.")
                                         .arg(formatNumber(gain.value, decimals), formatNumber(gain.low, decimals),
                                              formatNumber(gain.high, decimals), gain.units, units);
        return outcomeOf(gain, scores) + " " + interval;
    }

    /// When the test period is unlike the validation period, another naive rule can be the stronger.
    Comparison withStrongestBaseline() const {
        const std::string rival = bestBaselineOnJudgedRows(book_, metric_.id);
        const bool isStronger = !rival.empty() && book_.judgedOn() == Sample::Test && beats(rival, baseline_);
        return {book_, metric_.id, isStronger ? rival : baseline_, units_};
    }

    const std::string& baseline() const { return baseline_; }

    /// What to say of this baseline when it is stronger than the verdict's.
    Sentence caveatOn(const std::string& model, bool isGainClaimed) const {
        const std::string score = formatNumber(scoreOf(baseline_), metric_.decimals);
        if (beats(baseline_, model))
            return say(tr("However, the naive baseline “%1” beats it on the test rows (%2: %3)."), asModel(baseline_),
                       metric_.label, score);
        if (isGainClaimed && !isClear(gainOf(model)))
            return say(tr("However, there is no clear gain over the naive baseline “%1”, which is stronger on the test "
                          "rows (%2: %3)."),
                       asModel(baseline_), metric_.label, score);
        return say(tr("The naive baseline “%1” comes closer to it on the test rows (%2: %3)."), asModel(baseline_),
                   metric_.label, score);
    }

    /// Before its column that says how each fit ended.
    void addGainsTo(ResultTable& leaderboard) const {
        std::array<Numbers, 3> values;
        for (int row = 0; row < leaderboard.table.rowCount(); ++row) {
            const std::string model = leaderboard.table.column("model").text(row);
            const Gain gain = model == baseline_ ? Gain() : gainOf(model);
            values[0].push_back(gain.value);
            values[1].push_back(gain.low);
            values[2].push_back(gain.high);
        }
        const int ending = leaderboard.positionOf(Meaning::Ending);
        std::vector<Column> columns = leaderboard.table.columns();
        columns.insert(columns.begin() + ending,
                       {Column::ofNumbers("gain", values[0]), Column::ofNumbers("gain_low", values[1]),
                        Column::ofNumbers("gain_high", values[2])});
        leaderboard.table = Table(std::move(columns));
        leaderboard.styles.insert(leaderboard.styles.begin() + ending, {{tr("Gain"), metric_.decimals, Meaning::Score},
                                                                        {tr("from"), metric_.decimals, Meaning::Score},
                                                                        {tr("to"), metric_.decimals, Meaning::Score}});
        leaderboard.caption += " " + say(tr("The gain is over “%1” (%2), with its 95% interval. The top rank is partly "
                                            "luck, so the recommendation does not follow it."),
                                         asModel(baseline_), metric_.label);
    }

private:
    double scoreOf(const std::string& model) const { return book_.mean(model, book_.judgedOn(), "all", metric_.id); }

    /// It would read as 0.0%.
    bool isNothing(const Gain& gain) const { return std::abs(gain.value) <= 0.0005 * std::abs(scoreOf(baseline_)); }

    bool beats(const std::string& model, const std::string& other) const {
        return (scoreOf(model) - scoreOf(other)) * (metric_.higherIsBetter ? 1 : -1) > 0;
    }

    Sentence outcomeOf(const Gain& gain, const std::string& scores) const {
        if (gain.high < 0)
            return say(tr("There is no clear gain: on the test rows it does worse than the naive baseline “%1” (%2)."),
                       asModel(baseline_), scores);
        if (!gain.isClear())
            return say(tr("On the test rows there is no clear gain over the naive baseline “%1” (%2)."),
                       asModel(baseline_), scores);
        const double percent = 100 * gain.value / std::abs(scoreOf(baseline_));
        return say(
            tr("On the test rows it is %1% better than “%2”, the naive baseline that did best before the test (%3)."),
            formatNumber(percent, decimalsToShow(percent, 1)), asModel(baseline_), scores);
    }

    /// So that neither end of the interval looks like zero.
    int decimalsFor(const Gain& gain) const {
        return decimalsToShow(std::min(std::abs(gain.low), std::abs(gain.high)), metric_.decimals);
    }

    static int decimalsToShow(double size, int atLeast) {
        constexpr int most = 8;
        int decimals = atLeast;
        while (decimals < most && size > 0 && size < std::pow(10.0, -decimals))
            ++decimals;
        return decimals;
    }

    const ScoreBook& book_;
    Metric metric_;
    std::string baseline_;
    const Units& units_;
};

} // namespace

Units Units::ofDays(const Numbers& times) {
    if (times.empty())
        return {};
    Units days{tr("days")};
    for (const double time : times)
        days.codes.push_back(static_cast<int>(std::floor(time / secondsPerDay)));
    return days;
}

void addVerdict(const ScoreBook& book, const std::string& metric, Result& result, const Units& units) {
    addVerdict(book, metric, Recommendation::of(book, metric, result.study), result, units);
}

void addVerdict(const ScoreBook& book, const std::string& metric, const Recommendation& choice, Result& result,
                const Units& units) {
    const Comparison comparison(book, metric, choice.baseline, units);
    const Comparison strongest = comparison.withStrongestBaseline();
    const Gain gain = comparison.gainOf(choice.model);
    result.recommended = choice.lead();
    if (choice.model.empty()) {
        result.verdict = tr("Only the baseline could be scored. Add a model, or see the warnings.");
    } else {
        result.verdict = groundsOf(choice, book) + " " + comparison.describe(choice.model, gain);
        if (strongest.baseline() != choice.baseline)
            result.verdict += " " + strongest.caveatOn(choice.model, comparison.isClear(gain));
        const Comparison withMember(book, metric, choice.bestMember, units);
        if (const Gain overMember = withMember.gainOf(choice.model); !std::isnan(overMember.low))
            result.verdict += " " + withMember.describeAgainstMember(overMember);
        const Gain overStrongest = strongest.gainOf(choice.model);
        result.brief.trust = TestOutcome{metric,
                                         choice.model,
                                         strongest.baseline(),
                                         overStrongest,
                                         strongest.isClear(overStrongest),
                                         nameOf(units, book.data()),
                                         units.ofErrors}
                                 .inPlainWords(book);
        if (!choice.baseline.empty())
            warnOfGiveaway(book, metric, choice, result);
    }
    if (const std::string picked = result.study.get("verdict.model").text();
        !picked.empty() && choice.grounds != Grounds::PickedByUser)
        result.findings.push_back(
            {Severity::Warning, say(tr("“%1” failed, so the verdict is of another model."), asModel(picked))});
    const auto leaderboard = std::ranges::find(result.tables, Place::Leaderboard, &ResultTable::place);
    if (book.judgedOn() != Sample::Test)
        result.findings.push_back({Severity::Note, tr("There are no test rows, so the scores show fit and not "
                                                      "forecasting skill. They favour flexible models.")});
    else if (!choice.baseline.empty() && leaderboard != result.tables.end())
        comparison.addGainsTo(*leaderboard);

    TableBuilder table(
        {"model", "baseline", "metric", "gain", "low", "high", "clear", "strongest_baseline", "clear_over_strongest"});
    table.add({choice.lead(), choice.baseline, metric, gain.value, gain.low, gain.high,
               comparison.isClear(gain) ? 1 : 0, strongest.baseline(),
               strongest.isClear(strongest.gainOf(choice.model)) ? 1 : 0});
    result.tables.push_back({.id = "verdict", .table = table.finish()});
}

Sentence describeLineup(const std::vector<FittedEntry>& models) {
    Sentences learners;
    Sentences ensembles;
    for (const FittedEntry& model : models) {
        if (model.failed())
            continue;
        Strings remarks;
        if (model.shownName() != model.label)
            remarks.push_back(model.label);
        if (model.repeats.size() > 1)
            remarks.push_back(tr("mean of %1 fits").arg(model.repeats.size()));
        const Sentence name = quotedModel(model.name);
        (model.combiner ? ensembles : learners)
            .push_back(remarks.empty() ? name : say(tr("%1 (%2)"), name, joined(remarks)));
    }
    const Sentence text = say(tr("The models are %1."), learners.joined());
    return ensembles.empty() ? text : text + " " + say(tr("They are combined by %1."), ensembles.joined());
}

} // namespace wayfold
