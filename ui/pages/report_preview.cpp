#include "ui/pages/report_preview.h"

#include "ui/common/theme.h"

#include <QPaintEvent>
#include <QPainter>

namespace wayfold::ui {

void ReportPreview::showReport(std::shared_ptr<const Report> report) {
    report_ = std::move(report);
    relayout();
}

double ReportPreview::scale() const {
    return std::clamp((width() - 2.0 * space::section) / report_->pageSize().width(), 0.2, 1.2);
}

QRect ReportPreview::placeOf(int page) const {
    const QSize size = report_->pageSize() * scale();
    return {QPoint((width() - size.width()) / 2, space::wide + page * (size.height() + space::wide)), size};
}

void ReportPreview::relayout() {
    images_.clear();
    setMinimumHeight(placeOf(report_->pageCount()).top());
    update();
}

void ReportPreview::resizeEvent(QResizeEvent* event) {
    if (report_ && event->size().width() != event->oldSize().width())
        relayout();
}

void ReportPreview::paintEvent(QPaintEvent* event) {
    if (!report_)
        return;
    QPainter painter(this);
    painter.setPen(Theme::current().outline);
    for (int page = 0; page < report_->pageCount(); ++page) {
        const QRect place = placeOf(page);
        if (!place.intersects(event->rect()))
            continue;
        if (!images_.contains(page))
            images_[page] = report_->pageImage(page, scale() * devicePixelRatioF());
        painter.drawImage(place, images_[page]);
        painter.drawRect(place.adjusted(0, 0, -1, -1));
    }
}

} // namespace wayfold::ui
