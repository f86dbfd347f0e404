// Package manchester reads the Manchester syntax of OWL 2, with the additions that Protégé writes.
//
// A frame is a keyword such as Class:, its subject, and sections such as SubClassOf: that list what holds of the
// subject. Frames are parsed one at a time, so that a mistake in one does not hide those in others.
//
//	read.go     cuts the text into frames, and reads the header
//	tokens.go   the classes of token, and the limit on nesting
//	names.go    entities that are spelt like keywords or built-in names
//	grammar.go  the participle grammar of a frame
//	mistakes.go wording what does not fit it
//	axioms.go   frames into axioms
package manchester

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"tornado/kb"
	"tornado/kb/internal/lines"
	"tornado/kb/internal/structure"
	"tornado/kb/internal/words"
	"tornado/lang"
)

// Read parses a text whose first character lies at origin.
func Read(ctx context.Context, text string, origin lang.Place) (*kb.Document, error) {
	r := reader{Draft: structure.NewDraft(ctx, text), framed: sync.OnceValue(func() map[string]bool { return framedWords(ctx, text) })}
	r.words = words.NewScanner(r.Draft, text, origin)
	for r.following = r.words.Next(); r.following.Kind != words.End; {
		if r.cutFrame(); !r.Stopped() {
			r.read()
		}
	}
	return r.Finish()
}

type reader struct {
	*structure.Draft
	words     *words.Scanner
	tokens    []words.Token // of the current frame
	following words.Token
	framed    func() map[string]bool // see framedWords
}

func (r *reader) cutFrame() {
	r.tokens = r.tokens[:0]
	for {
		if r.tokens = append(r.tokens, r.following); len(r.tokens) == cap(r.tokens) {
			r.checkDepth() // now and then, so that a huge nest is not read to its end
		}
		if r.following = r.words.Next(); r.following.Kind == words.End || classify(&r.following) == frameToken {
			return
		}
	}
}

func (r *reader) read() {
	switch keyword := &r.tokens[0]; {
	case keyword.Is("Prefix:"):
		r.prefix()
	case keyword.Is("Ontology:"):
		r.header(r.names(&r.IRI, &r.Version))
	case keyword.Is("Import:"):
		i := kb.Import{Place: keyword.Place}
		if r.header(r.names(&i.IRI)); i.IRI == "" {
			r.Fail(keyword.Place, "Import: needs the IRI of an ontology")
		}
		r.Imports = append(r.Imports, i)
	case keyword.Is("Rule:"):
		r.Skip(structure.SkipRule, keyword.Place)
	default:
		if f := r.parse(); f != nil {
			r.frame(f)
		}
	}
}

func (r *reader) prefix() {
	t := r.tokens
	if len(t) < 3 || t[1].Kind != words.Word || !strings.HasSuffix(t[1].Text, ":") || t[2].Kind != words.IRI {
		r.Fail(t[0].Place, "Prefix: needs a name with its colon, and a namespace in angle brackets")
		return
	}
	r.AddPrefix(strings.TrimSuffix(t[1].Text, ":"), t[2].Text)
	r.header(3)
}

// names reads as many names after the keyword as there are, up to one for each destination, and returns
// the index of the next token.
func (r *reader) names(into ...*kb.IRI) int {
	i := 1
	for ; i <= len(into) && i < len(r.tokens) && classify(&r.tokens[i]) == nameToken; i++ {
		*into[i-1] = r.words.Value(&r.tokens[i]).IRI()
	}
	return i
}

// header reads the annotations of the ontology, from a token on. To the grammar they are those of a frame.
func (r *reader) header(from int) {
	if from == len(r.tokens) {
		return
	}
	r.tokens = slices.Replace(r.tokens, 0, from, words.Token{Kind: words.Word, Text: "Ontology:"}, words.Token{Kind: words.IRI})
	if !r.tokens[2].Is("Annotations:") {
		r.unexpected(2)
	} else if f := r.parse(); f != nil {
		for _, s := range f.Sections {
			if s.Annotations == nil {
				r.unexpected(s.Pos.Offset)
				return
			}
			r.Annotations = append(r.Annotations, r.annotations(s.Annotations)...)
		}
	}
}

func (r *reader) checkDepth() {
	if i := tooDeep(r.tokens); i >= 0 {
		r.Stop(lines.Errorf(r.tokens[i].Place, "the axiom is nested more than %d levels deep, which is the limit", kb.MaxDepth))
	}
}

// parse applies the grammar to the current frame, or reports why it does not fit.
func (r *reader) parse() *frame {
	r.freeNames()
	if r.checkDepth(); r.Stopped() || r.hasSlip() {
		return nil
	}
	tokens, _ := lexer.Upgrade(&stream{tokens: r.tokens}) // a stream has no errors
	f, err := grammar().ParseFromLexer(tokens)
	if err == nil {
		return f
	}
	culprit := len(r.tokens)
	if located, ok := errors.AsType[participle.Error](err); ok {
		culprit = located.Position().Offset
	}
	r.unexpected(culprit)
	return nil
}
