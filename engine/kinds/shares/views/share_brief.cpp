#include "engine/kinds/shares/views/share_brief.h"

#include "engine/kinds/shares/period_names.h"
#include "engine/kinds/shares/share_intervals.h"
#include "engine/result/brief.h"
#include "engine/result/result_table_builder.h"

#include <cmath>

namespace wayfold {
namespace {

/// The market's sales in the period after the first `known`: those of a year before times the growth of the last year.
/// With whole years, or too few periods, they are the last ones.
double salesAfter(std::span<const double> known, std::size_t inAYear) {
    if (inAYear == 1 || known.size() < 2 * inAYear)
        return known.back();
    const std::span<const double> twoYears = known.last(2 * inAYear);
    return twoYears[inAYear] * mean(twoYears.last(inAYear)) / mean(twoYears.first(inAYear));
}

class ShareAnswer {
public:
    ShareAnswer(const SharePlan& plan, const Categories& groups, const std::vector<Series>& futures, const Study& study)
        : market_(plan.futures.front().market), groups_(groups), futures_(futures), forecast_(futures.front()),
          level_(study.get("intervals.level").number()) {
        const Rows ahead = plan.futures.front().rows();
        known_ = market_.periods.codes[ahead.front()];
        const Strings& periods = market_.periods.levels;
        next_ = NextPeriod::after({periods.begin(), periods.begin() + known_},
                                  study.section<DataOptions>("data").dateOrder);
        if (study.get("forecast.file").isSet())
            next_.name = std::ssize(periods) == known_ + 1 ? periods.back()
                                                           : tr("%1 to %2").arg(periods[known_], periods.back());
        if (next_.name.empty())
            next_.name = tr("the next period");
        sales_.setZero(known_, std::ssize(groups.levels));
        totals_.resize(known_);
        for (int row = 0; row < ahead.front(); ++row) {
            totals_[market_.periods.codes[row]] += market_.sales[row];
            if (groups.codes[row] >= 0)
                sales_(market_.periods.codes[row], groups.codes[row]) += market_.sales[row];
        }
        ranked_ = rowsWhere(std::ssize(forecast_.x), [&](int group) { return !std::isnan(forecast_.x[group]); });
        std::ranges::stable_sort(ranked_, {}, [&](int group) { return -forecast_.x[group]; });
    }

    bool isEmpty() const { return known_ == 0 || ranked_.empty(); }

    Strings paragraphs() const {
        const int leader = ranked_.front();
        const auto share = [](double percent) { return formatNumber(percent, 1); };
        std::string range;
        if (!std::isnan(lowOf(leader)))
            range = " " + tr("(%1% range: %2 to %3%)").arg(100 * level_, share(lowOf(leader)), share(highOf(leader)));
        Strings said = {tr("In %1, “%2” should lead with %3% of the sales%4, against %5% in %6.")
                            .arg(next_.name, groups_.levels[leader], share(forecast_.x[leader]), range,
                                 share(lastShareOf(leader)), lastPeriod())};
        const auto changeOf = [&](int group) { return forecast_.x[group] - lastShareOf(group); };
        const auto [loser, winner] = std::ranges::minmax(ranked_, {}, changeOf);
        constexpr double leastChange = 0.05;
        if (changeOf(winner) < leastChange || changeOf(loser) > -leastChange) {
            said.push_back(tr("The forecast stays close to the last shares."));
        } else {
            said.push_back(tr("“%1” gains most, from %2% to %3%, and “%4” loses most, from %5% to %6%.")
                               .arg(groups_.levels[winner], share(lastShareOf(winner)), share(forecast_.x[winner]),
                                    groups_.levels[loser], share(lastShareOf(loser)), share(forecast_.x[loser])));
            const auto isInRange = [&](int group) {
                return lowOf(group) <= lastShareOf(group) && lastShareOf(group) <= highOf(group);
            };
            if (isInRange(winner) && isInRange(loser))
                said.back() += " " + tr("Both changes are smaller than the forecast's margin.");
        }
        for (const Series& scenario : std::span(futures_).subspan(1)) {
            const int most = std::ranges::max(
                ranked_, {}, [&](int group) { return std::abs(scenario.x[group] - forecast_.x[group]); });
            said.push_back(
                std::abs(scenario.x[most] - forecast_.x[most]) < leastChange
                    ? tr("“%1” changes nothing that the model sees.").arg(scenario.name)
                    : tr("“%1” matters most to “%2”, which would get %3% instead of %4%.")
                          .arg(scenario.name, groups_.levels[most], share(scenario.x[most]), share(forecast_.x[most])));
        }
        return said;
    }

