// Package xmlscan is the XML scanner under the RDF/XML and OWL/XML readers.
//
// It works on a decoded string and hands out substrings of it. That is several times faster than
// encoding/xml, which also leaves the DOCTYPE to its caller and cannot bound the expansion of entities.
//
// The scanner checks that tags nest and resolves namespaces. Of a DOCTYPE it reads the internal
// entities and the attribute defaults. It never opens anything: a reference to an external entity is an
// error. It departs from XML in what it accepts: white space before the XML declaration, "--" within
// a comment, and control characters.
//
//	scanner.go     tokens and tags
//	namespaces.go  prefixes and their scopes
//	text.go        character data, attribute values, references
//	doctype.go     the internal subset
//	fork.go        scanning a later part on another core
//	names.go       which characters make a name
//	encoding.go    encodings named by the XML declaration
package xmlscan
