#pragma once

namespace wayfold::calendars {

// Moments are in days since 1970, in UTC. From 1970 to 2100 they are good to a few minutes.

/// Lunation 0 is that of 6 January 2000.
double newMoon(int lunation);

/// The last lunation that starts before `moment`.
int lunationAt(double moment);

/// In degrees from the March equinox, from 0 to 360.
double sunLongitude(double moment);

/// When the sun has that longitude, within half a year of `near`.
double whenSunReaches(double longitude, double near);

} // namespace wayfold::calendars
