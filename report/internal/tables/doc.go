// Package tables makes the tables of a report: those on the page, and those that are saved as CSV.
package tables
