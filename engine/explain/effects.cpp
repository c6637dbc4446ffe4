#include "engine/core/hash.h"
#include "engine/explain/explain_run.h"
#include "engine/explain/local_effects.h"
#include "engine/explain/market_inputs.h"
#include "engine/explain/series_inputs.h"
#include "engine/learn/regress/regressor.h"
#include "engine/result/shown_alternatives.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

constexpr Index mostProbedRows = 500;
constexpr double inPercent = 100;

using SharedSubject = std::shared_ptr<const Subject>;

std::vector<Subject::Member> membersThat(bool readHistory, const Subject& subject) {
    std::vector<Subject::Member> members = subject.members();
    std::erase_if(members, [&](const Subject::Member& member) { return member.readsHistory != readHistory; });
    return members;
}

Numbers valuesOfRows(const ModelInput& input, const Dataset& data, const Rows& rows) {
    return transformed(rows, [&](int row) { return input.valueIn(data, row); });
}

/// Where some members read the history and others read features that are made from it, turning such a feature would
/// move only a part of the ensemble. The past is turned instead, and these features follow it.
Strings inputsThatFollowThePast(const Subject& subject) {
    if (membersThat(true, subject).empty() || membersThat(false, subject).empty())
        return {};
    return ChangeablePast(subject.data()).remakableInputs();
}

/// For an ensemble whose members do not all read the same: which of them the curves move. Otherwise empty.
Sentence remarkOnMembers(const Subject& subject) {
    const Strings ofHistory = transformed(membersThat(true, subject), &Subject::Member::name);
    const Strings ofFeatures = transformed(membersThat(false, subject), &Subject::Member::name);
    if (ofHistory.empty() || ofFeatures.empty())
        return {};
    const Sentence readers = Sentences(Meaning::Model, ofFeatures).joined();
    if (!inputsThatFollowThePast(subject).empty())
        return say(tr("The curves of earlier steps move all members. Any others move only %1."), readers);
    return say(tr("The curves of earlier steps move only %1, and the others only %2."),
               Sentences(Meaning::Model, ofHistory).joined(), readers);
}

void addFeatureDials(const SharedSubject& subject, std::vector<Dial>& dials) {
    const Dataset& data = subject->data();
    const std::vector<Subject::Member> members = membersThat(false, *subject);
    if (members.empty())
        return;
    const Strings following = inputsThatFollowThePast(*subject);
    for (const ModelInput& input : inputsOf(data)) {
        if (findName(following, input.id) >= 0)
            continue;
        const auto predictAt = [subject, input, members](const Numbers& values) -> Matrix {
            Dataset changed = subject->data();
            for (Index row = 0; row < changed.rows(); ++row)
                input.set(changed, row, values[row]);
            if (changed.isChoice())
                return inPercent * subject->predict(changed);
            return subject->predictBy(members, changed);
        };
        dials.push_back({input.id, valuesOfRows(input, data, allRows(data.rows())), input.levels, predictAt});
    }
}

/// All places at some moments that lie so far apart that their recent steps do not overlap.
Rows atSeparateMoments(const SeriesRows& series, Rows rows) {
    constexpr int mostMoments = 24;
    const int first = series.steps[rows.front()];
    // An odd gap visits every hour of the day.
    const int gap = std::max(recentSteps + 1, (series.steps[rows.back()] - first) / mostMoments) | 1;
    std::erase_if(rows, [&](int row) { return (series.steps[row] - first) % gap != 0; });
    return rows;
}

void addPastDials(const SharedSubject& subject, std::vector<Dial>& dials) {
    const bool movesAll = !inputsThatFollowThePast(*subject).empty();
    const std::vector<Subject::Member> members = movesAll ? subject->members() : membersThat(true, *subject);
    if (members.empty())
        return;
    const ChangeablePast intact(subject->data());
    for (const Past part : allPasts) {
        Numbers departures;
        for (Index row = 0; row < intact.data().rows(); ++row)
            departures.push_back(intact.departure(intact.stepsOf(part, row), intact.data().series.zones[row]));
        const auto predictAt = [subject, part, members, movesAll](const Numbers& values) {
            ChangeablePast past(subject->data());
            for (Index row = 0; row < past.data().rows(); ++row)
                if (!std::isnan(values[row]))
                    past.setDeparture(past.stepsOf(part, row), past.data().series.zones[row], values[row]);
            return subject->predictBy(members, movesAll ? past.withInputsRemade() : past.data());
        };
        dials.push_back({idOf(part), departures, {}, predictAt});
    }
}

