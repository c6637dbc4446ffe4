#pragma once

#include "engine/kinds/choice/keys.h"
#include "engine/study/data_options.h"

namespace wayfold {

/// Numbers the combinations of the columns' values; -1 for a row that lacks any of them.
std::vector<int> idsOfRows(const Table& table, const Strings& columns);

/// The choices in a table of any layout, and which of them are still usable.
class ChoiceCases {
public:
    /// Finds each case's rows and its chosen alternative. `table` and `health` must outlive this.
    ChoiceCases(const Table& table, const ChoiceSpec& spec, InvalidRows policy, Health& health);

    int count() const { return static_cast<int>(firstRow_.size()); }
    int alternatives() const { return alternatives_; }
    /// The table row that describes an alternative in a case; -1 when the long layout has none.
    int rowOf(int i, int alternative) const;
    int firstRow(int i) const { return firstRow_[i]; }
    int chosen(int i) const { return chosen_[i]; }
    /// How many made the choice: 1, except in a table of counts.
    double size(int i) const { return sizes_.empty() ? 1 : sizes_[i]; }
    bool usable(int i) const { return usable_[i]; }
    Rows usableCases() const;

    /// Drops the usable cases for which `faultyRow` gives a table row rather than -1, and counts them under `reason`.
    using FaultFinder = std::function<int(int i)>;
    void drop(const FaultFinder& faultyRow, const std::string& reason);
    /// The same for cases that contradict the study, which stop it unless it says to drop them.
    void reject(const FaultFinder& faultyRow, const std::string& reason, const std::string& field,
                std::vector<Remedy> repairs = {});

private:
    Rows retire(const FaultFinder& faultyRow);
    /// For each table row, the alternative that `column` names: -1 when missing, -2 when unknown.
    std::vector<int> alternativesNamedBy(const Column& column, const ChoiceSpec& spec);
    void rejectUnknown(const Column& column, const std::vector<int>& named, const FaultFinder& unknownRow);
    void readWide(const ChoiceSpec& spec);
    void readLong(const ChoiceSpec& spec);
    /// A case for each count that is not 0, however large it is.
    void readCounts(const ChoiceSpec& spec);

    const Table& table_;
    Health& health_;
    InvalidRows policy_;
    int alternatives_;
    Rows firstRow_;
    /// Cases × alternatives; only in the long layout.
    Rows rowOf_;
    std::vector<int> chosen_;
    Numbers sizes_;
    std::vector<bool> usable_;
};

} // namespace wayfold
