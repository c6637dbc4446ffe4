#pragma once

#include <QWidget>

#include <memory>

class QTabBar;

namespace wayfold {
struct Remedy;
}

namespace wayfold::ui {

class StudyDocument;

/// The four steps of one study, which it owns.
class StudyView : public QWidget {
    Q_OBJECT

public:
    enum class Step : std::uint8_t { Data, Models, Results, Report };

    explicit StudyView(std::unique_ptr<StudyDocument> document);
    ~StudyView() override;

    StudyDocument& document() const { return *document_; }
    void showStep(Step step);
    void run();
    /// Asks for the new data. It does nothing before the first run, or during one.
    void updateWithNewData();
    /// Stores what is being typed, which otherwise waits until its field loses the focus.
    void finishTyping();

signals:
    void kindWanted(const QString& kind);

private:
    QWidget* kindBox();
    QWidget* updateButton();
    /// False when the user does not trust the code that a run would use.
    bool confirmTrust();
    void editAndRun(const Remedy& edit);

    std::unique_ptr<StudyDocument> document_;
    QTabBar* steps_;
};

} // namespace wayfold::ui
