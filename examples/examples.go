// Package examples holds the sample knowledge bases that are built into the shell, where
// consult(library(examples/pets)) loads one from any folder.
//
// Each file opens with a comment that gives its purpose and a transcript, which the tests replay.
package examples

import "embed"

// Files holds one NAME.pl for each example.
//
//go:embed *.pl
var Files embed.FS
