<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-wayfold-project">
    <comment>Wayfold project</comment>
    <comment xml:lang="de">Wayfold-Projekt</comment>
    <comment xml:lang="nl">Wayfold-project</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <icon name="org.wayfold.Wayfold"/>
    <glob pattern="*.wayfold"/>
    <magic priority="60">
      <match type="string" offset="0" value="SQLite format 3">
        <match type="string" offset="68" value="WYFD"/>
      </match>
    </magic>
  </mime-type>
</mime-info>
