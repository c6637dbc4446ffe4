#include "engine/kinds/choice/forecast/application.h"

#include "engine/kinds/choice/region/region_matrices.h"
#include "engine/learn/choice/terms.h"

#include <algorithm>
#include <atomic>
#include <cmath>

namespace wayfold {
namespace {

/// The incremental logit: observed shares, each times the ratio of the model's share after to that before. The logsum
/// moves by ln Σ share × exp(change in utility).
Response pivoted(Response then, const Matrix& offeredThen, const Response& first, const Matrix& offeredFirst,
                 const Matrix& observed) {
    // An alternative that has trips though the model does not offer it keeps its utility.
    const Eigen::ArrayXd unchanged = first.logSums.size() > 0
                                         ? Eigen::ArrayXd((first.logSums - then.logSums).array().exp())
                                         : Eigen::ArrayXd::Ones(observed.rows());
    Matrix odds(observed.rows(), observed.cols());
    for (Index j = 0; j < odds.cols(); ++j) {
        const auto wasOffered = offeredFirst.col(j).array() != 0;
        odds.col(j) = observed.col(j).array() *
                      wasOffered.select(offeredThen.col(j).array() * then.shares.col(j).array().max(1e-300) /
                                            first.shares.col(j).array().max(1e-300),
                                        unchanged);
    }
    const Eigen::ArrayXd totals = odds.rowwise().sum();
    const Eigen::ArrayXd divisors = (totals > 0).select(totals, 1);
    // Where all that was observed is withdrawn, the model's own shares stand.
    then.shares = (odds.array().colwise() / divisors) + then.shares.array().colwise() * (totals == 0).cast<double>();
    if (then.logSums.size() > 0)
        then.logSums.array() += divisors.log();
    if (then.inMoney.size() > 0)
        then.inMoney.array() += divisors.log() * then.moneyPerUtility.array();
    return then;
}

/// Alternatives × terms: Σ trips_j × (x_j − Σ_i share_i × x_i), which is ∂trips / ∂coefficient in a multinomial logit.
Matrix slopesByCoefficient(const std::vector<UtilityTerm>& terms, const Dataset& data, const Matrix& shares,
                           const Matrix& trips) {
    Matrix slopes = Matrix::Zero(shares.cols(), std::ssize(terms));
    Vector scratch;
    Vector weighted;
    Vector across(shares.cols());
    for (Index i = 0; i < shares.cols(); ++i) {
        for (Index k = 0; k < slopes.cols(); ++k) {
            if (terms[k].columns[i] == UtilityTerm::absent)
                continue;
            weighted = shares.col(i).cwiseProduct(valuesOf(terms[k], data, i, scratch));
            across.noalias() = trips.transpose() * weighted;
            slopes.col(k) -= across;
            slopes(i, k) += across.sum();
        }
    }
    return slopes;
}

/// One thread's sums over the batches of a block.
class BatchTally {
public:
    BatchTally(const Application& application, const Progress& progress)
        : application_(application), model_(application.model), progress_(progress) {
        for (RegionMatrices* matrices : application.tripMatrices)
            tripChunks_.push_back(matrices ? std::optional<RegionMatrices::Chunk>(*matrices) : std::nullopt);
        for (RegionMatrices* matrices : application.logSumMatrices)
            logSumChunks_.push_back(matrices ? std::optional<RegionMatrices::Chunk>(*matrices) : std::nullopt);
    }

    void add(const TripBatch& batch, GroupTotals& sums) {
        const Matrix shifts = shiftsOf(batch);
        const std::vector<Outcome> outcomes = outcomesOf(model_, batch, shifts);
        Rows groups = batch.groups.empty() ? Rows{0} : batch.groups;
        std::ranges::sort(groups);
        groups.erase(std::unique(groups.begin(), groups.end()), groups.end());
        for (const int group : groups) {
            Vector trips = batch.trips;
            for (Index row = 0; groups.size() > 1 && row < trips.size(); ++row)
                trips[row] *= batch.groups[row] == group ? 1 : 0;
            std::vector<TripTotals> totals;
            totals.reserve(outcomes.size());
            for (std::size_t state = 0; state < outcomes.size(); ++state)
                totals.push_back(totalsOf(batch, state, outcomes[state], trips, shifts));
            if (!application_.refits.empty() && outcomes.size() > 1)
                addRefits(batch, trips, shifts, outcomes, totals);
            addTotals({{group, totals}}, sums);
        }
    }

    void finish() {
        for (Chunks* chunks : {&tripChunks_, &logSumChunks_})
            for (std::optional<RegionMatrices::Chunk>& chunk : *chunks)
                if (chunk)
                    chunk->finish();
    }

private:
    using Chunks = std::vector<std::optional<RegionMatrices::Chunk>>;

    /// Of one state. Rows that are not served have zeros.
    struct Outcome {
        Response response;
        Vector isServed;
        Vector surplus;
    };

