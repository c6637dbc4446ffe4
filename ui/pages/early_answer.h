#pragma once

#include <QFrame>
#include <memory>

namespace wayfold {
struct Result;
} // namespace wayfold

namespace wayfold::ui {

class BackgroundTask;

/// The answer and its first figure, while the run works out the others.
class EarlyAnswer : public QFrame {
    Q_OBJECT

public:
    explicit EarlyAnswer(const BackgroundTask& running);
    ~EarlyAnswer() override;

signals:
    void started();

private:
    void showAnswer(const Result& early);
    void clear();

    std::shared_ptr<const Result> shown_;
    QWidget* page_ = nullptr;
};

} // namespace wayfold::ui
