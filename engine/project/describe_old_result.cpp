// The ids and rules in this file are those of stored runs, and never change.
#include "engine/project/describe_old_result.h"

#include "engine/result/figure_summary.h"
#include "engine/result/labels.h"

#include <algorithm>

namespace wayfold {
namespace {

/// `ids` stand between spaces.
bool isOneOf(const std::string& id, const std::string& ids) {
    return (" " + ids + " ").find(" " + id + " ") != std::string::npos;
}

Question oldQuestionOf(const std::string& id) {
    if (isOneOf(id, "adding_up consumer_surplus elasticities forecast_groups forecast_scales forecast_shares journey "
                    "outlook running_train running_trains scenarios"))
        return Question::WhatNext;
    if (isOneOf(id, "cluster_heatmaps cluster_profiles clusters drivers error_against_variance errors_by_segment "
                    "failures holidays legs log_likelihood_by_segment morans_i residual_heatmap segments "
                    "shares_by_segment silhouettes speed_heatmap station_errors stations trips zone_correlation zones"))
        return Question::WhereAndWhen;
    if (id.starts_with("weights_") || id.starts_with("explanation") ||
        isOneOf(id, "class_profiles conditional_means cross_information effects estimates false_neighbours importance "
                    "members mutual_information selection_path skipped tastes terms utility_curves values_of_time"))
        return Question::Why;
    return Question::HowGood;
}

Sentence oldSummaryOfWeights(const std::vector<Series>& members) {
    const Series& early = *std::ranges::max_element(members, {}, [](const Series& one) { return one.y.front(); });
    const Series& late = *std::ranges::max_element(members, {}, [](const Series& one) { return one.y.back(); });
    return say(tr("At %1, “%2” has most weight (%3), and at %4, “%5” has (%6)."), formatShort(early.x.front()),
               early.name, formatNumber(early.y.front(), 2), formatShort(late.x.back()), late.name,
               formatNumber(late.y.back(), 2));
}

Sentence oldSummaryOf(const std::string& id, const std::vector<Panel>& panels) {
    const Panel& panel = panels.front();
    const std::vector<Series>& series = panel.series;
    if (id == "confusion")
        return summaryOfConfusion(panel);
    if (series.empty())
        return {};
    if (isOneOf(id, "calibration late_calibration"))
        for (const Series& chances : series)
            if (chances.style != Series::Style::Dashed && !chances.y.empty())
                return summaryOfCalibration(chances);
    if (isOneOf(id, "outlook running_train"))
        for (const Series& forecast : series)
            if (!forecast.low.empty())
                return summaryOfOutlook(panel, forecast);
    if (isOneOf(id, "demand forecast journey group_shares") && series.size() > 1)
        return summaryOfForecast(panel, series[0], series[1]);
    if (id == "forecast_shares" && series.size() > 1)
        return summaryOfScenario(panel, series[0], series[1]);
    if (isOneOf(id, "shares shares_by_segment"))
        return summaryOfShares(panels, id == "shares" ? 0 : series.size() - 1);
    if (isOneOf(id, "errors_by_segment horizons origins scales"))
        return summaryOfContest(panel);
    if (id == "log_likelihood_by_segment")
        return summaryOfContest(panels.back(), true);
    if (id == "predicted_against_actual")
        return summaryOfScatter(series.front());
    if (id == "error_against_variance")
        return summaryOfLabelledPoints(series.front());
    if (id == "selection_path")
        return summaryOfPath(panel, series.front());
    if (id == "pareto")
        return summaryOfFront(panel);
    return id.starts_with("weights_") ? oldSummaryOfWeights(series) : Sentence();
}

std::string oldLabelOf(const FittedEntry& model) {
    if (model.name.starts_with("search:") && model.method == "auto") {
        const std::map<std::string, std::string> groups = {{"speed", tr("speed")},
                                                           {"volume", tr("volume")},
                                                           {"neighbours", tr("neighbours")},
                                                           {"calendar", tr("calendar")}};
        Strings inputs;
        for (const std::string& word : wordsOf(model.name))
            if (groups.contains(word))
                inputs.push_back(groups.at(word));
        return tr("Search on %1").arg(joined(inputs, " + "));
    }
    if (model.name.starts_with("by ") && model.method == "mnl")
        return model.name == "by likelihood" ? tr("By likelihood") : tr("By %1").arg(model.name.substr(3));
    const std::map<std::string, std::string> given = {{"gate", model.label},
                                                      {"stack", model.label},
                                                      {"changes", model.label},
                                                      {"pivot", tr("Pivot point")},
                                                      {"deep", tr("Deep networks")},
                                                      {"msm1", "MSM1"},
                                                      {"msm2a", "MSM2a"},
                                                      {"msm2b", "MSM2b"},
                                                      {"xgboost_counts", tr("XGBoost for counts")},
                                                      {"xgboost_squared", tr("XGBoost for squared errors")}};
    return given.contains(model.name) ? given.at(model.name) : "";
}

/// Finds the ids in the finished texts of a run.
class OldTexts {
public:
    explicit OldTexts(const Result& result) {
        if (result.map)
            for (const Clustering& clustering : result.map->clusterings)
                for (const ClusterCard& card : clustering.cards)
                    meanings_.try_emplace(card.automaticName, Meaning::Cluster);
        const Labels labels(result);
        for (const Meaning meaning : {Meaning::Cluster, Meaning::Model, Meaning::Sample, Meaning::Setting})
            if (meaning != Meaning::Sample || result.study.kind() == "shares")
                for (const std::string& id : labels.idsOf(meaning))
                    meanings_.try_emplace(id, meaning);
        meanings_.erase("");
    }

