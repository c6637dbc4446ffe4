#pragma once

#include "engine/learn/dataset.h"
#include "engine/learn/neural/network_training.h"
#include "engine/learn/neural/torch_backend.h"

#include <array>

namespace wayfold {

/// How a recurrent network sees a history. It is part of the fitted model.
struct NetworkView {
    static constexpr int compactChannels = 4;

    bool published = false;
    bool followsLevel = false;
    bool ofSpeeds = false;
    /// The network sees (value − floor) / scale. As published, these are the zone's minimum and range, but over the
    /// training steps alone. Otherwise they are 0 and the zone's level plus a tenth of the mean level.
    Vector floor;
    Vector scale;

    static NetworkView of(const History& history, bool published);

    int channels() const { return published ? 1 : compactChannels; }
    int covariates() const;
};

/// The inputs and the loss of a recurrent network for the rows of a dataset. A sample is one step of all zones, at one
/// horizon. The arguments must outlive it.
class NetworkSamples {
public:
    NetworkSamples(const NetworkView& view, const SeriesShape& shape, const Dataset& data);

    Index size() const { return std::ssize(samples_); }
    /// How many samples the first `rows` rows make. Those come first.
    Index countIn(Index rows) const;
    /// For each of the shape's zones from `firstZone` on: its window, then its covariates.
    BatchSource inputs(int firstZone) const;
    BatchLoss loss(int firstZone) const;
    /// From samples × zones of the network's outputs.
    Matrix predictionsOf(const Matrix& outputs) const;

private:
    /// The step, and how far ahead it is forecast.
    using Moment = std::pair<int, int>;
    struct Cursor;

    Moment momentOf(Index row) const { return {data_.series.steps[row], data_.series.aheadOf(row)}; }
    void computeProfiles();
    void computeCalendar();
    void putWindow(int sample, int zone, Cursor& put) const;
    void putCovariates(int sample, int zone, Cursor& put) const;

    const NetworkView& view_;
    const SeriesShape& shape_;
    const Dataset& data_;
    const History& history_;
    /// For each sample, the known steps that lie whole shortest and longest seasons before it.
    std::vector<std::array<int, 2>> seasonsBack_;
    std::vector<Moment> samples_;
    /// Zones × the steps from `firstStep_` on.
    int firstStep_ = 0;
    Matrix weekly_;
    Matrix similar_;
    /// Zones × samples: what the profiles are multiplied by, and the zone's scale.
    Matrix levels_;
    Matrix scales_;
    /// The covariates that are the same for all zones, by sample, and the one that is the same at all steps, by zone.
    FloatMatrix calendar_;
    Vector relativeLevels_;
};

} // namespace wayfold
