#include "engine/core/random.h"
#include "engine/evaluate/split.h"
#include "engine/fitting/cross_validation.h"
#include "engine/learn/model.h"
#include "engine/learn/registry.h"
#include "engine/run/studies.h"
#include "engine/table/csv_writer.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

#include <cmath>
#include <map>

namespace wayfold::test {
namespace {

/// Each property is tried with these seeds. A failure names its own.
class Property : public testing::TestWithParam<int> {
protected:
    std::string awkwardText() {
        const Strings pieces = {"a", "Z", "ü", "→", ",", ";", "\"", "'", "\n", " ", "<b>", "\\", "%1", "#", "="};
        std::string text = "x";
        for (int count = random.below(6); count > 0; --count)
            text += pieces[random.below(std::ssize(pieces))];
        return text + "y";
    }

    double anyNumber() { return random.normal() * std::pow(10.0, random.below(25) - 12); }

    Random random = Random(GetParam());
};

TEST_P(Property, TablesSurviveWritingAndReading) {
    for (int trial = 0; trial < 40; ++trial) {
        const int rows = 2 + random.below(30);
        Table table({Column::ofNumbers("row", evenSteps(1, rows, rows))});
        for (int c = 1 + random.below(5); c > 0; --c) {
            Numbers numbers = {anyNumber()};
            Strings texts = {awkwardText()};
            while (std::ssize(numbers) < rows) {
                numbers.push_back(random.below(8) == 0 ? missing : anyNumber());
                texts.push_back(random.below(8) == 0 ? "" : awkwardText());
            }
            const std::string name = awkwardText() + std::to_string(c);
            table.put(random.below(2) == 0 ? Column::ofNumbers(name, numbers) : Column::ofTexts(name, texts));
        }
        const std::string written = toCsv(table);
        ASSERT_EQ(toCsv(tableOf(written)), written);
    }
}

TEST_P(Property, StudiesSurviveWritingAndReading) {
    const auto drawn = [&](const Parameters& parameters) {
        Settings settings = Value::map();
        for (const Parameter& parameter : parameters) {
            const double number = random.uniform(std::max(parameter.minimum, -1e6), std::min(parameter.maximum, 1e6));
            if (parameter.type == ParameterType::Number || parameter.type == ParameterType::Integer)
                settings.set(parameter.id, parameter.type == ParameterType::Number ? number : std::floor(number));
            else if (parameter.type == ParameterType::Choice)
                settings.set(parameter.id, parameter.choices[random.below(std::ssize(parameter.choices))].id);
            else if (parameter.type == ParameterType::Text || parameter.type == ParameterType::Column)
                settings.set(parameter.id, awkwardText());
            else if (parameter.type == ParameterType::Flag)
                settings.set(parameter.id, random.below(2) == 0);
        }
        return settings;
    };
    for (const Recipe* recipe : recipes()) {
        Study study = Study::ofKind(recipe->id());
        for (const Section& section : sectionsOf(*recipe))
            study.set(section.id + (section.isList() ? ".0" : ""), drawn(section.parameters));
        for (int position = 0; const Learner& learner : learners()) {
            if (!serves(learner.task, recipe->task()))
                continue;
            Settings entry = drawn(entryParameters(learner));
            entry.set("learner", learner.id);
            study.set("models." + std::to_string(position++), entry);
        }
        EXPECT_EQ(parseStudy(toToml(study)), study);
    }
}

TEST_P(Property, ProbabilitiesSumToOneOverWhatIsAvailable) {
    const Dataset data = choicesOf(choiceSample(60, {}, GetParam()));
    Dataset wild = data;
    for (Index row = 0; row < wild.rows(); ++row) {
        wild.features.row(row) *= std::pow(10.0, random.uniform(-2, 2));
        for (Index j = 0; j < wild.choice.available.cols(); ++j)
            wild.choice.available(row, j) = j == data.chosen(row) || random.below(3) > 0;
    }
    for (const Learner& learner : learners()) {
        if (learner.task != Task::Choice)
            continue;
        const Settings settings = withDefaults(
            learner.parameters, Value::map({{"max_epochs", 3},
                                            {"max_rounds", 3},
                                            {"memory", false},
                                            {"random", Value::map({{"time", "normal"}})},
                                            {"draws", 20},
                                            {"starts", 2},
                                            {"nests", Value::map({{"active", Value::list({"walk", "cycle"})}})}}));
        const Matrix probabilities = learner.fit({data, 240}, settings, {})->predict(wild, Progress());
        EXPECT_LT((probabilities.rowwise().sum().array() - 1).abs().maxCoeff(), 1e-9) << learner.id;
        EXPECT_TRUE((probabilities.array() >= 0).all() &&
                    (probabilities.array() <= wild.choice.available.array()).all())
            << learner.id;
    }
}

TEST_P(Property, SplitsAndFoldsNeverShareAGroup) {
    for (int trial = 0; trial < 40; ++trial) {
        Dataset data{.features = Matrix(200 + random.below(200), 0), .groups = allRows(40 + random.below(60))};
        for (const int groups = static_cast<int>(data.groups.size()); std::ssize(data.groups) < data.rows();)
            data.groups.push_back(random.below(groups));
        Split split(data.rows(), Sample::Train);
        holdOutRows(split, data.groups, {random.below(data.rows())}, Sample::Test);
        holdOutShare(split, data.groups, random.uniform(0.05, 0.4), Sample::Test, random.next());
        holdOutShare(split, data.groups, random.uniform(0.05, 0.4), Sample::Validation, random.next());
        for (const InnerFold& inner : innerFolds(data, {split}, 2 + random.below(4), random.next())) {
            std::map<int, std::pair<Sample, Sample>> ofGroup;
            for (std::size_t row = 0; row < split.size(); ++row) {
                const std::pair both(split[row], inner.fold.split[row]);
                ASSERT_EQ(ofGroup.try_emplace(data.groups[row], both).first->second, both);
            }
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Seed, Property, testing::Range(1, 4));

} // namespace
} // namespace wayfold::test