    void mark(Sentence& text) const {
        for (std::size_t at = 0; at < text.size();) {
            const std::string id = idAt(text, at);
            if (!id.empty())
                text.parts.push_back({meanings_.at(id), static_cast<int>(at), id});
            at += std::max<std::size_t>(id.size(), 1);
        }
    }

    void mark(Sentences& texts) const {
        Sentences marked;
        for (Sentence text : texts) {
            mark(text);
            marked.push_back(text);
        }
        texts = marked;
    }

    void mark(ResultTable& table) const {
        mark(table.title);
        mark(table.caption);
        for (std::size_t c = 0; c < std::min(table.styles.size(), table.table.columns().size()); ++c) {
            const Column& column = table.table.columns()[c];
            ColumnStyle& style = table.styles[c];
            mark(style.label);
            style.holds = meaningOf(table, column);
            if (style.holds == Meaning::Sentence)
                table.sentences.insert(table.sentences.end(), column.levels().begin(), column.levels().end());
        }
        mark(table.sentences);
    }

    /// A variant goes by the `id` of its figure.
    void mark(Figure& figure, const std::string& id) const {
        for (Sentence* text : {&figure.title, &figure.caption, &figure.summary})
            mark(*text);
        for (Panel& panel : figure.panels)
            mark(panel);
        mark(figure.table);
        for (Selector& selector : figure.selectors)
            mark(selector.options);
        for (Figure& variant : figure.variants)
            mark(variant, id);
        if (figure.summary.empty() && !figure.panels.empty())
            figure.summary = oldSummaryOf(id, figure.panels);
        if (figure.summary.empty() && !figure.panels.empty())
            figure.summary = summaryOfExtremes(figure.panels);
    }

    void mark(Map& map) const {
        mark(map.attributes);
        for (MapLayer& layer : map.layers)
            if (layer.isOfOneModel())
                mark(layer.title);
        for (Clustering& clustering : map.clusterings)
            mark(clustering.layer.classes);
    }

private:
    void mark(Panel& panel) const {
        constexpr std::size_t mostNames = 100; // A longer axis holds times or places.
        for (Sentence* text : {&panel.title, &panel.x.title, &panel.y.title})
            mark(*text);
        for (Axis* axis : {&panel.x, &panel.y})
            if (axis->categories.size() <= mostNames)
                mark(axis->categories);
        mark(panel.ranks.names);
        for (Series& series : panel.series) {
            mark(series.name);
            if (series.features.empty())
                mark(series.labels);
        }
    }

