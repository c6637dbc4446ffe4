#include "engine/run/track_views.h"

#include "engine/result/brief.h"
#include "engine/result/result_table_builder.h"
#include "engine/run/kinds.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

/// Errors of this many times the expected size are no longer put down to chance.
constexpr double clearlyLarger = 1.5;

/// How the forecasts fared that were made at one time.
struct Outcome {
    std::string made;
    Rows rows;
    double error = 0;
    double bias = 0;
    double expected = missing;
    double coverage = missing;

    bool isBeyondPromise() const { return error > clearlyLarger * expected; }
};

/// A date alone says as much.
std::string withoutMidnight(const std::string& time) {
    constexpr std::string_view midnight = " 00:00";
    return time.ends_with(midnight) ? time.substr(0, time.size() - midnight.size()) : time;
}

class TrackViews {
public:
    TrackViews(const Table& checked, std::string unit)
        : rows_(checked), unit_(std::move(unit)), forecast_(checked.numbers("forecast")), low_(checked.numbers("low")),
          high_(checked.numbers("high")), actual_(checked.numbers("actual")),
          times_(checked.column("time").categories()) {
        const Strings names = checked.names();
        const Strings keys(names.begin() + 2, std::ranges::find(names, "forecast"));
        names_ = namesOfRows(findName(keys, "name") >= 0   ? Strings{"name"}
                             : findName(keys, "zone") >= 0 ? Strings{"zone"}
                                                           : keys);
        const Column& made = checked.column("made");
        std::map<std::string, std::size_t> positions;
        for (int row = 0; row < checked.rowCount(); ++row) {
            const auto [entry, isNew] = positions.try_emplace(made.text(row), outcomes_.size());
            if (isNew)
                outcomes_.push_back({entry->first});
            outcomes_[entry->second].rows.push_back(row);
        }
        for (Outcome& outcome : outcomes_)
            score(outcome);
    }

    ResultTable table() const {
        ResultTableBuilder table({{"made", tr("Made with data to")},
                                  {"n", tr("Values checked"), 0},
                                  {"mae", tr("Mean error")},
                                  {"expected_mae", tr("Promised by the test")},
                                  {"bias", tr("Too high by")},
                                  {"coverage", tr("Share within range"), 2}});
        for (const Outcome& own : outcomes_)
            table.add({withoutMidnight(own.made), static_cast<int>(own.rows.size()), own.error, own.expected, own.bias,
                       own.coverage});
        return table.finish(
            "track_errors", tr("Errors of earlier forecasts"),
            tr("The mean absolute error of each forecast, over the values that have since happened. The "
               "promise is the error that its test found for forecasts with ranges as wide."),
            Question::HowGood);
    }

    std::string paragraph() const {
        const Outcome& last = outcomes_.back();
        std::string text = tr("The last forecast was off by %1 on average, over %2 values that can now be checked.")
                               .arg(spelled(last.error), last.rows.size());
        if (!std::isnan(last.coverage))
            text += " " + tr("Its ranges held %1% of them.").arg(formatPercent(100 * last.coverage));
        const int worst =
            std::ranges::max(last.rows, {}, [&](int row) { return std::abs(forecast_[row] - actual_[row]); });
        const std::string& name = names_.levels[names_.codes[worst]];
        const std::string time = withoutMidnight(rows_.column("time").text(worst));
        text += " " +
                tr("It missed most for “%1”, with %2 forecast and %3 actual.")
                    .arg(time.empty() ? name : name + ", " + time, spelled(forecast_[worst]), spelled(actual_[worst]));
        return std::isnan(last.expected) ? text : text + " " + describeGrowth();
    }

    Figure figure(bool isOfSeries) const {
        constexpr std::size_t mostBars = 15;
        Figure made = isOfSeries && times_.levels.size() > 1 && !rows_.find("product") ? overTime()
                      : isOfSeries || outcomes_.back().rows.size() <= mostBars         ? largestAsBars(mostBars)
                                                                                       : scatter();
        made.id = "track_record";
        made.title = tr("Forecast and what happened");
        for (Figure& variant : made.variants)
            variant.title = made.title;
        return made;
    }

private:
    std::string spelled(double value) const {
        return formatRounded(value) + (unit_.empty() || unit_ == "%" ? unit_ : " " + unit_);
    }

    Categories namesOfRows(const Strings& keys) const {
        CategoryBuilder names;
        for (int row = 0; row < rows_.rowCount(); ++row) {
            const std::string name =
                joined(transformed(keys, [&](const std::string& key) { return rows_.column(key).text(row); }));
            names.add(name.empty() ? tr("All") : name);
        }
        return names.finish();
    }

    void score(Outcome& outcome) const {
        const auto meanOf = [&](const auto& valueOf) {
            return mean(withoutMissing(transformed(outcome.rows, valueOf)));
        };
        const Numbers& expected = rows_.column("expected_error").numbers();
        outcome.error = meanOf([&](int row) { return std::abs(forecast_[row] - actual_[row]); });
        outcome.bias = meanOf([&](int row) { return forecast_[row] - actual_[row]; });
        outcome.expected = meanOf([&](int row) { return expected[row]; });
        outcome.coverage = meanOf([&](int row) {
            const bool isHeld = actual_[row] >= low_[row] && actual_[row] <= high_[row];
            return std::isnan(high_[row]) ? missing : isHeld ? 1 : 0;
        });
    }