void addMarketDials(const SharedSubject& subject, const Rows& rows, std::vector<Dial>& dials) {
    constexpr int passes = 8;
    const auto addDial = [&](const std::string& id, const Numbers& values, const auto& set) {
        const auto predictAt = [subject, rows, set](const Numbers& others) -> Matrix {
            Dataset changed = subject->data();
            for (std::size_t i = 0; i < rows.size(); ++i)
                if (!std::isnan(others[i]))
                    set(changed, rows[i], others[i]);
            return inPercent * pickRows<Vector>(subject->predict(changed).col(0), rows);
        };
        dials.push_back({id, values, {}, predictAt, passes});
    };
    const Dataset& data = subject->data();
    for (const ModelInput& term : termsInUse(*subject, rows))
        addDial(term.id, valuesOfRows(term, data, rows),
                [term](Dataset& changed, int row, double value) { term.set(changed, row, value); });
    Numbers lastShares;
    for (const int row : rows) {
        const int before = rowBefore(data.market, row);
        lastShares.push_back(before < 0 ? missing : inPercent * data.market.shares[before]);
    }
    addDial(lastShareId, lastShares,
            [](Dataset& changed, int row, double value) { setLastShare(changed.market, row, value / inPercent); });
}

/// `curves` are in falling order of strength.
class EffectFigures {
public:
    EffectFigures(const Explained& run, const FittedEntry& model, const std::vector<EffectCurve>& curves,
                  Sentence remark)
        : run_(run), model_(model), curves_(curves), remark_(std::move(remark)) {}

    Figure importance() const {
        constexpr std::size_t mostBars = 24;
        Panel panel{.x = {tr("Mean size of the effect on %1").arg(outcome()), 0},
                    .series = {{.name = asModel(model_.name), .colour = model_.colour, .style = Series::Style::Bars}}};
        for (std::size_t i = 0; i < std::min(curves_.size(), mostBars); ++i) {
            panel.y.categories.push_back(asInput(curves_[i].id));
            panel.series[0].x.push_back(curves_[i].strength);
            panel.series[0].y.push_back(static_cast<double>(i + 1));
        }
        return {.id = "importance",
                .title = tr("Importance of the inputs"),
                .caption =
                    withRemark(alternatives().empty()
                                   ? tr("How far each input's effect curve lies from zero, on average over the rows.")
                                   : tr("How far each input's effect curve lies from zero, on average over the rows, "
                                        "for the alternative that it moves most.")),
                .panels = {panel},
                .question = Question::Why,
                .place = Place::Leading};
    }

    Figure effects() const {
        constexpr std::size_t onAPage = 4;
        Figure figure{.id = "effects",
                      .title = tr("Effects of the inputs"),
                      .selectors = {{tr("Inputs")}},
                      .question = Question::Why,
                      .place = Place::Leading};
        for (std::size_t first = 0; first < curves_.size(); first += onAPage) {
            const std::size_t end = std::min(curves_.size(), first + onAPage);
            figure.selectors[0].options.push_back(tr("%1 to %2").arg(first + 1, end));
            Figure& page = figure.variants.emplace_back(Figure{
                .title = figure.title,
                .caption = withRemark(say(
                    tr("The effect of each input on %1 according to “%2”, from the strongest input on "
                       "(accumulated local effects). The curves show what the model does, and not what causes what."),
                    outcome(), asModel(model_.name))),
                .columns = end - first > 1 ? 2 : 1,
                .summary = summaryOf(curves_[first])});
            for (std::size_t i = first; i < end; ++i)
                page.panels.push_back(panelOf(curves_[i]));
        }
        return figure;
    }

private:
    const Strings& alternatives() const { return run_.book.data().choice.alternatives; }

