<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.wayfold.Wayfold</id>
  <name>Wayfold</name>
  <summary>Forecasts for transport analysts</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Load GPS, rail, detector, sales or origin-destination data, tick learners and ensembles, and get a verdict, figures,
      maps and a PDF report. Wayfold forecasts mode choice, train delays, zone demand, road speeds and market shares.
    </p>
  </description>
  <launchable type="desktop-id">org.wayfold.Wayfold.desktop</launchable>
  <provides>
    <binary>wayfold</binary>
    <binary>wayfold-cli</binary>
    <mediatype>application/x-wayfold-project</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
