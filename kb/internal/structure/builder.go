package structure

import (
	"strings"

	"tornado/kb"
	"tornado/kb/internal/lines"
	"tornado/lang"
)

// A Builder makes axioms of nested constructors. A reader calls Open, gives the arguments, and calls Close.
// The stacks are explicit, so depth costs no recursion.
type Builder struct {
	*Draft

	open   []frame
	args   []kb.Expr // of all the open frames
	arena  []kb.Expr // argument lists are cut from it, to save allocations
	broken bool      // the current axiom is already reported or counted

	used  map[kb.IRI]kb.Kind // the properties, as constructors have used them
	order []usage            // their first uses
}

type frame struct {
	*constructor
	first    int // in args
	at       lang.Place
	n        uint32
	numbered bool
	lists    int // of keys so far
}

type usage struct {
	property kb.IRI
	kind     kb.Kind
	at       lang.Place
}

// NewBuilder returns a builder that adds to d.
func NewBuilder(d *Draft) *Builder { return &Builder{Draft: d, used: map[kb.IRI]kb.Kind{}} }

// Depth returns the number of open constructors.
func (b *Builder) Depth() int { return len(b.open) }

// Innermost returns the word and the place of the last constructor that is open.
func (b *Builder) Innermost() (string, lang.Place) { return b.top().name, b.top().at }

func (b *Builder) top() *frame { return &b.open[len(b.open)-1] }

// Reject reports what is wrong with the current axiom, unless something else already is.
func (b *Builder) Reject(at lang.Place, format string, args ...any) {
	if !b.broken {
		b.Fail(at, format, args...)
	}
	b.broken = len(b.open) > 0
}

func (b *Builder) skip(kind string) {
	if !b.broken {
		b.Skip(kind, b.open[0].at)
	}
	b.broken = true
}

// Open begins a constructor. The empty word begins a list of properties in HasKey.
func (b *Builder) Open(word string, at lang.Place) {
	if len(b.open) > kb.MaxDepth {
		b.Stop(lines.Errorf(at, "the axiom is nested more than %d levels deep, which is the limit", kb.MaxDepth))
	}
	c, known := constructors()[word]
	if !known {
		c = &constructor{name: word}
	}
	inKey := len(b.open) > 0 && b.top().op == kb.HasKey
	b.open = append(b.open, frame{constructor: c, first: len(b.args), at: at})
	switch {
	case b.broken:
	case !known:
		b.Reject(at, "%s", unknown(word))
	case c.role == keys && !inKey:
		b.Reject(at, "expected the name of a constructor before this bracket")
	case c.role == skipped:
		b.skip(SkipRule)
	}
}

// Push gives the open constructor a name or a literal.
func (b *Builder) Push(e kb.Expr) { b.args = append(b.args, e) }

// PushEntity gives it a name together with the word for its kind, such as Class.
func (b *Builder) PushEntity(word string, name kb.Expr, at lang.Place) {
	b.Open(word, at)
	b.Push(name)
	b.Close()
}

// WantsNumber reports whether the open constructor is a cardinality restriction that has no number yet.
func (b *Builder) WantsNumber() bool {
	f := b.top()
	return f.op >= kb.MinCardinality && f.op <= kb.ExactCardinality && !f.numbered
}

// SetNumber gives it the number.
func (b *Builder) SetNumber(text string, at lang.Place) {
	b.top().n, b.top().numbered = b.Cardinality(text, at), true
}

// Close ends the open constructor. An outermost one becomes an axiom, or an annotation on the ontology.
func (b *Builder) Close() {
	f := b.top()
	if b.WantsNumber() {
		b.Reject(f.at, "%s needs a number", f.name)
	}
	switch args := b.args[f.first:]; {
	case b.broken:
		b.args = b.args[:f.first]
	case len(b.open) == 1:
		b.state(f, args)
	case f.role == keys:
		parent := &b.open[len(b.open)-2]
		b.use(args, [...]kb.Kind{kb.ObjectProperty, kb.DataProperty}[min(parent.lists, 1)], f.at)
		parent.lists++
	case f.role == entity && b.open[len(b.open)-2].role != declaration:
		if len(args) != 1 {
			b.Reject(f.at, "%s takes one name", f.name)
		} else if b.open[0].op == kb.HasKey { // OWL/XML has no lists there
			b.use(args, Declares(f.op)&kb.Property, f.at)
		}
	case f.role == declaration || f.op.IsAxiom() && f.role != entity:
		b.Reject(f.at, "%s cannot stand inside %s; a closing bracket may be missing before it", f.name, b.open[len(b.open)-2].name)
	default:
		e := b.make(f, args)
		b.args = append(b.args[:f.first], e)
	}
	if b.open = b.open[:len(b.open)-1]; len(b.open) == 0 {
		b.args, b.broken = b.args[:0], false
	}
}

