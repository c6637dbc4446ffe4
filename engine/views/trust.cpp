#include "engine/views/trust.h"

#include "engine/result/brief.h"

#include <cmath>

namespace wayfold {
namespace {

/// The geometric mean, which is what the log-likelihood measures.
Sentence ofChoicesTested(const TestOutcome& test, const ScoreBook& book) {
    const auto percentBy = [&](const std::string& model) {
        return 100 * std::exp(book.mean(model, Sample::Test, "all", test.metric));
    };
    const bool lookAlike = formatPercent(percentBy(test.model)) == formatPercent(percentBy(test.baseline));
    const auto chanceBy = [&](const std::string& model) {
        return lookAlike ? formatRounded(percentBy(model)) : formatPercent(percentBy(model));
    };
    const Sentence simple =
        book.contender(test.baseline).method == "observed_shares"
            ? Sentence(tr("The overall shares alone gave %1%.").arg(chanceBy(test.baseline)))
            : say(tr("The best simple rule, “%1”, gave %2%."), asModel(test.baseline), chanceBy(test.baseline));
    return tr("In a test on choices that it had not seen, the model typically gave a chance of %1% to what people "
              "really chose.")
               .arg(chanceBy(test.model)) +
           " " + simple;
}

Sentence ofErrorsTested(const TestOutcome& test, const ScoreBook& book) {
    const bool isRelative = test.metric == "wape";
    const auto errorOf = [&](const std::string& model) -> std::string {
        const double error = book.mean(model, Sample::Test, "all", test.metric);
        if (isRelative)
            return tr("%1%").arg(formatPercent(100 * error));
        if (!book.data().market.periods.empty())
            return tr("%1 points").arg(formatRounded(error));
        return formatRounded(error) + (test.ofErrors.empty() ? "" : " " + test.ofErrors);
    };
    const std::string trial =
        test.gain.units > 1 ? tr("In a test on %1 %2").arg(test.gain.units, test.units) : tr("In a short test");
    const Phrase own = isRelative ? tr("%1, the forecasts for single series, in steps of %3, were typically off by %2.")
                                  : tr("%1, such forecasts were typically off by %2.");
    return own.arg(trial, errorOf(test.model), test.ofErrors) + " " +
           say(tr("The best simple rule, “%1”, was off by %2."), asModel(test.baseline), errorOf(test.baseline));
}

} // namespace

Sentence TestOutcome::inPlainWords(const ScoreBook& book) const {
    if (book.judgedOn() != Sample::Test)
        return tr("No data were set aside for a test, so it is not known how well the model forecasts.");
    if (std::isnan(gain.value))
        return tr("There is no simple rule to compare the model with.");
    Sentence scores = book.data().isChoice() ? ofChoicesTested(*this, book) : ofErrorsTested(*this, book);
    if (model == baseline)
        return scores;
    if (std::isnan(gain.low))
        return scores + " " + tr("The test is too short to tell which is better.");
    if (gain.high < 0)
        return scores + " " + tr("The simple rule did clearly better, so treat the forecast with care.");
    return scores + " " + (isClear ? tr("The model's lead is clear.") : tr("The difference may be chance."));
}

} // namespace wayfold
