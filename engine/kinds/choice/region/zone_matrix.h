#pragma once

#include "engine/kinds/choice/forecast/forecast_keys.h"
#include "engine/study/join.h"

namespace wayfold {

/// One matrix of a file. That of an OMX file stays packed, and is read a few rows at a time.
class ZoneMatrix {
public:
    /// A matrix of an OMX file, whose rows and columns have these ids.
    ZoneMatrix(std::shared_ptr<const JoinedFile> file, std::string matrix, Strings origins, Strings destinations);
    /// The trips of any file of matrices. `matrix` may be empty, or a sum of a table's columns. `key` is the study's
    /// table that names the file. Throws InputError.
    static ZoneMatrix ofTrips(const std::shared_ptr<const JoinedFile>& file, const MatrixFile& spec,
                              const std::string& matrix, const std::string& key);

    /// What a file of skims holds: its matrices, its columns of numbers, or a square matrix under the file's name.
    static Strings skimsIn(const JoinedFile& file, const MatrixFile& spec);
    /// One of them. A pair that a table lacks is missing.
    static ZoneMatrix ofSkim(const std::shared_ptr<const JoinedFile>& file, const MatrixFile& spec,
                             const std::string& skim, const std::string& key);

    const std::string& fileName() const { return file_->loaded.sources.front().name; }
    const Strings& origins() const { return origins_; }
    const Strings& destinations() const { return destinations_; }
    /// What an OMX file calls its zones; empty for other files.
    std::string lookup() const;

    /// From now on, rows and columns are these zones. A cell that the file lacks is `absent`.
    void arrangeFor(const Strings& zones, double absent);
    bool hasOrigin(int zone) const { return rowOf_[zone] >= 0; }
    bool hasDestination(int zone) const { return columnOf_[zone] >= 0; }
    /// Several threads may call this.
    std::vector<Numbers> rows(int first, int count) const;

private:
    struct Cell {
        int column = 0;
        double value = 0;
    };

    explicit ZoneMatrix(std::shared_ptr<const JoinedFile> file) : file_(std::move(file)) {}
    ZoneMatrix read(const MatrixFile& spec, const std::string& matrix, const std::string& key) &&;
    void readSquare();
    void readPairs(const MatrixFile& spec, const std::string& trips, const std::string& key);
    Numbers arranged(std::span<const double> row) const;

    std::shared_ptr<const JoinedFile> file_;
    std::string matrix_;
    Strings origins_;
    Strings destinations_;
    /// Of a table, by its own origins.
    std::vector<std::vector<Cell>> cells_;
    Rows rowOf_;
    Rows columnOf_;
    bool isSkim_ = false;
    bool keepsOrder_ = false;
    double absent_ = 0;
};

} // namespace wayfold
