#include "engine/views/rank_comparison.h"

#include "engine/core/hash.h"
#include "engine/core/random.h"
#include "engine/evaluate/metrics.h"
#include "engine/result/result_table_builder.h"
#include "engine/table/time_parsing.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace wayfold {
namespace {

constexpr std::ptrdiff_t fewestRowsInABlock = 10;
constexpr int randomParts = 20;

Choice repeatsChoice() {
    return {"repeats", tr("Repeats")};
}

Choice originsChoice() {
    return {"origins", tr("Origins")};
}

Choice partsChoice() {
    return {"parts", tr("Random parts")};
}

std::vector<Choice> testChoices() {
    return {{"nemenyi", tr("Nemenyi")}, {"wilcoxon", tr("Wilcoxon with Holm")}};
}

/// The scores of every model on each block: blocks × models × folds.
struct ScoredBlocks {
    Choice name;
    std::vector<std::vector<std::vector<Scores>>> scores;
    bool shareTheirDays = false;

    /// Blocks × models, averaged over the folds, without blocks on which the metric has no value.
    Matrix losses(const Metric& metric) const {
        Matrix all(scores.size(), scores.front().size());
        for (Index block = 0; block < all.rows(); ++block) {
            for (Index m = 0; m < all.cols(); ++m) {
                Numbers byFold;
                for (const Scores& ofFold : scores[block][m])
                    byFold.push_back(valueOf(ofFold, metric.id));
                // Rounded to float, so that equal models tie whatever their order of summation.
                all(block, m) = static_cast<float>(mean(byFold)) * (metric.higherIsBetter ? -1.0 : 1.0);
            }
        }
        return pickRows(all, rowsWhere(all.rows(), [&](int block) { return all.row(block).allFinite(); }));
    }
};

std::vector<Scores> scoresOn(const ScoreBook& book, std::size_t fold, Rows rows) {
    std::erase_if(rows, [&](int row) { return book.folds()[fold].split[row] != book.judgedOn(); });
    std::vector<Scores> scores;
    if (std::ssize(rows) >= fewestRowsInABlock)
        for (const std::string& model : book.models())
            scores.push_back(score(book.data(), book.contender(model, fold).predictions, rows));
    return scores;
}

ScoredBlocks scoredBlocks(const ScoreBook& book, const Blocking& blocking, bool foldsAreBlocks) {
    ScoredBlocks scored{blocking.name};
    for (const Rows& block : blocking.blocks) {
        bool isNew = true;
        for (std::size_t fold = 0; fold < book.folds().size(); ++fold) {
            const std::vector<Scores> scores = scoresOn(book, fold, block);
            if (!scores.empty() && (std::exchange(isNew, false) || foldsAreBlocks))
                scored.scores.emplace_back(scores.size());
            for (std::size_t m = 0; m < scores.size(); ++m)
                scored.scores.back()[m].push_back(scores[m]);
        }
    }
    return scored;
}

/// Deals whole groups to the parts like cards, the first fold's judged groups first.
Blocking randomBlocks(const ScoreBook& book, std::uint64_t seed) {
    const Dataset& data = book.data();
    const std::vector<int> groups = data.groups.empty() ? allRows(data.rows()) : data.groups;
    Rows rows = allRows(data.rows());
    Random(seed).shuffle(rows);
    const auto judged =
        std::stable_partition(rows.begin(), rows.end(),
                              [&](int row) { return book.folds().front().split[row] == book.judgedOn(); }) -
        rows.begin();
    const int count = std::clamp(static_cast<int>(judged / (2 * fewestRowsInABlock)), 2, randomParts);
    std::vector<int> partOf(*std::max_element(groups.begin(), groups.end()) + 1, -1);
    for (int dealt = 0; const int row : rows)
        if (partOf[groups[row]] < 0)
            partOf[groups[row]] = dealt++ % count;
    return blockingBy(partsChoice(), pick(partOf, groups));
}

std::string shownP(double p) {
    return p < 0.001 ? "p < " + formatNumber(0.001, 3) : "p = " + formatNumber(p, 3);
}

std::string captionOf(const RankComparison& ranks, PairTest test, const ScoredBlocks& blocks, Index count,
                      double alpha) {
    Strings sentences = {
        tr("Mean rank over %1 blocks; 1 is best. A bar joins models that cannot be told apart at the %2% level.")
            .arg(count, 100 * alpha),
        tr("Friedman χ² = %1; Iman–Davenport test: %2.")
            .arg(formatNumber(ranks.chiSquared, 1), shownP(ranks.imanDavenportP))};
    if (test == PairTest::Nemenyi)
        sentences.push_back(tr("The critical difference (CD) is %1.").arg(formatNumber(ranks.criticalDifference, 2)));
    if (ranks.tooFewBlocks)
        sentences.push_back(tr("The blocks are too few for any difference to show."));
    if (blocks.shareTheirDays)
        sentences.push_back(tr("These blocks share the same days, so differences look surer than they are."));
    if (blocks.name.id == "repeats")
        sentences.push_back(
            tr("Repeats of one data set are not independent, so differences look surer than they are."));
    return joined(sentences, " ");
}

ResultTable pairTable(const RankComparison& ranks, const Strings& names) {
    ResultTableBuilder table({modelHeading(),
                              {"rank", tr("Mean rank"), 2},
                              {"p_against_best", tr("p against the best"), 4, Meaning::PValue},
                              headingOf(Meaning::Sentence, "beats", tr("Clearly better than"))});
    for (int a = 0; a < std::ssize(names); ++a) {
        const Rows beaten = rowsWhere(std::ssize(names), [&](int b) { return b > a && ranks.differs(a, b); });
        const bool restOfList = beaten.size() > 2 && beaten.front() + beaten.size() == names.size();
        const Sentence beats = restOfList ? say(tr("%1 and all below it"), quotedModel(names[beaten.front()]))
                                          : Sentences(Meaning::Model, pick(names, beaten)).joined();
        table.add({names[a], ranks.meanRanks[a], a == 0 ? missing : ranks.pValues(0, a), table.cell(beats)});
    }
    return table.finish("pairs", tr("Pairs"), {});
}

class ComparisonWriter {
public:
    ComparisonWriter(const ScoreBook& book, double alpha) : book_(book), alpha_(alpha) {}