    Sentence withRemark(const Sentence& caption) const { return remark_.empty() ? caption : caption + " " + remark_; }

    std::string outcome() const {
        if (!alternatives().empty())
            return tr("the probability (percentage points)");
        return run_.book.data().market.periods.empty() ? run_.target : tr("the share (percentage points)");
    }

    Panel panelOf(const EffectCurve& curve) const {
        Panel panel{.title = asInput(curve.id), .x = {.categories = curve.levels}, .y = {tr("Effect")}};
        const Series::Style style = curve.levels.empty() ? Series::Style::LineWithPoints : Series::Style::Bars;
        for (const int j : largestAmong(curve.effects.cwiseAbs().colwise().maxCoeff()))
            panel.series.push_back({.name = alternatives().empty() ? asModel(model_.name) : Sentence(alternatives()[j]),
                                    .colour = alternatives().empty() ? model_.colour : j,
                                    .style = style,
                                    .x = curve.x,
                                    .y = toNumbers(curve.effects.col(j)),
                                    .inLegend = !alternatives().empty()});
        return panel;
    }

    Sentence summaryOf(const EffectCurve& curve) const {
        Index output = 0;
        (curve.effects.colwise().maxCoeff() - curve.effects.colwise().minCoeff()).maxCoeff(&output);
        Index lowest = 0;
        Index highest = 0;
        const double span = curve.effects.col(output).maxCoeff(&highest) - curve.effects.col(output).minCoeff(&lowest);
        const auto at = [&](Index i) { return curve.levels.empty() ? formatShort(curve.x[i]) : curve.levels[i]; };
        if (alternatives().empty())
            return say(tr("Where “%1” is %2, the prediction is %3 higher than where it is %4."), asInput(curve.id),
                       at(highest), formatShort(span), at(lowest));
        return say(tr("Where “%1” is %2, the probability of %3 is %4 points higher than where it is %5."),
                   asInput(curve.id), at(highest), alternatives()[output], formatShort(span), at(lowest));
    }

    const Explained& run_;
    const FittedEntry& model_;
    const std::vector<EffectCurve>& curves_;
    Sentence remark_;
};

} // namespace

void addEffects(const Explained& run, const RunContext& context, Result& result) {
    context.progress.report(tr("Measuring the inputs' effects"), 0);
    const Dataset& data = run.book.data();
    const std::uint64_t seed = deriveSeed(result.study.seed(), "effects");
    Rows judged = rowsOf(run.book.folds().front().split, run.book.judgedOn());
    judged = ofSameHorizon(data, judged, judged.front());
    const auto subjectOn = [&](const Rows& rows) {
        return std::make_shared<const Subject>(result.models, result.recommended, data, rows, context.progress);
    };

    std::vector<Dial> dials;
    Sentence remark;
    if (!data.market.periods.empty()) {
        addMarketDials(subjectOn(allRows(judged.back() + 1)), judged, dials);
    } else {
        addFeatureDials(subjectOn(pick(judged, subsample(std::ssize(judged), mostProbedRows, seed))), dials);
        if (data.series.history) {
            const SharedSubject subject = subjectOn(atSeparateMoments(data.series, judged));
            addPastDials(subject, dials);
            remark = remarkOnMembers(*subject);
        }
    }

    std::vector<EffectCurve> curves(dials.size());
    context.pool.run(static_cast<int>(dials.size()),
                     [&](int i) { curves[i] = effectOf(dials[i], deriveSeed(seed, dials[i].id)); });
    std::stable_sort(curves.begin(), curves.end(),
                     [](const auto& a, const auto& b) { return a.strength > b.strength; });
    std::erase_if(curves, [least = curves.empty() ? 0 : 1e-9 * curves.front().strength](const EffectCurve& curve) {
        return !(curve.strength > least);
    });
    if (curves.empty())
        return;
    const EffectFigures figures(run, result.model(result.recommended), curves, remark);
    if (std::none_of(result.figures.begin(), result.figures.end(),
                     [](const Figure& one) { return one.id == "importance"; }))
        result.figures.push_back(figures.importance());
    result.figures.push_back(figures.effects());
}

} // namespace wayfold
