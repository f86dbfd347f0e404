// Package docs builds three pages of the manual into the shell, so that the help and the tutorial are
// the very text that is read here.
package docs

import _ "embed"

// Reference is the page behind help/1 and apropos/1.
//
//go:embed reference.md
var Reference string

// Tutorial is the page behind tutorial/0.
//
//go:embed tutorial.md
var Tutorial string

// Builtins continues Reference with the general Prolog predicates.
//
//go:embed builtins.md
var Builtins string