func (b *Builder) state(f *frame, args []kb.Expr) {
	if f.op == kb.Annotation {
		if e := b.make(f, args); !b.broken {
			b.Annotations = append(b.Annotations, e)
		}
		return
	}
	annotations, args := cutAnnotations(args)
	var e kb.Expr
	switch {
	case f.role == declaration && len(args) == 1 && IsDeclaration(args[0].Op):
		e = args[0]
	case f.role == declaration:
		b.Reject(f.at, "Declaration takes one entity, such as a Class")
	case f.role == entity || !f.op.IsAxiom():
		b.Reject(f.at, "%s is a part of an axiom, and says nothing alone", f.name)
	default:
		e = b.make(f, args)
	}
	if !b.broken {
		b.Add(e, b.keep(annotations), f.at)
	}
}

func cutAnnotations(args []kb.Expr) (annotations, rest []kb.Expr) {
	n := 0
	for n < len(args) && args[n].Op == kb.Annotation {
		n++
	}
	return args[:n], args[n:]
}

func (b *Builder) make(f *frame, args []kb.Expr) kb.Expr {
	switch f.op {
	case kb.Annotation:
		nested, own := cutAnnotations(args)
		if len(own) != 2 || own[0].Op != kb.Name || own[1].Op != kb.Name && own[1].Op != kb.Literal {
			b.Reject(f.at, "Annotation takes a property and its value")
		}
		args = append(own[:len(own):len(own)], nested...)
	case kb.DatatypeRestriction:
		args = pairFacets(args)
	case kb.SomeValuesFrom, kb.AllValuesFrom:
		if f.on == kb.DataProperty && len(args) > 2 {
			b.skip("axiom with a restriction on several data properties")
		}
	}
	if f.on != 0 && len(args) > 0 && !b.broken {
		b.noteSort(f, args)
	}
	return kb.Expr{Op: f.op, N: f.n, Args: b.keep(args)}
}

// pairFacets joins each facet to its value, where the syntax has left them side by side.
func pairFacets(args []kb.Expr) []kb.Expr {
	var paired []kb.Expr
	for i := 0; i < len(args); i++ {
		if i > 0 && i+1 < len(args) && args[i].Op == kb.Name {
			paired = append(paired, kb.Make(kb.FacetRestriction, args[i], args[i+1]))
			i++
		} else {
			paired = append(paired, args[i])
		}
	}
	return paired
}

// noteSort keeps what the choice between a word for objects and one for data says about the arguments.
func (b *Builder) noteSort(f *frame, args []kb.Expr) {
	properties, values := args[:1], args[:0]
	switch f.op {
	case kb.IntersectionOf, kb.UnionOf, kb.ComplementOf:
		return
	case kb.OneOf:
		properties, values = nil, args
	case kb.HasValue, kb.PropertyAssertion, kb.NegativePropertyAssertion:
		values = args[len(args)-1:]
	case kb.SubPropertyOf, kb.EquivalentProperties, kb.DisjointProperties:
		properties = args
	}
	for i := range values {
		if isLiteral := values[i].Op == kb.Literal; isLiteral && f.on != kb.DataProperty {
			b.Reject(f.at, "%s takes an individual, not a literal; perhaps %s", f.name, Spell(f.op, true))
		} else if !isLiteral && f.on == kb.DataProperty {
			b.Reject(f.at, "%s takes a literal as its value; perhaps %s", f.name, Spell(f.op, false))
		}
	}
	b.use(properties, f.on, f.at)
}

func (b *Builder) use(properties []kb.Expr, kind kb.Kind, at lang.Place) {
	for i := range properties {
		if iri := properties[i].IRI(); iri != "" && kind != 0 && b.used[iri]&kind == 0 {
			b.used[iri] |= kind
			b.order = append(b.order, usage{iri, kind, at})
		}
	}
}

func (b *Builder) keep(list []kb.Expr) []kb.Expr {
	if len(list) == 0 {
		return nil
	}
	if len(list) > cap(b.arena)-len(b.arena) {
		b.arena = make([]kb.Expr, 0, max(len(list), 512))
	}
	start := len(b.arena)
	b.arena = append(b.arena, list...)
	return b.arena[start:len(b.arena):len(b.arena)]
}

// Finish declares the properties that the text has not, and then does as Draft.Finish.
func (b *Builder) Finish() (*kb.Document, error) {
	for i := range b.Axioms {
		if e := &b.Axioms[i].Expr; Declares(e.Op)&kb.Property != 0 && len(e.Args) == 1 {
			delete(b.used, e.Args[0].IRI())
		}
	}
	for _, u := range b.order {
		if b.used[u.property] == u.kind && !strings.HasPrefix(string(u.property), kb.OWL) {
			op := kb.DeclareObjectProperty
			if u.kind == kb.DataProperty {
				op = kb.DeclareDataProperty
			}
			b.Axioms = append(b.Axioms, kb.Axiom{Expr: kb.Make(op, kb.Named(u.property)), Place: u.at})
		}
	}
	return b.Draft.Finish()
}