    std::string describeGrowth() const {
        const Outcome& last = outcomes_.back();
        const std::string promised = spelled(last.expected);
        if (!last.isBeyondPromise())
            return tr("Its test promised errors of about %1, so they are not clearly growing.").arg(promised);
        if (outcomes_.size() > 1 && outcomes_[outcomes_.size() - 2].isBeyondPromise())
            return tr("Errors have grown well beyond the %1 that the test promised, for the second time in a row. Look "
                      "for "
                      "a change in the data.")
                .arg(promised);
        return tr("That is well beyond the error of %1 that its test promised. One such miss can be chance.")
            .arg(promised);
    }

    /// The freshest forecast of each time.
    Panel panelOfSeries(const Rows& rows) const {
        std::map<std::string, int> freshest;
        for (const int row : rows)
            freshest[times_.levels[times_.codes[row]]] = row;
        Panel panel;
        Series forecast{tr("Forecast"), 0, Series::Style::LineWithPoints};
        Series actual{tr("Actual"), inkColour, Series::Style::Points};
        for (const auto& [time, row] : freshest) {
            panel.x.categories.push_back(time);
            forecast.x.push_back(static_cast<double>(panel.x.categories.size()));
            forecast.y.push_back(forecast_[row]);
            forecast.low.push_back(low_[row]);
            forecast.high.push_back(high_[row]);
            actual.y.push_back(actual_[row]);
        }
        actual.x = forecast.x;
        panel.series = {forecast, actual};
        return panel;
    }

    Figure overTime() const {
        constexpr std::size_t mostSeries = 20;
        std::vector<Rows> bySeries(names_.levels.size());
        for (const Outcome& outcome : outcomes_)
            for (const int row : outcome.rows)
                bySeries[names_.codes[row]].push_back(row);
        const auto sizeOf = [&](const Rows& rows) { return -mean(pick(actual_, rows)); };
        Rows order = risingOrder(transformed(bySeries, sizeOf));
        order.resize(std::min(order.size(), mostSeries));
        Figure figure{.selectors = {{tr("Series")}}};
        for (const int series : order) {
            figure.selectors.front().options.push_back(names_.levels[series]);
            Panel panel = panelOfSeries(bySeries[series]);
            panel.y.title = names_.levels[series];
            figure.variants.push_back(
                {.caption = tr("Each time has the last forecast that was made before it, with its range."),
                 .panels = {panel}});
        }
        return figure;
    }

    Figure largestAsBars(std::size_t most) const {
        Rows rows = outcomes_.back().rows;
        std::ranges::stable_sort(rows, std::greater(), [&](int row) { return actual_[row]; });
        rows.resize(std::min(rows.size(), most));
        const Numbers places = transformed(allRows(std::ssize(rows)), [](int place) { return place + 1.0; });
        const Series forecast{tr("Forecast"),   0, Series::Style::Bars, pick(forecast_, rows), places, pick(low_, rows),
                              pick(high_, rows)};
        const Series actual{tr("Actual"), greyColour, Series::Style::Bars, pick(actual_, rows), places};
        return {.caption = tr("The last forecast, with its range, for the largest of its values."),
                .panels = {{.y = {.categories = pick(names_.levels, pick(names_.codes, rows))},
                            .series = {forecast, actual}}}};
    }

    Figure scatter() const {
        constexpr std::size_t mostPoints = 3'000;
        const Rows& all = outcomes_.back().rows;
        const auto stride = static_cast<int>(all.size() / mostPoints) + 1;
        const Rows rows = pick(all, rowsWhere(std::ssize(all), [&](int i) { return i % stride == 0; }));
        const auto [least, most] = std::ranges::minmax(pick(actual_, rows));
        const Series points{.colour = 0,
                            .style = Series::Style::Points,
                            .x = pick(actual_, rows),
                            .y = pick(forecast_, rows),
                            .inLegend = false};
        const Series diagonal{.colour = greyColour,
                              .style = Series::Style::Dashed,
                              .x = {least, most},
                              .y = {least, most},
                              .inLegend = false};
        return {.caption = tr("An even sample of the last forecasts. Those on the diagonal were right."),
                .panels = {{.x = {tr("Actual")}, .y = {tr("Forecast")}, .series = {diagonal, points}}}};
    }

    const Table& rows_;
    std::string unit_;
    Numbers forecast_;
    Numbers low_;
    Numbers high_;
    Numbers actual_;
    Categories times_;
    /// What people call each row's series.
    Categories names_;
    /// From the first forecast to the last.
    std::vector<Outcome> outcomes_;
};

} // namespace

void addTrackViews(const Table& checked, Result& result) {
    const Routine& routine = findKind(result.study.kind()).routine;
    const TrackViews views(checked, routine.unit ? routine.unit(result.study) : std::string());
    result.tables.push_back(views.table());
    result.figures.push_back(views.figure(routine.issued != nullptr));
    result.brief.answer.push_back(views.paragraph());
    Strings& exhibits = result.brief.exhibits;
    // It follows the exhibit that shows the answer, unless that is a board, whose parts belong together.
    const bool followsFirst = !exhibits.empty() && !result.models.empty();
    exhibits.insert(followsFirst ? exhibits.begin() + 1 : exhibits.end(), "figure:track_record");
    (result.models.empty() ? exhibits : result.brief.checks).emplace_back("table:track_errors");
}

} // namespace wayfold
