#pragma once

#include "ui/report/report.h"

#include <QImage>
#include <QWidget>

#include <map>

namespace wayfold::ui {

/// The pages of a report below one another. Each is rendered when it first comes into view.
class ReportPreview : public QWidget {
    Q_OBJECT

public:
    void showReport(std::shared_ptr<const Report> report);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    double scale() const;
    QRect placeOf(int page) const;
    void relayout();

    std::shared_ptr<const Report> report_;
    std::map<int, QImage> images_;
};

} // namespace wayfold::ui
