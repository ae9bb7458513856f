// Package sentences words the findings, with a file for each subject. It decides
// nothing about what is notable, and no sentence claims cause or intent.
//
// The title and caption of a table or a picture are made with it, in packages tables and pictures.
package sentences
