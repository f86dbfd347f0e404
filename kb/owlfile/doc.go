// Package owlfile opens ontologies as people have them, and saves knowledge bases.
//
// A [Text] is a file once it is decompressed and decoded, with the [Syntax] that its content shows. An [Ontology]
// is a parsed text together with those that it imports. Nothing is ever downloaded. Prolog text is recognised
// here and written here, but running it is the caller's job.
//
//	text.go        bytes to text: gzip, encodings, line ends
//	syntax.go      telling the syntaxes apart, and naming those that are not read
//	read.go        parsing, loading, and the report of what is skipped
//	imports.go     following imports
//	catalog.go     catalog-v001.xml
//	neighbours.go  finding an ontology among the files of a folder
//	save.go        writing, and replacing a file in one step
//	snapshot.go    a knowledge base as a document in a stable order
//
// The readers and writers themselves are below kb/internal, one package for each syntax.
package owlfile