    Matrix shiftsOf(const TripBatch& batch) const {
        const Matrix& shifts = application_.shifts;
        if (shifts.size() == 0)
            return {};
        return batch.groups.empty() ? Matrix(shifts.row(0).replicate(batch.trips.size(), 1))
                                    : pickRows(shifts, batch.groups);
    }

    /// Such as the logarithm of a skim of 0.
    static void setAsideInvalid(Outcome& outcome) {
        Response& response = outcome.response;
        if (std::isfinite(response.shares.sum() + response.logSums.sum() + outcome.surplus.sum()))
            return;
        for (Index row = 0; row < response.shares.rows(); ++row) {
            if (!response.shares.row(row).allFinite() ||
                (response.logSums.size() > 0 && !std::isfinite(response.logSums[row]))) {
                outcome.isServed[row] = 0;
                response.shares.row(row).setZero();
                if (response.logSums.size() > 0)
                    response.logSums[row] = 0;
            }
        }
        outcome.surplus = outcome.surplus.array().isFinite().select(outcome.surplus, 0);
    }

    std::vector<Outcome> outcomesOf(const Responder& model, const TripBatch& batch, const Matrix& shifts) const {
        const Dataset& today = batch.states.front()->data;
        const bool pivots = batch.observed.size() > 0;
        std::vector<Outcome> outcomes;
        outcomes.reserve(batch.states.size());
        outcomes.push_back({model.at(today, today, shifts, progress_), batch.states.front()->isServed});
        const Response modelled = pivots ? outcomes.front().response : Response();
        const auto respond = [&](const Dataset& data) {
            Response response = model.at(data, today, shifts, progress_);
            if (pivots)
                return pivoted(std::move(response), data.choice.available, modelled, today.choice.available,
                               batch.observed);
            return response;
        };
        if (pivots)
            outcomes.front().response.shares = batch.observed;
        for (const TripState* state : std::span(batch.states).subspan(1)) {
            Outcome& outcome = outcomes.emplace_back(Outcome{respond(state->data), state->isServed});
            outcome.surplus = model.surplus(today, outcomes.front().response, state->data, outcome.response, respond);
        }
        for (Outcome& outcome : outcomes)
            setAsideInvalid(outcome);
        const Vector wasServed = outcomes.front().isServed;
        for (Outcome& outcome : outcomes) {
            if (outcome.surplus.size() > 0)
                outcome.surplus.array() *= wasServed.array() * outcome.isServed.array();
            if (pivots && wasServed.minCoeff() == 0)
                keepObserved(batch.observed, wasServed, outcome);
        }
        return outcomes;
    }

    /// Observed trips stay as they are where the model can say nothing of them.
    static void keepObserved(const Matrix& observed, const Vector& wasServed, Outcome& outcome) {
        for (const int row : rowsWhere(wasServed.size(), [&](int i) { return wasServed[i] == 0; })) {
            outcome.response.shares.row(row) = observed.row(row);
            outcome.isServed[row] = 1;
        }
    }

    TripTotals totalsOf(const TripBatch& batch, std::size_t state, const Outcome& outcome, const Vector& demand,
                        const Matrix& shifts) {
        const Response& response = outcome.response;
        const TripState& inputs = *batch.states[state];
        const Vector served = demand.cwiseProduct(outcome.isServed);
        const Matrix trips = response.shares.array().colwise() * served.array();
        TripTotals totals{.trips = trips.colwise().sum(),
                          .logSums = response.logSums.size() > 0 ? served.dot(response.logSums) : missing,
                          .surplus = outcome.surplus.size() > 0 ? served.dot(outcome.surplus) : missing,
                          .tripsWithBlanks = inputs.hasBlank.size() > 0 ? demand.dot(inputs.hasBlank) : 0};
        if (outcome.isServed.minCoeff() == 0) {
            totals.unservedTrips = (demand - served).sum();
            totals.unservedCells = (demand.array() > served.array()).select(batch.parts, 0).sum();
        }
        if (application_.wantsSlopes && batch.states.size() > 1) {
            const std::vector<UtilityTerm>& terms = model_.logit()->terms();
            totals.slopes = slopesByCoefficient(terms, inputs.data, response.shares, trips);
            if (batch.observed.size() > 0) // Only the change in utility moves the trips.
                totals.slopes -= slopesByCoefficient(terms, batch.states.front()->data, response.shares, trips);
        }
        if (shifts.size() > 0)
            totals.byShift = slopesByShift(inputs.data, response.shares, served, shifts);
        if (state < tripChunks_.size() && tripChunks_[state])
            tripChunks_[state]->addTrips(batch.origin, trips);
        if (state < logSumChunks_.size() && logSumChunks_[state]) {
            const Vector parts = batch.parts.cwiseProduct(outcome.isServed).cwiseProduct(inputs.isServed);
            logSumChunks_[state]->addLogSums(batch.origin, response.logSums, parts);
        }
        return totals;
    }

