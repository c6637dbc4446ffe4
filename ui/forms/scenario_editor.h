#pragma once

#include "engine/study/description.h"

#include <QWidget>

class QBoxLayout;

namespace wayfold::ui {

class StudyDocument;

/// Edits scenarios as sentences, such as "Add 2 to AUTO_COST where the destination is in these zones".
class ScenarioEditor : public QWidget {
    Q_OBJECT

public:
    ScenarioEditor(StudyDocument& document, Section section);

private:
    void refresh();
    /// All that decides which controls there are.
    Strings outline() const;
    QWidget* scenarioBox(const std::string& scenario);
    /// `key` is a scenario, whose own keys are a change, or one of its further changes.
    QLayout* sentence(const std::string& key, bool isScenario);
    QLayout* fileSentence(const std::string& scenario, const std::string& replaced);
    QWidget* addChangeButton(const std::string& scenario);
    void chooseFile(const std::string& scenario, const std::string& replaced);
    void pickZones(const std::string& key);

    StudyDocument& document_;
    Section section_;
    Parameters changeParameters_;
    QBoxLayout* boxes_;
    Strings builtFor_;
    std::vector<std::function<void()>> updates_;
};

/// It is a list whose entries have changes.
bool isEditedInSentences(const Section& section);

} // namespace wayfold::ui
