#pragma once

class QAbstractItemView;

namespace wayfold::ui {

/// Blanks a last row of which only the top would show.
void showWholeRows(QAbstractItemView* view);

} // namespace wayfold::ui
