#pragma once

#include "engine/fitting/run_context.h"
#include "engine/run/join_memo.h"
#include "engine/study/description.h"
#include "engine/study/guesses.h"

namespace wayfold {

/// Takes a table as it was read through the steps of a study: codes for missing, columns into rows, trips from GPS
/// fixes, calls from a feed, joins, grouped labels, new columns, updates, times and costs by distance, and the filter.
/// Each step throws InputError, and what the earlier ones made is then still there.
class Preparation {
public:
    /// All arguments must outlive this. `memo` may be null.
    Preparation(const Study& study, const RunContext& context, std::vector<SourceFile>& sources, Health& health,
                JoinMemo* memo = nullptr);

    /// Makes this the preparation of new data for a run on `known`. They may lack the columns that only a target has.
    void repeat(const StudyData& known);
    /// Up to and including the joins.
    void combine(const Table& read);
    void finish();

    StudyData data;
    /// The latest table before the filter.
    Table allRows;
    Offers offers;
    /// The study with the keys that suggest themselves, where it has none.
    Study suggested;

private:
    void record(std::string key, std::string description, std::string outcome, Table after);
    /// The columns that the run's own data had before that step; empty unless this repeats a run.
    Strings knownColumnsBefore(const std::string& key) const;
    /// False, with a note, where new data lack what the formula needs.
    bool applies(const std::string& formula);
    void unpivot();
    void cutTrips();
    std::shared_ptr<const Schedule> readSchedule();
    void followTimetable();
    void dropRevisedRows();
    void join(int position);
    JoinMemo::Entry readJoin(const JoinSpec& spec, const std::string& key);
    void openSparedFiles();
    void openLinkedStudy();
    void measureDistances();
    void checkColumnsWithCodes(const Table& read) const;
    void recode(const std::string& name);
    void derive(const std::string& name);
    void filter();

    const Study& study_;
    const RunContext& context_;
    std::vector<SourceFile>& sources_;
    Health& health_;
    JoinMemo* memo_;
    DataOptions options_;
    std::vector<SparedFile> spared_;
    bool keepsJoinedFiles_;
    const StudyData* known_ = nullptr;
};

/// All steps at once.
StudyData studyDataOf(const Study& study, const Table& read, const RunContext& context,
                      std::vector<SourceFile>& sources, Health& health);

/// The table after the joins, or as far as it gets, to guess a new study's roles from. Fixes stay fixes.
Table combinedRows(const Study& study, const Table& read, const RunContext& context);

} // namespace wayfold
