#include "engine/core/hash.h"
#include "engine/sources/formats.h"
#include "engine/sources/realtime/position_log.h"
#include "engine/sources/realtime/update_log.h"
#include "engine/table/limits.h"

#include <zlib.h>

#include <algorithm>
#include <numeric>

namespace wayfold {
namespace {

/// Up to `most` bytes of a file that may be packed with gzip. Throws InputError.
void readUnpacked(const Path& file, std::size_t most, std::string& bytes) {
    constexpr std::size_t block = std::size_t{256} << 10;
    const std::unique_ptr<gzFile_s, int (*)(gzFile)> stream(gzopen(toText(file).c_str(), "rb"), gzclose);
    if (!stream)
        throw InputError(tr("It cannot be opened."));
    std::size_t filled = 0;
    for (int got = 1; got > 0 && filled < most; filled += got) {
        const std::size_t wanted = std::min(block, most - filled);
        bytes.resize(std::max(bytes.size(), filled + wanted));
        got = gzread(stream.get(), bytes.data() + filled, static_cast<unsigned>(wanted));
        int fault = Z_OK;
        gzerror(stream.get(), &fault);
        if (got < 0 || fault != Z_OK)
            throw InputError(tr("It is cut short or damaged."));
    }
    bytes.resize(filled);
}

std::vector<Path> inOrderOfTime(const std::vector<Path>& files, const Progress& progress) {
    constexpr std::size_t headerBytes = 512;
    std::string start;
    const Numbers times = transformed(files, [&](const Path& file) {
        progress.check();
        try {
            readUnpacked(file, headerBytes, start);
        } catch (const InputError&) {
            return 0.0; // Reading the whole reports it.
        }
        return static_cast<double>(realtime::timeOfSnapshot(start));
    });
    return pick(files, risingOrder(times));
}

/// Reads snapshot after snapshot, and passes over the bad ones.
class SnapshotSeries {
public:
    explicit SnapshotSeries(const ReadOptions& options)
        : wantsPositions_(options.wantsPositions), updates_(options.callsAhead) {}

    void read(const Path& file) {
        realtime::SnapshotListener listener;
        if (!wantsPositions_)
            listener.onUpdate = [this](const realtime::TripUpdate& update) { updates_.add(update); };
        if (updates_.isEmpty())
            listener.onPosition = [this](const realtime::VehiclePosition& position) { positions_.add(position); };
        try {
            readUnpacked(file, limits::snapshotBytes + 1, bytes_);
            if (bytes_.size() > limits::snapshotBytes)
                throw InputError(tr("It is larger than %1 MiB.").arg(limits::snapshotBytes >> 20));
            hash_ = contentHash(hash_ + contentHash(bytes_));
            realtime::readSnapshot(bytes_, listener);
            ++sound_;
        } catch (const InputError& error) {
            if (!error.field().empty()) // It is about all the files.
                throw;
            faults_.push_back(fileNameOf(file) + ": " + error.what());
        }
    }

    LoadedTable finish(const std::vector<Path>& files) {
        if (sound_ == 0)
            throw InputError(tr("No snapshot of GTFS-Realtime could be read. %1").arg(faults_.front()));
        if (updates_.isEmpty() && positions_.isEmpty())
            throw InputError(wantsPositions_ ? tr("The snapshots hold no vehicle positions.")
                                             : tr("The snapshots hold neither trip updates nor vehicle positions."));
        const bool areUpdates = !updates_.isEmpty();
        LoadedTable loaded{areUpdates ? updates_.finish() : positions_.finish()};
        const std::string first = fileNameOf(files.front());
        const std::string name = files.size() == 1 ? first : tr("%1 and %2 more").arg(first, files.size() - 1);
        Rows records(loaded.table.rowCount());
        std::iota(records.begin(), records.end(), 1);
        loaded.table.setOrigin(name, records);
        loaded.sources = {{.name = name,
                           .hash = hash_,
                           .path = files.front(),
                           .rows = loaded.table.rowCount(),
                           .format = areUpdates
                                         ? tr("GTFS-Realtime, with %1 updates of stops").arg(updates_.stopUpdates())
                                         : tr("GTFS-Realtime, with vehicle positions")}};
        if (!faults_.empty())
            loaded.health.push_back({.severity = Severity::Warning, .message = describeFaults()});
        return loaded;
    }

private:
    std::string describeFaults() const {
        constexpr std::ptrdiff_t mostNamed = 3;
        const Strings named(faults_.begin(), faults_.begin() + std::min(std::ssize(faults_), mostNamed));
        return tr("%1 of %2 snapshots are passed over. %3")
            .arg(faults_.size(), faults_.size() + sound_, joined(named, " "));
    }

    bool wantsPositions_;
    realtime::UpdateLog updates_;
    realtime::PositionLog positions_;
    std::string bytes_;
    std::string hash_;
    std::size_t sound_ = 0;
    Strings faults_;
};

LoadedTable readSnapshots(const std::vector<Path>& files, const ReadOptions& options, const Progress& progress) {
    // A recorder's folder also holds its log, or the timetable.
    std::vector<Path> snapshots = files;
    std::erase_if(snapshots, [](const Path& file) { return !hasFormat(file, "realtime"); });
    const std::size_t others = files.size() - snapshots.size();
    snapshots = inOrderOfTime(snapshots, progress);
    SnapshotSeries series(options);
    const std::string stage = tr("Reading the snapshots");
    for (double done = 0; const Path& file : snapshots) {
        progress.report(stage, done++ / static_cast<double>(snapshots.size()));
        series.read(file);
    }
    LoadedTable loaded = series.finish(snapshots);
    if (others > 0)
        loaded.health.push_back({.message = tr("Files that are no snapshots are passed over: %1.").arg(others)});
    return loaded;
}

} // namespace

FileFormat realtimeFormat() {
    return {.id = "realtime",
            .endings = {".pb", ".pb.gz", ".gtfsrt", ".gtfs-rt"},
            .read = readSnapshots,
            .deeperPatterns = {"*/*.pb", "*/*.pb.gz"}};
}

} // namespace wayfold