    Matrix slopesByShift(const Dataset& data, const Matrix& shares, const Vector& served, const Matrix& shifts) const {
        const Matrix trips = shares.array().colwise() * served.array();
        Matrix slopes(shares.cols(), shares.cols());
        for (Index j = 0; j < shares.cols(); ++j) {
            if (model_.shiftsOdds()) {
                slopes.col(j).noalias() = -trips.transpose() * shares.col(j);
                slopes(j, j) += trips.col(j).sum();
                continue;
            }
            constexpr double step = 1e-5;
            Matrix moved = shifts;
            moved.col(j).array() += step;
            const Matrix change = model_.at(data, data, moved, progress_).shares - shares;
            slopes.col(j).noalias() = Matrix(change.array().isFinite().select(change, 0)).transpose() * served / step;
        }
        return slopes;
    }

    /// Rows at even steps of their importance, half by their trips and half by what the scenarios move, with the trips
    /// that each then stands for.
    std::pair<Rows, Vector> sampleOf(const Vector& trips, const std::vector<Outcome>& outcomes) const {
        constexpr double rowsInAll = 40'000;
        const auto most = static_cast<Index>(std::max(32.0, rowsInAll * static_cast<double>(trips.size()) / rows_));
        Rows rows = rowsWhere(trips.size(), [&](int row) { return trips[row] > 0; });
        if (std::ssize(rows) <= most)
            return {rows, pickRows(trips, rows)};
        Vector moved = Vector::Zero(trips.size());
        for (const Outcome& outcome : outcomes)
            moved += (outcome.response.shares - outcomes.front().response.shares)
                         .cwiseAbs()
                         .rowwise()
                         .sum()
                         .cwiseProduct(trips);
        Vector hits = trips / trips.sum() + moved / std::max(moved.sum(), 1e-300);
        hits *= static_cast<double>(most) / hits.sum();
        rows.clear();
        Numbers weights;
        double reached = 0.5;
        for (int row = 0; row < trips.size(); ++row) {
            if (const double taken = std::floor(reached + hits[row]) - std::floor(reached); taken > 0) {
                rows.push_back(row);
                weights.push_back(trips[row] * taken / hits[row]);
            }
            reached += hits[row];
        }
        return {rows, toVector(weights)};
    }

    void addRefits(const TripBatch& batch, const Vector& trips, const Matrix& shifts,
                   const std::vector<Outcome>& outcomes, std::vector<TripTotals>& totals) const {
        const auto [rows, weights] = sampleOf(trips, outcomes);
        if (rows.empty())
            return;
        const std::vector<TripState> states = transformed(batch.states, [&sampled = rows](const TripState* state) {
            return TripState{state->data.select(sampled), pickRows(state->isServed, sampled)};
        });
        const TripBatch sample{.states = transformed(states, [](const TripState& state) { return &state; }),
                               .observed = batch.observed.size() > 0 ? pickRows(batch.observed, rows) : Matrix()};
        for (TripTotals& own : totals)
            own.slopes.resize(own.trips.size(), std::ssize(application_.refits));
        for (Index refit = 0; const Responder& model : application_.refits) {
            for (std::size_t state = 0; const Outcome& outcome :
                                        outcomesOf(model, sample, shifts.size() > 0 ? pickRows(shifts, rows) : shifts))
                totals[state++].slopes.col(refit).noalias() =
                    outcome.response.shares.transpose() * weights.cwiseProduct(outcome.isServed);
            ++refit;
        }
    }

    const Application& application_;
    const Responder& model_;
    const Progress& progress_;
    double rows_ = application_.population.rowsWith(application_.request.mostKinds);
    Chunks tripChunks_;
    Chunks logSumChunks_;
};

} // namespace

void forEachBlock(const Population& population, const RunContext& context, const std::string& stage,
                  const std::function<void(int, int)>& visit) {
    constexpr int mostThreads = 8; // Each holds its block of every skim.
    const int size = population.originsInABlock();
    const int blocks = (population.origins() + size - 1) / size;
    std::atomic<int> finished = 0;
    context.progress.report(stage, 0);
    JobPool(std::min(context.pool.threads(), mostThreads)).run(blocks, [&](int block) {
        visit(block * size, std::min(size, population.origins() - block * size));
        context.progress.report(stage, static_cast<double>(++finished) / blocks);
    });
}

std::vector<GroupTotals> Application::run(const RunContext& context, const std::string& stage) const {
    std::vector<GroupTotals> byOrigin(population.origins());
    forEachBlock(population, context, stage, [&](int first, int count) {
        BatchTally tally(*this, context.progress);
        population.visit(first, count, request, context.progress,
                         [&](const TripBatch& batch) { tally.add(batch, byOrigin[batch.origin]); });
        tally.finish();
    });
    return byOrigin;
}

} // namespace wayfold
