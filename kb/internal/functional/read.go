// Package functional reads and writes the functional-style syntax of OWL 2.
//
// The syntax is nothing but nested constructors, so the reader is a loop over tokens that feeds a
// structure.Builder. A grammar would only repeat that package's table, at a tenth of the speed.
package functional

import (
	"context"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/lines"
	"tornado/kb/internal/structure"
	"tornado/kb/internal/words"
	"tornado/lang"
)

// Read parses a text whose first character lies at origin.
func Read(ctx context.Context, text string, origin lang.Place) (*kb.Document, error) {
	draft := structure.NewDraft(ctx, text)
	r := reader{Builder: structure.NewBuilder(draft), words: words.NewScanner(draft, text, origin)}
	for r.next(); r.token.Is("Prefix"); r.next() {
		r.prefix()
	}
	if r.expect(r.token.Is("Ontology") && r.words.TakeBracket(), `"Prefix(" or "Ontology("`) {
		r.ontology()
		r.next()
		r.expect(r.token.Kind == words.End, "nothing after the bracket that closes Ontology")
	}
	return r.Finish()
}

type reader struct {
	*structure.Builder
	words *words.Scanner
	token words.Token
}

func (r *reader) next() { r.token = r.words.Next() }

// expect stops the reading unless the current token is what it should be.
func (r *reader) expect(is bool, what string) bool {
	if !is {
		r.Stop(lines.Errorf(r.token.Place, "expected %s, found %s", what, r.token))
	}
	return is
}

func (r *reader) mark(mark string) {
	r.next()
	r.expect(r.token.Is(mark), `"`+mark+`"`)
}

func (r *reader) prefix() {
	r.mark("(")
	r.next()
	name, ok := strings.CutSuffix(r.token.Text, ":")
	r.expect(ok && r.token.Kind == words.Word, "the name of a prefix, with its colon")
	r.mark("=")
	r.next()
	r.expect(r.token.Kind == words.IRI, "a namespace in angle brackets")
	r.AddPrefix(name, r.token.Text)
	r.mark(")")
}

// ontology reads up to the bracket that closes it.
func (r *reader) ontology() {
	header := []*kb.IRI{&r.IRI, &r.Version}
	for r.next(); !r.token.Is(")") && !r.Stopped(); r.next() {
		switch t := &r.token; {
		case t.Kind == words.Word && !strings.Contains(t.Text, ":") && r.words.TakeBracket():
			if header = nil; t.Is("Import") {
				r.importation()
			} else {
				r.axiom()
			}
		case len(header) > 0 && r.isName():
			*header[0], header = r.words.Value(t).IRI(), header[1:]
		default:
			r.expect(false, `an axiom, or ")" to close Ontology`)
		}
	}
}

func (r *reader) isName() bool { return r.token.Kind == words.Word || r.token.Kind == words.IRI }

func (r *reader) importation() {
	at := r.token.Place
	if r.next(); r.expect(r.isName(), "the IRI of an ontology") {
		r.Imports = append(r.Imports, kb.Import{IRI: r.words.Value(&r.token).IRI(), Place: at})
	}
	r.mark(")")
}

// axiom reads from after the opening bracket to the closing one.
func (r *reader) axiom() {
	t := &r.token
	r.Open(t.Text, t.Place)
	for r.Depth() > 0 {
		switch r.next(); {
		case t.Kind == words.End:
			word, at := r.Innermost()
			r.Stop(lines.Errorf(at, `the text ends before the ")" that closes this %s(`, word))
			return
		case t.Is(")"):
			r.Close()
		case t.Is("("):
			r.Open("", t.Place)
		case t.Is(","):
			r.Reject(t.Place, "arguments are separated by spaces, not commas")
		case t.Kind == words.Mark:
			r.Reject(t.Place, "expected a name, a literal or a constructor, found %s", t)
		case t.Kind == words.Word && r.WantsNumber():
			r.SetNumber(t.Text, t.Place)
		case t.Kind == words.Word && !strings.Contains(t.Text, ":"):
			r.simpleWord()
		default:
			r.Push(r.words.Value(t))
		}
	}
}

// simpleWord reads a word without a colon: a constructor, or leniently a name in the default namespace.
func (r *reader) simpleWord() {
	switch t := &r.token; {
	case r.words.TakeBracket():
		r.Open(t.Text, t.Place)
	case strings.Trim(t.Text, "0123456789+-.") == "":
		r.Reject(t.Place, `a number is written in quotes with its datatype, as in "%.40s"^^xsd:decimal`, t.Text)
	default:
		r.Push(r.words.Value(t))
	}
}
