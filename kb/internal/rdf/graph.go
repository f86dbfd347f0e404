package rdf

import (
	"slices"
	"strconv"
	"strings"
	"unsafe"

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
	table    table
	block    strings.Builder // where new texts go
	joined   []byte          // a buffer for Join
	prefixed map[string]bool // the names in Prefixes
	bytes    int             // of all the IRIs
	spent    int             // on texts that are no new terms; see Guard
}

type node struct {
	text      string
	qualifier Term // of a literal: the datatype's IRI, a Literal that holds the language tag, or none
	kind      Kind
}

// NewGraph returns a graph without triples.
func NewGraph() *Graph {
	g := &Graph{nodes: make([]node, 1, 512), table: table{slots: make([]slot, 1024)}, prefixed: map[string]bool{}}
	for _, iri := range vocabulary[1:] {
		n := node{text: iri, kind: IRI}
		g.adopt(g.find(n), n)
	}
	return g
}

func (g *Graph) newTerm(n node) Term {
	g.nodes = append(grown(g.nodes), n)
	return Term(len(g.nodes) - 1)
}

// grown doubles a full slice: append's smaller steps would copy a large graph five times over.
func grown[E any](s []E) []E {
	if len(s) < cap(s) {
		return s
	}
	return slices.Grow(s, len(s))
}

// IRI returns the term for an IRI.
func (g *Graph) IRI(iri string) Term {
	g.lookUp(len(iri))
	return g.intern(IRI, iri, 0)
}

// Join returns the term for the IRI space+local, without allocating that.
func (g *Graph) Join(space, local string) Term {
	g.joined = append(append(g.joined[:0], space...), local...)
	return g.IRI(unsafe.String(unsafe.SliceData(g.joined), len(g.joined))) // which keeps only a copy
}

// Blank returns the blank node with a label.
func (g *Graph) Blank(label string) Term { return g.intern(Blank, label, 0) }

// NewBlank returns a fresh blank node without a label.
func (g *Graph) NewBlank() Term { return g.newTerm(node{kind: Blank}) }

// Literal returns the term for a literal. The zero datatype makes it plain.
func (g *Graph) Literal(text string, datatype Term) Term { return g.intern(Literal, text, datatype) }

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
	g.nodes[t].text = g.unused(label)
	g.table.put(slot{g.find(g.nodes[t]).hash, t})
}

func (g *Graph) unused(label string) string {
	for g.find(node{text: label, kind: Blank}).term != 0 {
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
