package lang

import (
	"io"
	"strings"
)

// A Clause is a term as it was read.
type Clause struct {
	Term      Term
	Place     Place  // of its first token
	Variables []*Var // the named ones, in order of appearance
	Text      string // its source, with the full stop
}

// PlaceOf returns the place of the first token whose text, without quotes, is the given one.
// If there is none it returns the place of the clause.
func (c Clause) PlaceOf(text string) Place {
	for t := range Tokens(c.Text) {
		if t.Text == text {
			return c.Place.after(c.Text[:t.Start])
		}
	}
	return c.Place
}

// A Reader reads the clauses of a text one at a time, so that a directive can change the operators
// for those after it.
type Reader struct {
	scanner scanner
	builder builder
	nesting nesting
	offset  int   // of the latest clause
	place   Place // of that offset
}

// NewReader starts reading text, which Decode has made. It skips a first line that starts with #!.
// The operators may be nil for the standard ones.
func NewReader(file, text string, ops *Ops) *Reader {
	r := &Reader{scanner: scanner{text: text}, builder: builder{ops: ops}, place: Place{file, 1, 1}}
	if strings.HasPrefix(text, "#!") {
		r.scanner.pos = lineEnd(text, 0)
	}
	return r
}

// Next returns the next clause, or io.EOF. Any other error is a Diagnostic, and reading can go on after it.
func (r *Reader) Next() (Clause, error) { return r.read(false) }

// Parse reads text that holds exactly one term, with or without a full stop. An error is a Diagnostic.
func Parse(file, text string, ops *Ops) (Clause, error) {
	r := NewReader(file, text, ops)
	c, err := r.read(true)
	if err == io.EOF {
		return c, r.diagnose(&mistake{at: len(text), message: "expected a term"})
	}
	if t := r.scanner.next(); err == nil && t.Kind != tokenEOF {
		return Clause{}, r.diagnose(&mistake{at: t.Start, message: "expected nothing after the full stop",
			hint: "join goals with a comma"})
	}
	return c, err
}

func (r *Reader) read(optionalStop bool) (Clause, error) {
	stopped := r.scan()
	b, text := &r.builder, r.scanner.text
	if len(b.tokens) == 1 && !stopped && r.scanner.mistake == nil {
		return Clause{}, io.EOF
	}
	start, end := b.tokens[0].Start, b.tokens[len(b.tokens)-1].End
	r.offset, r.place = start, r.place.after(text[r.offset:start])
	var t Term
	m := r.scanner.mistake
	if m == nil {
		t, m = b.build(text)
	}
	if m == nil && !stopped && !optionalStop {
		m = missingFullStop(end, 0)
	}
	if m == nil {
		return Clause{t, r.place, b.variables, text[start:end]}, nil
	}
	if m = b.blameQuote(text, m); m.resume > 0 {
		r.scanner.pos, r.scanner.numberEnd = m.resume, 0
	}
	return Clause{}, r.diagnose(m)
}

// scan gathers the tokens of a clause, and reports whether it has a full stop. If not, it supplies one.
// After a mistake it only looks for the end.
func (r *Reader) scan() (stopped bool) {
	l, b := &r.scanner, &r.builder
	l.mistake, b.tokens = nil, b.tokens[:0]
	r.nesting.reset()
	for end := l.pos; ; {
		sound := l.mistake == nil
		t := l.next()
		if t.Kind == tokenEOF {
			b.tokens = append(b.tokens, Token{Kind: TokenEnd, Start: end, End: end})
			return false
		}
		if end = t.End; sound || t.Kind == TokenEnd {
			b.tokens = append(b.tokens, t)
			l.complain(r.nesting.see(&t))
		}
		if t.Kind == TokenEnd {
			return true
		}
	}
}

func (b *builder) build(source string) (Term, *mistake) {
	b.source, b.mistake = source, nil
	b.variables, b.byName = nil, nil
	if t := b.plainClause(); t != nil {
		return t, nil
	}
	if m := b.decimalComma(); m != nil {
		return nil, m
	}
	b.variables, b.byName = nil, nil
	return b.parse()
}

func (r *Reader) diagnose(m *mistake) Diagnostic {
	text := r.scanner.text
	return Diagnostic{
		Place:   r.place.after(text[r.offset:m.at]),
		Message: "syntax error: " + m.message,
		Hint:    m.hint,
		Source:  text[strings.LastIndexByte(text[:m.at], '\n')+1 : lineEnd(text, m.at)],
	}
}

// lineEnd returns the offset at which the line that holds offset ends.
func lineEnd(text string, offset int) int {
	line, _, _ := strings.Cut(text[offset:], "\n")
	return offset + len(line)
}
