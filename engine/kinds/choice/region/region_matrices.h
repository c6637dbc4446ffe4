#pragma once

#include "engine/kinds/choice/region/demand.h"
#include "engine/sources/omx_writer.h"

namespace wayfold {

/// As planning programs store their large matrices. Seven digits are kept.
OmxWriter::Precision precisionFor(int zones);
/// Names that an OMX file can hold, each once.
Strings namesOfMatrices(const Strings& wanted);

/// The matrices of the base or of one scenario, packed as they are made: the trips of each alternative, and the
/// logsums.
class RegionMatrices {
public:
    /// The sums of one chunk of origins, for one thread.
    class Chunk {
    public:
        explicit Chunk(RegionMatrices& matrices) : matrices_(matrices) {}

        /// A chunk takes one of these. Their rows run through the destinations once or more.
        void addTrips(int origin, const Matrix& trips);
        void addLogSums(int origin, const Vector& logSums, const Vector& parts);
        void finish();

    private:
        void add(int origin, const Matrix& values);

        RegionMatrices& matrices_;
        int number_ = -1;
        /// The cells of the chunk × alternatives; or Σ part × logsum and Σ part.
        Matrix sums_;
        bool holdsLogSums_ = false;
    };

    /// `demand` must outlive this.
    RegionMatrices(const RegionDemand& demand, const Strings& alternatives);

    /// The OMX file. It can be had once.
    std::string takeBytes();

private:
    const RegionDemand& demand_;
    Strings names_;
    OmxWriter writer_;
    /// By matrix and chunk.
    std::vector<Strings> packed_;
};

} // namespace wayfold