    Figure variant(const Metric& metric, const ScoredBlocks& blocks, PairTest test) {
        const Matrix losses = blocks.losses(metric);
        Figure figure{.title = tr("Critical differences: %1").arg(metric.label), .panels = {Panel()}};
        if (losses.rows() < 2) {
            figure.caption = tr("This metric has a value on fewer than 2 of these blocks.");
            return figure;
        }
        const RankComparison ranks(losses, test, alpha_);
        const Strings names = pick(book_.models(), ranks.order);
        RankDiagram& diagram = figure.panels.front().ranks;
        diagram = {Sentences(Meaning::Model, names),
                   {},
                   ranks.meanRanks,
                   ranks.cliques,
                   test == PairTest::Nemenyi ? ranks.criticalDifference : missing};
        for (const std::string& name : names)
            diagram.colours.push_back(book_.contender(name).colour);
        figure.caption =
            tr("Blocks: %1.").arg(blocks.name.label) + " " + captionOf(ranks, test, blocks, losses.rows(), alpha_);
        figure.table = pairTable(ranks, names);

        if (test == PairTest::Nemenyi)
            overall_.add({metric.id, blocks.name.id, static_cast<int>(losses.rows()), static_cast<int>(losses.cols()),
                          ranks.chiSquared, ranks.chiSquaredP, ranks.imanDavenportF, ranks.imanDavenportP,
                          ranks.criticalDifference});
        for (int a = 0; a < std::ssize(names); ++a)
            for (int b = a + 1; b < std::ssize(names); ++b)
                pairs_.add({metric.id, blocks.name.id, testChoices()[static_cast<int>(test)].id, names[a], names[b],
                            ranks.meanRanks[a], ranks.meanRanks[b], ranks.pValues(a, b), ranks.differs(a, b)});
        return figure;
    }

    void addTables(Result& result) const {
        result.tables.push_back({.id = "rank_tests", .table = overall_.finish()});
        result.tables.push_back({.id = "pairwise_tests", .table = pairs_.finish()});
    }

private:
    const ScoreBook& book_;
    double alpha_;
    TableBuilder overall_{{"metric", "blocks", "n_blocks", "n_models", "chi_squared", "chi_squared_p",
                           "iman_davenport_f", "iman_davenport_p", "critical_difference"}};
    TableBuilder pairs_{{"metric", "blocks", "test", "model", "other", "rank", "other_rank", "p_value", "differ"}};
};

} // namespace

Blocking blockingBy(Choice name, const std::vector<int>& codes) {
    std::map<int, Rows> rows;
    for (int row = 0; row < std::ssize(codes); ++row)
        if (codes[row] >= 0)
            rows[codes[row]].push_back(row);
    Blocking blocking{std::move(name)};
    for (auto& block : rows)
        blocking.blocks.push_back(std::move(block.second));
    return blocking;
}

Choice stretchBlocks() {
    return {"stretches", tr("Stretches of time")};
}

Blocking blockingByStretch(const ScoreBook& book, const Numbers& times) {
    constexpr std::ptrdiff_t mostStretches = 20;
    const Rows judged = rowsWhere(std::ssize(times), [&](int row) {
        return std::ranges::any_of(book.folds(), [&](const Fold& fold) { return fold.split[row] == book.judgedOn(); });
    });
    std::map<double, Rows> bySpan;
    for (const double span : {1.0 * secondsPerDay, 3.0 * secondsPerHour}) {
        bySpan.clear();
        for (const int row : judged)
            bySpan[std::floor(times[row] / span)].push_back(row);
        if (bySpan.size() > 1)
            break;
    }
    const std::ptrdiff_t spans = std::ssize(bySpan);
    const std::ptrdiff_t count =
        std::clamp(std::ssize(judged) / (2 * fewestRowsInABlock), std::ptrdiff_t{2}, mostStretches);
    std::vector<int> stretches(times.size(), -1);
    for (std::ptrdiff_t position = 0; const auto& [span, rows] : bySpan) {
        for (const int row : rows)
            stretches[row] = static_cast<int>(position * count / spans);
        ++position;
    }
    return blockingBy(stretchBlocks(), stretches);
}

