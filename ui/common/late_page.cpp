#include "ui/common/late_page.h"

#include "ui/common/widgets.h"

#include <utility>

namespace wayfold::ui {

void LatePage::showEvent(QShowEvent* /*event*/) {
    if (!build_)
        return;
    QWidget* content = std::exchange(build_, nullptr)();
    setLayout(column({content}));
    content->show();
    layout()->activate(); // Qt has laid this page out already.
}

} // namespace wayfold::ui
