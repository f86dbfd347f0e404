package rdf

import (
	"slices"
	"strconv"
	"strings"

	"tornado/kb"
	"tornado/lang"
)

// A Term is an IRI, a blank node or a literal of one Graph. The zero Term is none of them.
type Term int32

// A Kind tells the three sorts of Term apart.
type Kind uint8

// The kinds of term.
const (
	IRI Kind = iota + 1
	Blank
	Literal
)

// A Triple is a statement, with the place where it was read.
type Triple struct {
	S, P, O      Term
	line, column int32
}

// A Graph is a list of triples in the order of their source. A triple may occur twice.
type Graph struct {
	Triples  []Triple
	Prefixes []kb.Prefix

	file     string
	nodes    []node
	iris     map[string]Term
	blanks   map[string]Term // by label
	literals map[literal]Term
	prefixed map[string]bool // the names in Prefixes
	bytes    int             // of all the IRIs
	spent    int             // on texts that are no new terms; see Guard
}

type node struct {
	literal // for an IRI or a blank node, only the text
	kind    Kind
}

type literal struct {
	text      string
	qualifier Term // the datatype's IRI, a Literal that holds the language tag, or none
}

// NewGraph returns a graph without triples.
func NewGraph() *Graph {
	g := &Graph{
		nodes:    make([]node, 1, 4*len(vocabulary)),
		iris:     make(map[string]Term, 4*len(vocabulary)),
		blanks:   map[string]Term{},
		literals: map[literal]Term{},
		prefixed: map[string]bool{},
	}
	for _, iri := range vocabulary[1:] {
		g.iris[iri] = g.newTerm(IRI, literal{text: iri})
	}
	for _, s := range synonyms {
		g.iris[s.iri] = s.term
	}
	return g
}

func (g *Graph) newTerm(kind Kind, l literal) Term {
	g.nodes = append(grown(g.nodes), node{l, kind})
	return Term(len(g.nodes) - 1)
}

// grown doubles a full slice: append's smaller steps would copy a large graph five times over.
func grown[E any](s []E) []E {
	if len(s) < cap(s) {
		return s
	}
	return slices.Grow(s, len(s))
}

// IRI returns the term for an IRI. Like Blank and Literal it copies a new text,
// so that what is made from the graph does not keep the whole source alive.
func (g *Graph) IRI(iri string) Term {
	g.lookUp(len(iri))
	t, ok := g.iris[iri]
	if !ok {
		t = g.newIRI(strings.Clone(iri))
	}
	return t
}

func (g *Graph) newIRI(iri string) Term {
	t := g.newTerm(IRI, literal{text: iri})
	g.iris[iri] = t
	g.bytes += len(iri)
	return t
}

// Join returns the term for the IRI space+local, and allocates only if that is new.
func (g *Graph) Join(space, local string) Term {
	g.lookUp(len(space) + len(local))
	joined := append(append(make([]byte, 0, 256), space...), local...)
	if t, ok := g.iris[string(joined)]; ok {
		return t
	}
	return g.newIRI(string(joined))
}

// Blank returns the blank node with a label.
func (g *Graph) Blank(label string) Term {
	t, ok := g.blanks[label]
	if !ok {
		label = strings.Clone(label)
		t = g.newTerm(Blank, literal{text: label})
		g.blanks[label] = t
	}
	return t
}

// NewBlank returns a fresh blank node without a label.
func (g *Graph) NewBlank() Term { return g.newTerm(Blank, literal{}) }

// Literal returns the term for a literal. The zero datatype makes it plain.
func (g *Graph) Literal(text string, datatype Term) Term {
	t, ok := g.literals[literal{text, datatype}]
	if !ok {
		t = g.newLiteral(literal{strings.Clone(text), datatype})
	}
	return t
}

func (g *Graph) newLiteral(l literal) Term {
	t := g.newTerm(Literal, l)
	g.literals[l] = t
	return t
}

// Tagged returns the term for a text in a language. The empty language makes it plain.
func (g *Graph) Tagged(text, language string) Term {
	if language == "" {
		return g.Literal(text, 0)
	}
	g.lookUp(len(language))
	return g.Literal(text, g.Literal(language, 0))
}

// Terms returns one more than the highest Term.
func (g *Graph) Terms() int { return len(g.nodes) }

// Kind returns the kind of t, or 0 for the zero Term.
func (g *Graph) Kind(t Term) Kind { return g.nodes[t].kind }

// Text returns an IRI, the lexical form of a literal, or the label that a blank node was given.
func (g *Graph) Text(t Term) string { return g.nodes[t].text }

// Datatype returns the datatype that a literal was written with, if any.
func (g *Graph) Datatype(t Term) Term {
	if q := g.nodes[t].qualifier; g.Kind(q) == IRI {
		return q
	}
	return 0
}

// Language returns the language tag of a literal, if any.
func (g *Graph) Language(t Term) string {
	if q := g.nodes[t].qualifier; g.Kind(q) == Literal {
		return g.Text(q)
	}
	return ""
}

// Label returns the label of a blank node, or for one without, a label that no other has.
func (g *Graph) Label(t Term) string {
	if label := g.Text(t); label != "" {
		return label
	}
	return g.unused("node" + strconv.Itoa(int(t)))
}

// SetLabel gives a blank node without a label the one suggested, or if that is taken, one like it.
func (g *Graph) SetLabel(t Term, label string) {
	label = g.unused(label)
	g.nodes[t].text, g.blanks[label] = label, t
}

func (g *Graph) unused(label string) string {
	for g.blanks[label] != 0 {
		label += "_"
	}
	return label
}

// Add appends a triple. All the places of a graph are in one file.
func (g *Graph) Add(s, p, o Term, at lang.Place) {
	g.file = at.File
	g.Triples = append(grown(g.Triples), Triple{s, p, o, at.Line, at.Column})
}

// AddList appends the triples of a list, and returns its head.
func (g *Graph) AddList(items []Term, at lang.Place) Term {
	head := Nil
	for _, item := range slices.Backward(items) {
		cell := g.NewBlank()
		g.Add(cell, First, item, at)
		g.Add(cell, Rest, head, at)
		head = cell
	}
	return head
}

// Place returns where a triple was read.
func (g *Graph) Place(t Triple) lang.Place {
	return lang.Place{File: g.file, Line: t.line, Column: t.column}
}

// AddPrefix records a prefix, unless its name is taken.
func (g *Graph) AddPrefix(name, space string) {
	if !g.prefixed[name] {
		name = strings.Clone(name)
		g.prefixed[name] = true
		g.Prefixes = append(g.Prefixes, kb.Prefix{Name: name, IRI: kb.IRI(strings.Clone(space))})
	}
}

// An Index lists the triples of each subject, as a graph had them when it was made.
type Index struct {
	starts, triples []int32
}

// Index sorts the triples by subject, in linear time.
func (g *Graph) Index() Index {
	x := Index{make([]int32, len(g.nodes)+2), make([]int32, len(g.Triples))}
	for _, t := range g.Triples {
		x.starts[t.S+2]++
	}
	for i := 2; i < len(x.starts); i++ {
		x.starts[i] += x.starts[i-1]
	}
	for i, t := range g.Triples {
		x.triples[x.starts[t.S+1]] = int32(i)
		x.starts[t.S+1]++
	}
	return x
}

// About returns the positions in Graph.Triples, in rising order, of the triples with a subject.
func (x Index) About(subject Term) []int32 {
	return x.triples[x.starts[subject]:x.starts[subject+1]]
}
