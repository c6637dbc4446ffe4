#pragma once

#include "engine/project/chunks.h"
#include "engine/project/file_store.h"

#include <mutex>
#include <optional>

namespace wayfold {

/// What lists show of a run without decoding it.
struct RunOutline {
    std::string verdict;
    Strings models;

    static RunOutline of(const Result& result);
};

/// A result as today's format stores it.
struct PackedResult {
    RunOutline outline;
    std::shared_ptr<const PackedBytes> fields;
    /// Of its fits, by their hash. Runs that have a fit in common share its bytes.
    std::map<std::string, std::shared_ptr<const PackedBytes>> states;
};

/// The result of a run in an opened project, which is decoded when it is first needed. It no longer depends on the
/// file. Safe to use from several threads.
class StoredResult {
public:
    using Decoder = std::function<Result(const Study&, const Progress&)>;

    /// `packed` is absent for an earlier format.
    StoredResult(const Study& resolved, Imports imports, Decoder decode, std::optional<PackedResult> packed);

    const Study& study() const { return study_; }
    /// Lets a save copy the result without decoding it, and so keep the fields that only a newer Wayfold knows.
    const std::optional<PackedResult>& packed() const { return packed_; }

    /// Its models are stand-ins. Throws InputError.
    std::shared_ptr<const Result> result(const Progress& progress) const;
    /// Null until result() has been called.
    std::shared_ptr<const Result> resultIfDecoded() const;
    /// Decodes anew, and does not keep it.
    Result decode(const Progress& progress) const;

private:
    Study study_;
    Imports imports_;
    Decoder decode_;
    std::optional<PackedResult> packed_;
    mutable std::mutex mutex_;
    mutable std::shared_ptr<const Result> result_;
};

} // namespace wayfold
