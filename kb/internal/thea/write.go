// Package thea writes a document as Prolog text in Thea's syntax. Reading it takes kb.Scope, since such a file
// may be a whole program.
package thea

import (
	"bufio"
	"io"
	"slices"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/functional"
	"tornado/lang"
)

// Write writes a document in its own order, one clause a line.
func Write(out io.Writer, d *kb.Document) error {
	w := writer{out: bufio.NewWriter(out)}
	if err := w.header(d); err != nil {
		return err
	}
	for i := range d.Axioms {
		if i == 0 || d.Axioms[i].Expr.Op != d.Axioms[i-1].Expr.Op {
			w.out.WriteString("\n")
		}
		w.axiom(&d.Axioms[i])
	}
	return w.out.Flush()
}

type writer struct {
	out        *bufio.Writer
	prefixes   []kb.Prefix // the longest first
	hasDefault bool
}

func (w *writer) clause(front string, t lang.Term) {
	w.out.WriteString(front) // Flush reports any error
	w.out.WriteString(lang.Style{Quoted: true, Spaced: true}.Format(t))
	w.out.WriteString(".\n")
}

func (w *writer) header(d *kb.Document) error {
	w.out.WriteString("% A knowledge base in Thea's syntax, saved by Tornado.\n")
	for _, p := range d.Prefixes {
		if strings.ContainsAny(p.Name, ":<") || p.Name == "_" || p.Name == string(lang.Nil) {
			continue
		}
		w.prefixes, w.hasDefault = append(w.prefixes, p), w.hasDefault || p.Name == ""
		w.clause("", lang.NewCompound("kb_prefix", lang.Atom(p.Name), lang.Atom(p.IRI)))
	}
	slices.SortStableFunc(w.prefixes, func(a, b kb.Prefix) int { return len(b.IRI) - len(a.IRI) })
	if d.IRI == "" && len(d.Annotations) == 0 {
		return nil
	}
	// No axiom can say what the ontology is called, so that much is embedded in another syntax.
	var about strings.Builder
	if err := functional.Write(&about, &kb.Document{IRI: d.IRI, Version: d.Version, Annotations: d.Annotations}); err != nil {
		return err
	}
	w.clause("", lang.NewCompound("owl_rdf", lang.Atom(strings.TrimSpace(about.String()))))
	return nil
}

func (w *writer) axiom(a *kb.Axiom) {
	e := w.spelt(a.Expr, false).Term()
	if len(a.Probabilities) == 0 {
		w.clause("", e)
	}
	for _, p := range a.Probabilities {
		w.clause(lang.Float(p).String()+" :: ", e)
	}
	for _, annotation := range a.Annotations {
		_, args, _ := lang.Callable(w.spelt(annotation, false).Term())
		w.clause("", lang.NewCompound("annotationAssertion", args[0], e, args[1]))
	}
}

// spelt returns e with each name as it is written. Where a datatype or a facet stands, a bare name such as
// integer would be read as XML Schema's, so there none is bare.
func (w *writer) spelt(e kb.Expr, builtinPlace bool) kb.Expr {
	if e.Op == kb.Name {
		e.Text = w.name(e.Text, !builtinPlace)
		return e
	}
	e.Args = slices.Clone(e.Args)
	for i, arg := range e.Args {
		e.Args[i] = w.spelt(arg, i == 0 && (e.Op == kb.Literal || e.Op == kb.DatatypeRestriction || e.Op == kb.FacetRestriction))
	}
	return e
}

// name returns a short spelling that kb.Scope reads as iri. One in angle brackets always is.
func (w *writer) name(iri string, mayBeBare bool) string {
	isBare := func(name string) bool {
		return mayBeBare && !strings.ContainsAny(name, ":<") && name != string(lang.Nil)
	}
	for _, p := range w.prefixes {
		local, ok := strings.CutPrefix(iri, string(p.IRI))
		switch name := p.Name + ":" + local; {
		case !ok || local == "" || strings.ContainsAny(local, "/#"):
		case p.Name == "" && isBare(local):
			return local
		case !kb.IsProbabilityProperty(kb.IRI(name)) || kb.IRI(iri) == kb.ProbabilityProperty:
			return name
		}
	}
	_, rest, _ := strings.Cut(iri, ":")
	if isBare(iri) && !w.hasDefault || kb.IRI(iri).IsAnonymous() || strings.HasPrefix(rest, "//") && iri[0] != '<' {
		return iri
	}
	return "<" + iri + ">"
}
