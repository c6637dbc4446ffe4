#pragma once

#include <QListWidget>

namespace wayfold::ui {

/// What a run shows, under the questions that it answers. One question is unfolded at a time.
class ContentsList : public QListWidget {
    Q_OBJECT

public:
    ContentsList();

    /// The entries that follow belong to it.
    void addQuestion(const QString& title);
    /// Returns its row.
    int addEntry(const QIcon& picture, const QString& title);
    bool isQuestion(int position) const;

signals:
    void entryPicked(int position);

private:
    void follow(int position);
    void unfoldAround(int position);
};

} // namespace wayfold::ui
