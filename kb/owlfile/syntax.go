package owlfile

import (
	"errors"
	"fmt"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/manchester"
	"tornado/kb/internal/structure"
	"tornado/kb/internal/words"
	"tornado/kb/internal/xmlscan"
	"tornado/lang"
)

// A Syntax is a way to write an ontology.
type Syntax uint8

// The syntaxes. Thea stands for any Prolog text, and Turtle includes N-Triples.
const (
	Thea Syntax = iota
	RDFXML
	Turtle
	OWLXML
	Functional
	Manchester
)

// String returns the usual name of s.
func (s Syntax) String() string {
	names := [...]string{"Prolog", "RDF/XML", "Turtle", "OWL/XML", "functional syntax", "Manchester syntax"}
	if int(s) >= len(names) {
		return fmt.Sprintf("syntax %d", s)
	}
	return names[s]
}

var errHTML = errors.New("this is an HTML page, not an ontology; it may be the page that links to the file, so download the raw file")

func notRead(syntax string) error {
	return fmt.Errorf("this file is in %s, which Tornado does not read; convert it to RDF/XML, for example with ROBOT or Protégé", syntax)
}

// detect tells the syntax by the first words. Whatever it does not know is taken for Prolog, whose errors say most.
func detect(content string) (Syntax, error) {
	text := words.SkipSpace(content)
	head := text[:min(len(text), 1024)]
	word := head[:words.WordLength(head)]
	after := words.SkipSpace(head[len(word):])
	switch {
	case text == "" && strings.Contains(content, "#"):
		return Turtle, nil
	case strings.HasPrefix(text, "<") && isTag(head):
		return detectXML(text)
	case isTurtle(head, word, after):
		return Turtle, nil
	case manchester.IsFrameKeyword(word):
		return Manchester, nil
	case strings.HasPrefix(after, "(") && (word == "Prefix" || word == "Ontology"),
		strings.HasPrefix(after, "(") && structure.IsConstructor(word) && !strings.ContainsAny(firstLine(head), ",."):
		return Functional, nil
	}
	return Thea, refuseForeign(head, word)
}

// isTag tells the start of XML from an IRI in angle brackets.
func isTag(head string) bool {
	inside, _, _ := strings.Cut(head[1:], ">")
	switch strings.ToLower(strings.TrimSuffix(inside, "/")) {
	case "html", "head", "body", "ontology", "rdf:rdf":
		return true
	}
	return strings.HasPrefix(inside, "?") || strings.HasPrefix(inside, "!") ||
		strings.ContainsAny(inside, " \t\r\n") && strings.Contains(inside, "=")
}

func detectXML(text string) (Syntax, error) {
	if front := strings.ToLower(text[:min(len(text), 200)]); strings.Contains(front, "<!doctype html") || strings.HasPrefix(front, "<html") {
		return 0, errHTML
	}
	s := xmlscan.New(text, lang.Place{})
	if _, err := s.Next(); err != nil {
		return RDFXML, nil // whose reader says what is wrong, and where
	}
	_, about := s.Attr(kb.RDF, "about")
	switch name := s.Name; {
	case strings.EqualFold(name.Local, "html"), name.Space == "" && (name.Local == "head" || name.Local == "body"):
		return 0, errHTML
	case name.Local == "Ontology" && !about:
		return OWLXML, nil
	case name.Local == "RDF", about, strings.HasSuffix(name.Space, "#"), strings.HasSuffix(name.Space, "/") && name.Local != "TriX":
		return RDFXML, nil
	}
	for _, b := range s.Bindings {
		if b.Space == kb.RDF {
			return RDFXML, nil
		}
	}
	return 0, fmt.Errorf("this is XML, but neither RDF/XML nor OWL/XML: its root is <%s>", s.Name)
}

func isTurtle(head, word, after string) bool {
	subject := strings.TrimLeft(head, "[]() \t\r\n")
	switch {
	case strings.HasPrefix(subject, "<"), strings.HasPrefix(subject, "_:"), subject != head && strings.HasPrefix(subject, "a <"):
		return true
	case subject != head && strings.Contains(firstLine(head), " <") && strings.Contains(firstLine(head), "://"): // a collection
		return true
	case isPrefixedName(word): // of a prefix that is not declared, as the reader will say
		verb := after[:words.WordLength(after)]
		return verb == "a" || isPrefixedName(verb)
	case strings.EqualFold(word, "base"):
		return strings.HasPrefix(after, "<")
	case strings.EqualFold(word, "prefix"):
		return strings.HasSuffix(after[:words.WordLength(after)], ":")
	}
	return strings.HasPrefix(word, "@")
}

func isPrefixedName(word string) bool {
	prefix, local, _ := strings.Cut(word, ":")
	return (prefix == "" || xmlscan.IsName(prefix)) && xmlscan.IsName(local) && !strings.HasSuffix(local, ".")
}

func refuseForeign(head, word string) error {
	object := strings.TrimLeft(head, "[ \t\r\n")
	switch {
	case strings.HasPrefix(head, "%PDF-"):
		return errors.New("this is a PDF document, not an ontology")
	case strings.HasPrefix(head, `{\rtf`):
		return errors.New("this file is in Rich Text Format; save it as plain text")
	case strings.IndexByte(head, 0) >= 0:
		return errors.New("this is a binary file, not text")
	case strings.HasPrefix(head, "version https://git-lfs."):
		return errors.New("this is a Git LFS pointer, not the file itself; run git lfs pull")
	case strings.HasPrefix(object, "{") && strings.HasPrefix(strings.TrimSpace(object[1:]), `"`):
		return notRead("JSON-LD or other JSON")
	case strings.HasPrefix(word, "format-version:"), word == "data-version:", word == "ontology:",
		strings.HasPrefix(head, "[Term]"), strings.HasPrefix(head, "[Typedef]"):
		return notRead("OBO format")
	}
	return nil
}