    static Meaning meaningOf(const ResultTable& table, const Column& column) {
        const std::string& id = column.name();
        if (isOneOf(id, "p_value p_against_best"))
            return Meaning::PValue;
        if (id == "model")
            return Meaning::Model;
        if (table.id == "leaderboard" && id != "rank")
            return id == "ending" ? Meaning::Ending : Meaning::Score;
        const bool isOfTheData = isOneOf(id, "zone name station leg product group area journey period place person "
                                             "alternative device typical actual");
        return column.isNumber() || table.rowsAreFeatures || isOfTheData ? Meaning::Plain : Meaning::Sentence;
    }

    /// The longest id that stands by itself at `start`: as the whole text, in quotes, or between the marks of a list or
    /// a rule. One with an underscore is no word, and counts anywhere.
    std::string idAt(std::string_view text, std::size_t start) const {
        static const Strings openings = {"“", "„", "‘", ": ", ", ", "; ", "(", " / ", " + ", ". "};
        static const Strings closings = {"”",   "“",   "’",   ": ",  ", ",  "; ",  " (", ")", ". ",
                                         " / ", " + ", " = ", " ≤ ", " ≥ ", " – ", " 0", " 1"};
        const auto isOfAName = [](char c) {
            return isDigit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
        };
        const std::string_view before = text.substr(0, start);
        const std::string_view rest = text.substr(start);
        if (!before.empty() && isOfAName(before.back()))
            return {};
        const bool opens =
            before.empty() || std::ranges::any_of(openings, [&](auto& sign) { return before.ends_with(sign); });
        std::string longest;
        for (auto entry = meanings_.lower_bound(std::string(1, rest.front()));
             entry != meanings_.end() && entry->first.front() == rest.front(); ++entry) {
            const std::string& id = entry->first;
            if (!rest.starts_with(id))
                continue;
            const std::string_view after = rest.substr(id.size());
            const bool closes = after.empty() || after == "." ||
                                std::ranges::any_of(closings, [&](auto& sign) { return after.starts_with(sign); });
            const bool endsAWord = after.empty() || (!isOfAName(after.front()) && !after.starts_with(".csv"));
            if ((opens && closes) || (id.find('_') != std::string::npos && endsAWord))
                longest = id;
        }
        return longest;
    }

    std::map<std::string, Meaning> meanings_;
};

void placeOldFigure(Figure& figure) {
    figure.question = oldQuestionOf(figure.id);
    if (isOneOf(figure.id, "importance effects"))
        figure.place = Place::Leading;
    if (figure.id.starts_with("weights_") || isOneOf(figure.id, "demand forecast group_shares errors_by_segment"))
        figure.place = Place::Key;
    if (figure.id.starts_with("weights_") || figure.id.starts_with("explanation_"))
        figure.helpTopic = figure.id.starts_with("weights_") ? "weights_NAME" : "explanation_ROW";
}

void placeOldTable(ResultTable& table, bool isFirst) {
    table.question = table.id == "forecast" ? Question::WhatNext : oldQuestionOf(table.id);
    if (isFirst)
        table.place = table.id == "leaderboard" ? Place::Leaderboard : Place::Key;
    else if (table.id == "preparation")
        table.place = Place::WithData;
    else if (table.id == "conditional_means" || table.id.starts_with("forecast"))
        table.place = Place::Listing;
}

} // namespace

void describeOldResult(Result& result) {
    for (FittedEntry& model : result.models)
        model.givenLabel = oldLabelOf(model);
    const OldTexts texts(result);
    texts.mark(result.verdict);
    texts.mark(result.method);
    for (Finding& finding : result.findings)
        texts.mark(finding.text);
    for (Figure& figure : result.figures) {
        placeOldFigure(figure);
        texts.mark(figure, figure.id);
    }
    for (ResultTable& table : result.tables) {
        placeOldTable(table, &table == result.tables.data());
        texts.mark(table);
        if (table.id == "share_intervals")
            for (int row = 0; row < table.table.rowCount(); ++row)
                result.intervalFactors.push_back(
                    {.id = table.table.column("grouping").text(row), .value = table.table.numbers("factor")[row]});
    }
    for (std::shared_ptr<const Map>* stored : {&result.map, &result.stations}) {
        if (!*stored)
            continue;
        const auto map = std::make_shared<Map>(**stored);
        texts.mark(*map);
        *stored = map;
    }
}

} // namespace wayfold
