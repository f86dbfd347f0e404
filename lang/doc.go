// Package lang reads and writes Prolog terms, and holds what every reader of text in Tornado
// shares: decoding, places, diagnostics and near spellings. It knows nothing of OWL.
//
// The syntax is SWI-Prolog's, without dicts and rationals, and with one more operator, `::`.
// A clause is a term followed by a full stop. Reading one takes three steps:
//
//	lexer.go, quoted.go, number.go   cut the text into tokens
//	grammar.go                       finds the brackets and arguments, with participle
//	resolve.go                       applies the operators (ops.go), which a program may change
//
// plain.go is a short cut through the last two for the facts that fill large files, nesting.go sets limits, and
// mistakes.go words the syntax errors. reader.go drives them all.
//
//	term.go, order.go                       terms, lists and the standard order
//	write.go, atomic.go, layout.go          writing, such that the text reads back as the same term
//	decode.go                               bytes to text
//	place.go, diagnostic.go, suggest.go     telling the user what is wrong, and where
//
// Package prolog, below this one, runs programs made of these terms.
package lang
