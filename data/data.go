// Package data holds the recipe for the paper's features, so that a program can follow it without this folder.
package data

import _ "embed"

// PaperRecipe is the text of paper.toml.
//
//go:embed paper.toml
var PaperRecipe string
