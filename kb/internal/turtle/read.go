// Package turtle reads and writes RDF 1.1 Turtle. N-Triples is a part of it.
//
// The reader descends over the text itself, without a stream of tokens: data files run to
// millions of triples, and one character always tells what comes next.
//
//	read.go   statements
//	terms.go  IRIs, names, literals, white space
//	names.go  which characters make a name
//	parts.go  reading on several cores
//	write.go  the writer
package turtle

import (
	"cmp"
	"context"
	"strings"

	"tornado/kb/internal/lines"
	"tornado/kb/internal/rdf"
	"tornado/lang"
)

// MaxDepth limits the nesting of brackets and parentheses.
const MaxDepth = 10_000

// Read parses a text whose first character lies at origin. Relative IRIs
// are resolved against @base, then base; with neither they stay as they are.
func Read(ctx context.Context, text string, origin lang.Place, base string) (*rdf.Graph, error) {
	ctx, stopForks := context.WithCancel(ctx)
	defer stopForks()
	r := newReader(ctx, text, origin, base)
	r.take("\uFEFF")
	if err := rdf.ReadInParts(r, len(text)); err != nil {
		return nil, err
	}
	return r.g, nil
}

func newReader(ctx context.Context, text string, origin lang.Place, base string) *reader {
	g := rdf.NewGraph()
	return &reader{text: text, lines: lines.NewCounter(text, origin), g: g, guard: g.Guard(ctx, text), base: base, prefixes: map[string]string{}}
}

type reader struct {
	text     string
	pos      int
	lines    lines.Counter
	g        *rdf.Graph
	guard    rdf.Guard
	base     string
	prefixes map[string]string
	depth    int
	gap      [2]int // where the last white space began and ended
	fork     fork
}

func (r *reader) statement() error {
	var err error
	switch {
	case r.take("@prefix"):
		err = r.prefix()
	case r.take("@base"):
		err = r.setBase()
	case r.keyword("PREFIX", strings.EqualFold):
		return r.prefix()
	case r.keyword("BASE", strings.EqualFold):
		return r.setBase()
	default:
		err = r.triples()
	}
	if err != nil {
		return err
	}
	if !r.punctuation(".") {
		return r.fail(r.lastEnd(), `expected a full stop to end the statement, found %s`, r.found())
	}
	return nil
}

func (r *reader) prefix() error {
	r.skipSpace()
	name := r.text[r.pos : r.pos+prefixLength(r.text[r.pos:])]
	if r.pos += len(name); !r.take(":") {
		return r.expected(`a prefix that ends in ":"`)
	}
	r.skipSpace()
	iri, err := r.iriRef()
	r.prefixes[name] = iri
	r.g.AddPrefix(name, iri)
	return cmp.Or(err, r.guard.Spend(len(iri), r.lines.Place(r.pos)))
}

func (r *reader) setBase() (err error) {
	r.skipSpace()
	r.base, err = r.iriRef()
	return cmp.Or(err, r.guard.Spend(len(r.base), r.lines.Place(r.pos)))
}

func (r *reader) triples() error {
	bracketed, before := r.peek() == '[', len(r.g.Triples)
	subject, err := r.node("a subject or a directive")
	if err != nil {
		return err
	}
	if r.skipSpace(); bracketed && len(r.g.Triples) > before && r.peek() == '.' {
		return nil
	}
	return r.predicateObjectList(subject)
}

func (r *reader) predicateObjectList(subject rdf.Term) error {
	for {
		predicate, err := r.verb()
		if err != nil {
			return err
		}
		if err := r.objectList(subject, predicate); err != nil || !r.punctuation(";") {
			return err
		}
		for r.punctuation(";") {
		}
		if c := r.peek(); c == '.' || c == ']' {
			return nil
		}
	}
}

func (r *reader) verb() (rdf.Term, error) {
	if r.skipSpace(); r.peek() == 'a' && r.keyword("a", same) {
		return rdf.Type, nil
	}
	return r.iri("a predicate")
}

func (r *reader) objectList(subject, predicate rdf.Term) error {
	for {
		r.skipSpace()
		// The triple is added before its object is read, to keep the order of the text.
		place, position := r.lines.Place(r.pos), len(r.g.Triples)
		r.g.Add(subject, predicate, 0, place)
		object, err := r.object(place)
		if err != nil {
			return err
		}
		if r.g.Triples[position].O = object; !r.punctuation(",") {
			return nil
		}
	}
}

func (r *reader) object(at lang.Place) (rdf.Term, error) {
	if err := r.guard.Check(at); err != nil {
		return 0, err
	}
	start := r.pos
	switch c := r.peek(); {
	case c == '"' || c == '\'':
		return r.literal()
	case isDigit(c) || c == '+' || c == '-' || c == '.':
		return r.number()
	case c == 't' && r.keyword("true", same), c == 'f' && r.keyword("false", same):
		return r.g.Literal(r.text[start:r.pos], rdf.Boolean), nil
	}
	return r.node("an object")
}

// node reads anything but a literal.
func (r *reader) node(what string) (node rdf.Term, err error) {
	c := r.peek()
	if c == '_' {
		return r.blankLabel()
	}
	if c != '[' && c != '(' {
		return r.iri(what)
	}
	if r.depth == MaxDepth {
		return 0, r.fail(r.pos, "brackets are nested deeper than the limit of %d", MaxDepth)
	}
	r.depth++
	if r.pos++; c == '[' {
		node, err = r.blankNodePropertyList()
	} else {
		node, err = r.collection()
	}
	r.depth--
	return node, err
}

func (r *reader) blankNodePropertyList() (rdf.Term, error) {
	node := r.g.NewBlank()
	if r.punctuation("]") {
		return node, nil
	}
	err := r.predicateObjectList(node)
	if err == nil && !r.punctuation("]") {
		err = r.expected(`"]", ";" or ","`)
	}
	return node, err
}

func (r *reader) collection() (rdf.Term, error) {
	start := r.lines.Place(r.pos - 1)
	var items []rdf.Term
	for !r.punctuation(")") {
		item, err := r.object(start)
		if err != nil {
			return 0, err
		}
		items = append(items, item)
	}
	return r.g.AddList(items, start), nil
}
