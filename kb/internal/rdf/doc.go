// Package rdf holds RDF graphs on their way between a syntax (rdfxml, turtle) and OWL (rdfowl).
//
// A Term is a small integer that stands for an IRI, a blank node or a literal of one Graph. The vocabulary
// of RDF, RDFS and OWL has the same numbers in every graph, so that code can switch on it.
//
//	graph.go       terms, triples and their index by subject
//	intern.go      one term for each text
//	vocabulary.go  the terms that every graph has
//	guard.go       cancellation and the limit on names, for the readers
//	parts.go       reading one text on several cores
//	alias.go       IRIs for the names that a syntax cannot write
//	iri.go         resolving relative references
//	outline.go     a graph as nested descriptions, for the writers
//	output.go      where the writers write
package rdf