Choice dayBlocks() {
    return {"days", tr("Days")};
}

Blocking blockingByDay(const Numbers& times) {
    std::vector<int> days = transformed(times, [&](double time) { return static_cast<int>(time / secondsPerDay); });
    return blockingBy(dayBlocks(), days);
}

Section rankingSection(const Strings& metrics, std::vector<Choice> blockings, bool hasOrigins) {
    std::vector<Choice> metricChoices;
    for (const std::string& id : metrics)
        metricChoices.push_back({id, findMetric(id).label});
    if (hasOrigins)
        blockings.insert(blockings.begin(), originsChoice());
    // Without time, random parts of whole groups are the independent blocks.
    blockings.insert(hasOrigins ? blockings.end() : blockings.begin(), partsChoice());
    const auto choice = [](const char* id, const std::string& label, const std::string& help,
                           const std::vector<Choice>& choices) {
        return Parameter{id, label, help, ParameterType::Choice, choices.front().id, -infinity, infinity, choices};
    };
    Parameter blocks =
        choice("blocks", tr("Blocks"), tr("Where the data lack them, the next in the list serve."), blockings);
    if (!hasOrigins && blockings.size() > 1)
        blocks.formerly(blockings[1].id);
    return {
        .id = "ranking",
        .label = tr("Rank tests"),
        .help = tr("What the critical-difference diagram shows first. You can switch it in the results."),
        .parameters = {choice("metric", tr("Metric"), tr("Models are ranked by it on each block."), metricChoices),
                       blocks,
                       choice("test", tr("Pair test"),
                              tr("Wilcoxon's verdict on a pair does not depend on the other models."), testChoices()),
                       {"alpha", tr("Level"), tr("The accepted chance of a false difference."), ParameterType::Number,
                        0.05, 0.0001, 0.5}},
        .step = Section::Step::Models};
}

void addRankComparison(const ScoreBook& book, const Strings& metrics, std::vector<Blocking> blockings, Result& result) {
    if (book.models().size() < 2)
        return;
    const bool isInTime = !book.folds().front().periods.empty();
    const Blocking folds{isInTime ? originsChoice() : repeatsChoice(), {allRows(book.data().rows())}};
    blockings.insert(isInTime ? blockings.begin() : blockings.end(), folds);
    blockings.push_back(randomBlocks(book, deriveSeed(result.study.seed(), "blocks")));
    std::vector<ScoredBlocks> usable;
    for (const Blocking& blocking : blockings)
        if (ScoredBlocks scored = scoredBlocks(book, blocking, blocking.name.id == folds.name.id);
            scored.scores.size() >= 2)
            usable.push_back(std::move(scored));
    if (usable.empty()) {
        result.findings.push_back(
            {Severity::Note,
             tr("Rank tests need at least 2 blocks of %1 rows, so there are none.").arg(fewestRowsInABlock)});
        return;
    }
    const Strings inTime = {"origins", "repeats", "stretches", "days", "months"};
    const bool hasTimes = std::ranges::any_of(blockings, [](const Blocking& blocking) {
        return blocking.name.id == stretchBlocks().id && !blocking.blocks.empty();
    });
    for (ScoredBlocks& blocks : usable)
        blocks.shareTheirDays = hasTimes && findName(inTime, blocks.name.id) < 0;
    const Settings& asked = result.study.get("ranking");
    Figure figure{
        .id = "critical_difference",
        .title = tr("Critical differences"),
        .selectors = {{tr("Metric")}, {tr("Blocks")}, {tr("Test"), {testChoices()[0].label, testChoices()[1].label}}}};
    Strings blockIds;
    for (const ScoredBlocks& blocks : usable) {
        blockIds.push_back(blocks.name.id);
        figure.selectors[1].options.push_back(blocks.name.label);
    }
    ComparisonWriter writer(book, asked["alpha"].number());
    for (const std::string& id : metrics) {
        figure.selectors[0].options.push_back(findMetric(id).label);
        for (const ScoredBlocks& blocks : usable)
            for (const PairTest test : {PairTest::Nemenyi, PairTest::WilcoxonHolm})
                figure.variants.push_back(writer.variant(findMetric(id), blocks, test));
    }
    figure.firstVariant = figure.variantAt({findName(metrics, asked["metric"].text()),
                                            std::max(0, findName(blockIds, asked["blocks"].text())),
                                            folded(asked["test"].text()) == "wilcoxon" ? 1 : 0});
    result.figures.push_back(std::move(figure));
    writer.addTables(result);
}

} // namespace wayfold
