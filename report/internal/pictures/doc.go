// Package pictures makes the figures of a report, with their titles, captions
// and data. Packages atlas and chart draw them.
package pictures
