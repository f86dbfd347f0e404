// Package rdfowl maps RDF graphs to OWL 2 axioms and back, as in "OWL 2 Mapping to RDF Graphs".
//
// Most axioms have one main triple, such as (A, rdfs:subClassOf, B); the rest of the graph describes the
// blank nodes and lists that main triples point to. A block is a node that reifies a triple in order to
// annotate it (an owl:Axiom). A compound is an axiom that is itself a node (an owl:AllDifferent).
//
// The specification refuses a graph that lacks a declaration. Real graphs often do, and kb.Expr needs few:
// it has one constructor for object and data properties, and the knowledge base tells annotations from
// assertions. So Read maps each triple by its shape, and counts in Document.Skipped whatever is left.
//
//	read.go         the passes over the graph
//	header.go       the ontology's name, imports and prefixes
//	survey.go       what each term is
//	axioms.go       main triples and compounds
//	facts.go        plain assertions, on all cores
//	expressions.go  class expressions, data ranges, properties and lists
//	annotations.go  blocks
//	form.go         axioms that RDF would not give back as they were
//	write.go        axioms as triples
//	describe.go     expressions as triples
package rdfowl
