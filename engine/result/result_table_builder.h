#pragma once

#include "engine/result/result.h"
#include "engine/table/table_builder.h"

namespace wayfold {

/// Builds a table that people see, row by row.
class ResultTableBuilder {
public:
    struct Heading {
        std::string id;
        Sentence label;
        /// Negative for as many as the column's values call for.
        int decimals = -1;
        Meaning holds = Meaning::Plain;
    };

    explicit ResultTableBuilder(const std::vector<Heading>& headings);

    void add(const std::vector<Value>& row) { rows_.add(row); }
    /// The cell for a column that holds sentences.
    Value cell(const Sentence& sentence);
    ResultTable finish(std::string id, Sentence title, Sentence caption, Question question = Question::HowGood,
                       Place place = Place::Ordinary) const;

private:
    TableBuilder rows_;
    std::vector<ColumnStyle> styles_;
    Sentences sentences_;
};

ResultTableBuilder::Heading headingOf(Meaning holds, std::string id, std::string label, int decimals = -1);
/// Of the column `model`.
ResultTableBuilder::Heading modelHeading();

} // namespace wayfold
