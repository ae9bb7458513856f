// Package learn classifies and clusters items from their distances, and scores
// the outcome. Each method and score is defined as in scikit-learn.
package learn