    ResultTable table(const std::string& grouping) const {
        std::vector<ResultTableBuilder::Heading> headings = {
            {"group", grouping},
            {"share", tr("Share in %1 (%)").arg(next_.name), 1},
            {"low", tr("Low"), 1},
            {"high", tr("High"), 1},
            {"last_share", tr("Share in %1 (%)").arg(lastPeriod()), 1},
            {"sales", tr("Sales in %1").arg(next_.name), salesDecimals()},
            {"last_sales", tr("Sales in %1").arg(lastPeriod()), salesDecimals()}};
        Strings summed = {"share", "last_share", "sales", "last_sales"};
        for (const Series& scenario : std::span(futures_).subspan(1))
            headings.push_back({summed.emplace_back("change:" + scenario.name),
                                tr("Change with “%1” (points)").arg(scenario.name), 1});
        ResultTableBuilder rows(headings);
        const double market = salesAfter(totals_, next_.inAYear);
        for (const int group : ranked_) {
            std::vector<Value> row = {groups_.levels[group],
                                      forecast_.x[group],
                                      lowOf(group),
                                      highOf(group),
                                      lastShareOf(group),
                                      market * forecast_.x[group] / 100,
                                      sales_(known_ - 1, group)};
            for (const Series& scenario : std::span(futures_).subspan(1))
                row.emplace_back(scenario.x[group] - forecast_.x[group]);
            rows.add(row);
        }
        return rows
            .finish("next_shares", tr("Shares and sales in %1").arg(next_.name),
                    tr("Low and high bound the share's %1% range.").arg(100 * level_), Question::WhatNext,
                    Place::Leading)
            .addingUp(summed);
    }

    Figure course() const {
        constexpr int mostPeriods = 36;
        constexpr std::size_t mostGroups = 6;
        const int first = std::max(0, known_ - mostPeriods);
        const double last = known_ - first;
        Panel panel{.y = {tr("Market share (%)"), 0}, .bands = {{tr("Last observation"), last, last}}};
        panel.x.categories = Strings(market_.periods.levels.begin() + first, market_.periods.levels.begin() + known_);
        panel.x.categories.push_back(next_.name);
        for (Colour colour = 0; const int group : std::span(ranked_).first(std::min(ranked_.size(), mostGroups))) {
            Series past{groups_.levels[group], colour};
            for (int period = first; period < known_; ++period) {
                past.x.push_back(period - first + 1);
                past.y.push_back(100 * sales_(period, group) / totals_[period]);
            }
            const Numbers ahead = {past.y.back(), forecast_.x[group]};
            panel.series.push_back(past);
            panel.series.push_back({.name = past.name,
                                    .colour = colour++,
                                    .style = Series::Style::Dashed,
                                    .x = {last, last + 1},
                                    .y = ahead,
                                    .inLegend = false});
        }
        return {.id = "share_course",
                .title = tr("Shares over time"),
                .caption = tr("The largest groups. The dashed step is the forecast."),
                .panels = {panel},
                .question = Question::WhatNext,
                .place = Place::Leading};
    }

    std::string describeSales() const {
        constexpr int mostTried = 12;
        Numbers errors;
        for (int period = std::max(1, known_ - mostTried); period < known_; ++period)
            errors.push_back(
                std::abs(salesAfter(std::span(totals_).first(period), next_.inAYear) / totals_[period] - 1));
        const bool isSeasonal = next_.inAYear > 1 && known_ >= 2 * next_.inAYear;
        std::string rule =
            isSeasonal ? tr("Sales are in the unit of the data, and take the market to be that of a year before times "
                            "the last year's growth.")
                       : tr("Sales are in the unit of the data, and take the market to stay as large as it last was.");
        return errors.empty()
                   ? rule
                   : rule + " " +
                         tr("That rule has been off by %1% on average.").arg(formatPercent(100 * mean(errors)));
    }

private:
    const std::string& lastPeriod() const { return market_.periods.levels[known_ - 1]; }
    double lastShareOf(int group) const { return 100 * sales_(known_ - 1, group) / totals_.back(); }
    double lowOf(int group) const { return forecast_.low.empty() ? missing : forecast_.low[group]; }
    double highOf(int group) const { return forecast_.high.empty() ? missing : forecast_.high[group]; }
    int salesDecimals() const { return totals_.back() < 2000 ? 1 : 0; }

    const Market& market_;
    const Categories& groups_;
    const std::vector<Series>& futures_;
    const Series& forecast_;
    double level_;
    /// The number of periods with sales.
    int known_ = 0;
    NextPeriod next_;
    /// Known periods × groups, and the whole market's.
    Matrix sales_;
    Numbers totals_;
    /// The groups on sale, by their forecast shares.
    Rows ranked_;
};

} // namespace

void addShareBrief(const SharePlan& plan, const Categories& groups, const std::vector<Series>& futures,
                   Result& result) {
    const ShareAnswer answer(plan, groups, futures, result.study);
    if (answer.isEmpty())
        return;
    result.brief.answer = answer.paragraphs();
    result.figures.push_back(answer.course());
    result.tables.push_back(answer.table(plan.spec.reportBy.empty() ? tr("Product") : plan.spec.reportBy.front()));
    result.brief.exhibits = {"figure:share_course", "table:next_shares"};
    result.brief.checks = {"figure:group_shares"};
    if (ShareIntervals::versionsIn(result.study) == ShareIntervals::Versions::Assumed)
        addAssumption(result, tr("The products of the last period are taken to stay on sale as they are."));
    addAssumption(result, answer.describeSales(), {"next_shares"});
}

} // namespace wayfold
