#include "engine/evaluate/chance_curve.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// Sums over neighbouring scores.
struct ScoreBlock {
    double count = 0;
    double events = 0;
    double scores = 0;

    double rate() const { return events / count; }
    void add(const ScoreBlock& other) { *this = {count + other.count, events + other.events, scores + other.scores}; }
};

void poolLastTwo(std::vector<ScoreBlock>& blocks) {
    (blocks.end() - 2)->add(blocks.back());
    blocks.pop_back();
}

/// Blocks with equal rates stay apart, so that the curve is flat where the event never or always happens.
void poolViolators(std::vector<ScoreBlock>& blocks) {
    while (blocks.size() > 1 && (blocks.end() - 2)->rate() > blocks.back().rate())
        poolLastTwo(blocks);
}

} // namespace

ChanceCurve::ChanceCurve(const Numbers& scores, const Numbers& happened) {
    const Rows known = rowsWhere(std::ssize(scores), [&](int i) { return std::isfinite(scores[i]); });
    const Rows order = pick(known, risingOrder(pick(scores, known)));
    const double fewest = std::clamp(std::sqrt(static_cast<double>(order.size())) / 3, 5.0, 100.0);

    // A block is closed once it is large enough, and then pooled with earlier ones that have a higher rate.
    std::vector<ScoreBlock> blocks;
    for (std::size_t i = 0; i < order.size(); ++i) {
        const bool isTie = i > 0 && scores[order[i]] == scores[order[i - 1]];
        if (blocks.empty() || (blocks.back().count >= fewest && !isTie)) {
            poolViolators(blocks);
            blocks.emplace_back();
        }
        blocks.back().add({1, happened[order[i]], scores[order[i]]});
    }
    if (blocks.size() > 1 && blocks.back().count < fewest)
        poolLastTwo(blocks);
    poolViolators(blocks);
    // Half an event is added to each run of blocks with one rate.
    for (auto first = blocks.begin(); first != blocks.end();) {
        ScoreBlock run;
        auto end = first;
        for (; end != blocks.end() && end->rate() == first->rate(); ++end)
            run.add(*end);
        const double chance = std::max((run.events + 0.5) / (run.count + 1), chances_.empty() ? 0 : chances_.back());
        for (; first != end; ++first) {
            centres_.push_back(first->scores / first->count);
            chances_.push_back(chance);
        }
    }
}

double ChanceCurve::at(double score) const {
    if (centres_.empty() || std::isnan(score))
        return missing;
    const auto above = std::upper_bound(centres_.begin(), centres_.end(), score) - centres_.begin();
    if (above == 0 || above == std::ssize(centres_))
        return above == 0 ? chances_.front() : chances_.back();
    return std::lerp(chances_[above - 1], chances_[above],
                     (score - centres_[above - 1]) / (centres_[above] - centres_[above - 1]));
}

} // namespace wayfold
