#include "engine/evaluate/metrics.h"
#include "engine/kinds/choice/views.h"
#include "engine/result/figure_summary.h"
#include "engine/views/weight_curves.h"

namespace wayfold {
namespace {

/// The ensembles' band first, since the models' narrower one is drawn over it.
template <class From, class To>
std::vector<Band> bandsOf(const ChoicePlan& plan, From from, To to) {
    if (plan.bands.coverAll())
        return {};
    std::vector<Band> bands;
    if (!plan.lineup.ensembles.empty())
        bands.push_back(
            {tr("Ensembles fitted here"), from(plan.bands.ensemble.front()), to(plan.bands.ensemble.back())});
    bands.push_back({tr("Models fitted here"), from(plan.bands.models.front()), to(plan.bands.models.back())});
    return bands;
}

Panel segmentPanel(const ChoicePlan& plan, std::string title, std::string yTitle) {
    Panel panel{.title = std::move(title),
                .x = {.title = say(tr("Segment of %1"), asInput(plan.spec.roles.distance))},
                .y = {std::move(yTitle)},
                .bands = bandsOf(plan, [](int s) { return s - 0.5; }, [](int s) { return s + 0.5; })};
    for (int segment = 1; segment <= Deciles::count; ++segment)
        panel.x.categories.push_back(std::to_string(segment));
    return panel;
}

Series segmentSeries(const Sentence& name, Colour colour, Series::Style style) {
    return {.name = name, .colour = colour, .style = style, .x = evenSteps(1, Deciles::count, Deciles::count)};
}

/// The baseline would flatten the others' curves, so it is drawn only when it is alone.
std::vector<const Contender*> drawn(const Contenders& contenders) {
    std::vector<const Contender*> models = finishers(contenders);
    std::erase_if(models, [](const Contender* model) { return model->isBaseline; });
    return models.empty() ? finishers(contenders) : models;
}

Figure likelihoodFigure(const ChoiceRun& run) {
    Figure figure{.id = "log_likelihood_by_segment",
                  .title = tr("Log-likelihood by distance"),
                  .caption = tr("Higher is better. Segment 1 holds the shortest tenth of the trips, and segment 10 the "
                                "longest. Outside its band, a model extrapolates."),
                  .columns = run.book.judgedOn() == Sample::Test ? 2 : 1,
                  .question = Question::WhereAndWhen,
                  .place = Place::Key};
    double lowest = 0;
    double highest = -infinity;
    for (const Sample sample : {Sample::Train, Sample::Test}) {
        if (sample > run.book.judgedOn())
            continue;
        Panel& panel = figure.panels.emplace_back(
            segmentPanel(run.plan, sample == Sample::Train ? tr("Training rows") : tr("Test rows"),
                         tr("Log-likelihood per choice")));
        for (const Contender* model : drawn(run.contenders)) {
            Series& series = panel.series.emplace_back(
                segmentSeries(asModel(model->name), model->colour, Series::Style::LineWithPoints));
            for (const std::string& segment : panel.x.categories) {
                series.y.push_back(run.book.mean(model->name, sample, segment, "mean_log_likelihood"));
                lowest = std::fmin(lowest, series.y.back());
                highest = std::fmax(highest, series.y.back());
            }
        }
    }
    for (Panel& panel : figure.panels) {
        panel.y.low = lowest - 0.05 * (highest - lowest);
        panel.y.high = highest + 0.05 * (highest - lowest);
    }
    figure.summary = summaryOfContest(figure.panels.back(), true); // That of the judged rows.
    return figure;
}

Figure sharesByDistanceFigure(const ChoiceRun& run) {
    const ChoicePlan& plan = run.plan;
    const Dataset& data = plan.data();
    const Sample sample = run.book.judgedOn();
    const Rows shown = plan.shownAlternatives();
    const auto alternatives = std::ssize(shown);
    Figure figure{
        .id = "shares_by_segment",
        .title = tr("Shares by distance"),
        .caption = tr("Observed shares (dots) and predicted shares (lines) on the %1 rows.").arg(sampleLabel(sample)),
        .columns = alternatives <= 4 && alternatives != 3 ? 2 : 3,
        .question = Question::WhereAndWhen};
    for (const std::string& alternative : pick(data.choice.alternatives, shown))
        figure.panels.emplace_back(segmentPanel(plan, alternative, tr("Share (%)"))).y.low = 0;
    const auto add = [&](const Series& blank, const auto& sharesOf) {
        for (Panel& panel : figure.panels)
            panel.series.push_back(blank);
        for (int segment = 1; segment <= Deciles::count; ++segment) {
            const Vector shares = sharesOf(rowsWhere(
                data.rows(), [&](int row) { return plan.segments[row] == segment && plan.fold.split[row] == sample; }));
            for (Index j = 0; j < alternatives; ++j)
                figure.panels[j].series.back().y.push_back(100 * shares[shown[j]]);
        }
    };
    for (const Contender* model : drawn(run.contenders))
        add(segmentSeries(asModel(model->name), model->colour, Series::Style::Line),
            [&](const Rows& rows) { return predictedShares(data, model->predictions, rows); });
    const std::size_t observed = drawn(run.contenders).size();
    add(segmentSeries(tr("Observed"), inkColour, Series::Style::Points),
        [&](const Rows& rows) { return observedShares(data, rows); });
    figure.summary = summaryOfShares(figure.panels, observed);
    return figure;
}

Figure overallSharesFigure(const ChoiceRun& run) {
    const Dataset& data = run.plan.data();
    const Rows rows = rowsOf(run.plan.fold.split, run.book.judgedOn());
    const Rows shown = run.plan.shownAlternatives();
    const int alternatives = static_cast<int>(shown.size());
    Panel panel{.x = {.title = tr("Alternative"), .categories = pick(data.choice.alternatives, shown)},
                .y = {tr("Share (%)"), 0}};
    const auto add = [&](const Sentence& name, Colour colour, const Vector& shares) {
        panel.series.push_back({name, colour, Series::Style::Bars, evenSteps(1, alternatives, alternatives),
                                toNumbers(100 * pickRows(shares, shown))});
    };
    const std::size_t observed = panel.series.size();
    add(tr("Observed"), inkColour, observedShares(data, rows));
    for (const Contender* model : drawn(run.contenders))
        add(asModel(model->name), model->colour, predictedShares(data, model->predictions, rows));
    return {.id = "shares",
            .title = tr("Observed and predicted shares"),
            .caption = tr("On the %1 rows.").arg(sampleLabel(run.book.judgedOn())),
            .panels = {panel},
            .summary = summaryOfShares({panel}, observed),
            .place = Place::Key};
}

} // namespace

void addChoiceFigures(const ChoiceRun& run, Result& result) {
    const std::optional<Deciles>& deciles = run.plan.deciles;
    addWeightCurves(
        run.plan.data(), run.contenders,
        bandsOf(
            run.plan, [&](int s) { return deciles->lowerEdge(s); }, [&](int s) { return deciles->upperEdge(s); }),
        result);
    if (deciles) {
        result.figures.push_back(likelihoodFigure(run));
        result.figures.push_back(sharesByDistanceFigure(run));
    } else {
        result.figures.push_back(overallSharesFigure(run));
    }
    if (run.plan.hasManyAlternatives())
        result.figures.back().caption +=
            " " + tr("The %1 most chosen alternatives are shown.").arg(mostAlternativesSideBySide);
}

} // namespace wayfold
