// Package structure holds what the syntaxes of OWL's structural specification share: functional syntax,
// OWL/XML and, in part, Manchester syntax.
//
// A draft is a document that is being read, with its prefixes and the faults found so far. A constructor is a
// word such as ObjectUnionOf. OWL has one for objects and one for data where kb has a single Op; which of them a
// text used is kept by declaring the properties that it leaves undeclared.
//
//	draft.go        names, faults and limits
//	constructor.go  the table of constructors, both ways
//	builder.go      nested constructors into axioms
package structure
