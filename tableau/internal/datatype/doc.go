// Package datatype is the OWL 2 datatype map: it reads literals as values, and
// decides membership, emptiness and size for any Boolean combination of datatypes,
// facets and enumerations. Every answer is exact.
//
// Combining patterns can take exponential space. Past a fixed size the methods of
// a [Set] give up by a panic, which [Recover] turns into [ErrTooLarge].
//
// # Vocabulary
//
// The values fall into disjoint kinds. Each kind lies along an axis: numbers and
// times by size, floats by rank, and words (strings, URIs and binaries) by length.
// A cut is a place between points of the axis. A region is a subset of one kind: it
// gives each span between two cuts a language, which for words is a regular one and
// for other kinds is everything or nothing. So a length never costs automaton
// states. A set is a region of each kind, and a finite list of exceptions, so an
// enumeration never costs cuts or states either.
//
// # Map
//
//	value.go      values and their kinds
//	named.go      the datatypes; Named and Parse
//	number.go     points of an axis; integers, decimals and rationals
//	float.go      floats and doubles
//	time.go       time instants
//	text.go       strings, language tags and binaries
//	xml.go        XML literals
//	facet.go      Restrict
//	set.go        sets and their algebra
//	region.go     cuts, spans and regions
//	members.go    counting and listing the members of a region
//	automaton.go  regular languages
//	words.go      counting and listing the words of a language
//	pattern.go    the syntax of XML Schema patterns
//	compile.go    from a pattern to an automaton
//	chars.go      sets of characters
//	blocks.go     the Unicode blocks that patterns can name
//	limit.go      giving up
package datatype
