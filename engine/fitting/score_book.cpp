#include "engine/fitting/score_book.h"

#include "engine/evaluate/metrics.h"
#include "engine/result/result_table_builder.h"

#include <algorithm>

namespace wayfold {
namespace {

constexpr std::array<Sample, 3> allSamples = {Sample::Train, Sample::Validation, Sample::Test};

/// Intervals are judged on the `active` rows alone. A zone that has never had a trip is covered for nothing.
Scores scoresOf(const Dataset& data, const Contender& model, const Rows& rows, const Rows& active) {
    Scores scores = score(data, model.predictions, rows, model.halfWidths);
    if (active.size() == rows.size())
        return scores;
    const Scores ofActive = active.empty() ? Scores() : score(data, model.predictions, active, model.halfWidths);
    for (auto& [metric, value] : scores)
        if (metric == "coverage" || metric == "half_width")
            value = valueOf(ofActive, metric);
    return scores;
}

} // namespace

std::vector<Segment> segmentsOf(const Categories& categories) {
    std::vector<Segment> segments;
    for (const std::string& level : categories.levels)
        segments.push_back({level == "all" ? "all " : level});
    for (int row = 0; row < std::ssize(categories.codes); ++row)
        segments[categories.codes[row]].rows.push_back(row);
    return segments;
}

ScoreBook::ScoreBook(const Dataset& data, const std::vector<Fold>& folds, const std::vector<Contenders>& byFold,
                     std::vector<Segment> segments, const JobPool& pool)
    : data_(data), folds_(folds), byFold_(byFold),
      judgedOn_(rowsOf(folds.front().split, Sample::Test).empty() ? Sample::Train : Sample::Test) {
    segments.insert(segments.begin(), {"all", allRows(data.rows())});
    std::vector<bool> isIdle(data.rows());
    for (const int row : data.dormantRows())
        isIdle[row] = data.target[row] == 0;
    Rows scored;
    for (int i = 0; i < std::ssize(byFold.front()); ++i) {
        if (std::none_of(byFold.begin(), byFold.end(), [&](const Contenders& fold) { return fold[i].failed(); })) {
            scored.push_back(i);
            models_.push_back(byFold.front()[i].name);
        }
    }
    std::vector<decltype(scores_)> bySegment(segments.size());
    pool.run(static_cast<int>(segments.size()), [&](int position) {
        const Segment& segment = segments[position];
        for (std::size_t fold = 0; fold < folds.size(); ++fold) {
            for (const Sample sample : allSamples) {
                Rows rows = segment.rows;
                std::erase_if(rows, [&](int row) { return folds[fold].split[row] != sample; });
                if (rows.empty())
                    continue;
                Rows active = rows;
                std::erase_if(active, [&](int row) { return isIdle[row]; });
                for (const int i : scored)
                    bySegment[position][{byFold[fold][i].name, sample, segment.id}].push_back(
                        scoresOf(data, byFold[fold][i], rows, active));
            }
        }
    });
    segments_ = transformed(segments, &Segment::id);
    for (auto& scores : bySegment)
        scores_.merge(scores);
}

const Contender& ScoreBook::contender(const std::string& name, std::size_t fold) const {
    const Contenders& all = byFold_[fold];
    return all.at(std::find_if(all.begin(), all.end(), [&](const Contender& one) { return one.name == name; }) -
                  all.begin());
}

Numbers ScoreBook::values(const std::string& model, Sample sample, const std::string& segment,
                          const std::string& metric) const {
    Numbers values;
    if (const auto found = scores_.find({model, sample, segment}); found != scores_.end())
        for (const Scores& scores : found->second)
            values.push_back(valueOf(scores, metric));
    return values;
}

double ScoreBook::mean(const std::string& model, Sample sample, const std::string& segment,
                       const std::string& metric) const {
    return wayfold::mean(values(model, sample, segment, metric));
}

Strings ScoreBook::ranking(Sample sample, const std::string& segment, const std::string& metric) const {
    const double sign = findMetric(metric).higherIsBetter ? -1 : 1;
    Strings names;
    Numbers losses;
    for (const std::string& model : models_) {
        if (const double value = mean(model, sample, segment, metric); !std::isnan(value)) {
            names.push_back(model);
            losses.push_back(sign * value);
        }
    }
    return pick(names, risingOrder(losses));
}

ResultTable ScoreBook::table() const {
    // By columns, since thousands of zones give nearly a million rows.
    CategoryBuilder models;
    CategoryBuilder samples;
    CategoryBuilder segments;
    CategoryBuilder metrics;
    Numbers means;
    Numbers spreads;
    for (const std::string& model : models_) {
        for (const Sample sample : allSamples) {
            for (const std::string& segment : segments_) {
                const auto found = scores_.find({model, sample, segment});
                if (found == scores_.end())
                    continue;
                for (const auto& entry : found->second.front()) {
                    const Numbers byFold = values(model, sample, segment, entry.first);
                    models.add(model);
                    samples.add(sampleId(sample));
                    segments.add(segment);
                    metrics.add(entry.first);
                    means.push_back(wayfold::mean(byFold));
                    spreads.push_back(standardDeviation(byFold));
                }
            }
        }
    }
    return {.id = "scores",
            .table = Table(
                {Column::ofCategories("model", models.finish()), Column::ofCategories("sample", samples.finish()),
                 Column::ofCategories("segment", segments.finish()), Column::ofCategories("metric", metrics.finish()),
                 Column::ofNumbers("value", std::move(means)), Column::ofNumbers("sd", std::move(spreads))})};
}

Column sampleColumn(const Split& split) {
    Categories samples;
    for (const Sample sample : allSamples)
        samples.levels.push_back(sampleId(sample));
    samples.levels.push_back(sampleId(Sample::Unused));
    for (const Sample sample : split)
        samples.codes.push_back(static_cast<int>(sample));
    return Column::ofCategories("sample", std::move(samples));
}

ResultTable leaderboard(const ScoreBook& book, const std::vector<FittedEntry>& models, const std::string& rankedBy,
                        const std::vector<LeaderboardColumn>& columns, std::string caption) {
    std::vector<ResultTableBuilder::Heading> headings = {{"rank", tr("Rank"), 0}, modelHeading()};
    for (const LeaderboardColumn& column : columns) {
        const Metric metric = findMetric(column.metric);
        headings.push_back({column.segment == "all" ? metric.id : metric.id + ":" + column.segment,
                            column.label.empty() ? metric.label : column.label, metric.decimals, Meaning::Score});
    }
    headings.push_back(headingOf(Meaning::Ending, "ending", tr("Fit")));
    ResultTableBuilder table(headings);

    const Strings ranking = book.ranking(book.judgedOn(), "all", rankedBy);
    Numbers ranks;
    for (const FittedEntry& model : models) {
        const int position = findName(ranking, model.name);
        ranks.push_back(position < 0 ? infinity : position + 1);
    }
    for (const int i : risingOrder(ranks)) {
        std::vector<Value> row = {std::isinf(ranks[i]) ? missing : ranks[i], models[i].name};
        for (const LeaderboardColumn& column : columns)
            row.emplace_back(book.mean(models[i].name, book.judgedOn(), column.segment, column.metric));
        row.emplace_back(describeEnding(models[i].summary.ending));
        table.add(row);
    }
    return table.finish("leaderboard", tr("Leaderboard"), std::move(caption), Question::HowGood, Place::Leaderboard);
}

} // namespace wayfold
