package kb

import (
	"slices"
	"strings"
)

// An IRI names an entity. A knowledge base without a default namespace holds bare names as they are.
// An anonymous individual's name starts with "_:".
type IRI string

// IsAnonymous reports whether i names an anonymous individual.
func (i IRI) IsAnonymous() bool { return strings.HasPrefix(string(i), "_:") }

// Local returns what follows the namespace of i, or all of a name that has none.
func (i IRI) Local() string {
	s := string(i)
	if i.IsAnonymous() || !strings.Contains(s, ":") {
		return s
	}
	cut := strings.IndexByte(s, '#')
	if cut < 0 {
		cut = strings.LastIndexByte(s, '/')
	}
	if cut < 0 {
		cut = strings.LastIndexByte(s, ':')
	}
	if cut == len(s)-1 {
		return s
	}
	return s[cut+1:]
}

// An Expr is an axiom or any part of one. Its Op says what Args hold; it is never changed once made.
//
// As in Thea, one Op serves both object and data properties, and both classes and data ranges:
// KB.IsDataProperty and KB.IsDatatype tell them apart.
type Expr struct {
	Op   Op
	N    uint32 // the number of a cardinality restriction
	Text string // the IRI of a Name, the lexical form of a Literal, the tag of a Language
	Args []Expr
}

// Named returns the expression for an entity.
func Named(iri IRI) Expr { return Expr{Op: Name, Text: string(iri)} }

// Make applies op to its arguments.
func Make(op Op, args ...Expr) Expr { return Expr{Op: op, Args: args} }

// IRI returns the name of an entity, or "" for any other expression.
func (e Expr) IRI() IRI {
	if e.Op != Name {
		return ""
	}
	return IRI(e.Text)
}

// Plain returns a literal with neither datatype nor language.
func Plain(text string) Expr { return Expr{Op: Literal, Text: text} }

// Typed returns a literal of a datatype.
func Typed(text string, datatype IRI) Expr {
	return Expr{Op: Literal, Text: text, Args: []Expr{Named(datatype)}}
}

// Tagged returns a literal in a language. With no language it is plain.
func Tagged(text, language string) Expr {
	if language == "" {
		return Plain(text)
	}
	return Expr{Op: Literal, Text: text, Args: []Expr{{Op: Language, Text: language}}}
}

// Datatype returns the datatype of a literal: xsd:string if it is plain, rdf:PlainLiteral if it is tagged.
func (e Expr) Datatype() IRI {
	switch {
	case e.Op != Literal:
		return ""
	case len(e.Args) == 0:
		return xsdString
	case e.Args[0].Op == Language:
		return RDF + "PlainLiteral"
	}
	return e.Args[0].IRI()
}

// Language returns the tag of a literal, or "".
func (e Expr) Language() string {
	if e.Op == Literal && len(e.Args) == 1 && e.Args[0].Op == Language {
		return e.Args[0].Text
	}
	return ""
}

// Walk calls visit on e and then on each of its parts.
func (e Expr) Walk(visit func(Expr)) {
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
}

// Rename returns e with every name replaced by its image. Parts that stay the same are shared.
func (e Expr) Rename(image func(IRI) IRI) Expr {
	if e.Op == Name {
		return Named(image(e.IRI()))
	}
	e.Args, _ = renameAll(e.Args, image)
	return e
}

// renameAll copies the list only if something in it changes.
func renameAll(list []Expr, image func(IRI) IRI) (renamed []Expr, changed bool) {
	renamed = list
	for i := range list {
		e, differs := list[i], false
		if e.Op == Name {
			e.Text = string(image(e.IRI()))
			differs = e.Text != list[i].Text
		} else {
			e.Args, differs = renameAll(e.Args, image)
		}
		if differs && !changed {
			renamed, changed = slices.Clone(list), true
		}
		if differs {
			renamed[i] = e
		}
	}
	return renamed, changed
}
