package xmlscan

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"tornado/kb/internal/lines"
	"tornado/lang"
)

const (
	// XMLSpace is the namespace of xml:lang and xml:base.
	XMLSpace = "http://www.w3.org/XML/1998/namespace"

	// MaxDepth limits the nesting of elements, and that of entities.
	MaxDepth = 10_000
	// MaxExpansion is how many bytes entities may add to a text, beyond expansionRatio times its own length.
	MaxExpansion   = 4 << 20
	expansionRatio = 20
)

// A Kind tells what Next found.
type Kind uint8

// The kinds of token. An empty-element tag is a Start and then an End.
const (
	EOF Kind = iota
	Start
	End
	Text
)

// A Name is that of an element or an attribute.
type Name struct{ Space, Prefix, Local string }

// String returns the name as it was written.
func (n Name) String() string {
	if n.Prefix == "" {
		return n.Local
	}
	return n.Prefix + ":" + n.Local
}

// An Attr is an attribute, with references resolved and white space normalised.
type Attr struct {
	Name
	Value string
}

// A Binding declares a namespace. The default namespace has the empty prefix.
type Binding struct{ Prefix, Space string }

// A Scanner reads one document. Its exported fields describe the current token, until the next call of Next.
type Scanner struct {
	Name     Name      // of a Start or an End
	Attrs    []Attr    // of a Start, without its namespace declarations
	Bindings []Binding // of a Start
	Text     string    // of a Text

	text      string
	rest      string      // what remains of the document, or of the innermost entity
	suspended []suspended // the inputs that entity references have interrupted
	token     int         // the offset of the current token
	lines     lines.Counter

	open     []element
	spaces   map[string]string // the namespaces in scope, by prefix
	shadowed []Binding         // what the open elements' declarations replaced
	closing  bool              // the current Start was an empty-element tag
	rooted   bool              // the root element has begun

	entities map[string]*entity // parameter entities have a leading "%"
	defaults map[string][]Attr  // by the element's name as written
	spent    int                // bytes that the DOCTYPE has added
	buffer   []byte

	firstChild int // the offset of the root's first child
	forkedAt   int
}

type element struct {
	name     Name
	written  string
	offset   int
	shadowed int // the length of Scanner.shadowed before this element
}

// New returns a scanner for a text whose first character lies at origin.
func New(text string, origin lang.Place) *Scanner {
	return &Scanner{
		rest:   strings.TrimPrefix(text, "\uFEFF"),
		text:   text,
		lines:  lines.NewCounter(text, origin),
		spaces: map[string]string{"xml": XMLSpace},
	}
}

// Place returns the place of the current token.
func (s *Scanner) Place() lang.Place { return s.lines.Place(s.token) }

// Errorf returns an error at the current token.
func (s *Scanner) Errorf(format string, args ...any) error {
	return lines.Errorf(s.Place(), format, args...)
}

// Attr returns the value of an attribute of the current Start.
func (s *Scanner) Attr(space, local string) (string, bool) {
	for i := range s.Attrs {
		if a := &s.Attrs[i]; a.Local == local && a.Space == space {
			return a.Value, true
		}
	}
	return "", false
}

// Next advances to the next token. After an error the scanner is of no further use.
func (s *Scanner) Next() (Kind, error) {
	if s.closing {
		s.closing = false
		s.leave()
		return End, nil
	}
	s.token = s.Offset()
	if len(s.open) == 0 {
		return s.outside()
	}
	if err := s.characters(); err != nil {
		return EOF, err
	}
	switch {
	case s.Text != "":
		return Text, nil
	case s.rest == "":
		last := s.open[len(s.open)-1]
		return EOF, s.fail("the text ends inside <%s>, which began on line %d", last.written, s.lines.Place(last.offset).Line)
	}
	s.token = s.Offset()
	if s.take("</") {
		return End, s.endTag()
	}
	return Start, s.startTag()
}

// outside reads what comes before or after the root element.
func (s *Scanner) outside() (Kind, error) {
	for {
		s.skipSpace()
		s.token = s.Offset()
		skipped, err := s.skipRemark()
		switch {
		case err != nil:
			return EOF, err
		case skipped:
		case s.rest == "" && s.rooted:
			return EOF, nil
		case s.rooted:
			return EOF, s.expected("nothing after the end of the root element")
		case s.take("<!DOCTYPE"):
			if err := s.doctype(); err != nil {
				return EOF, err
			}
		case strings.HasPrefix(s.rest, "<"):
			s.rooted = true
			return Start, s.startTag()
		default:
			return EOF, s.expected("an XML element")
		}
	}
}

func (s *Scanner) startTag() error {
	if len(s.open) == MaxDepth {
		return s.fail("elements are nested deeper than the limit of %d", MaxDepth)
	}
	if s.firstChild == 0 && len(s.open) == 1 {
		s.firstChild = s.token
	}
	s.rest = s.rest[1:]
	written := s.name()
	if written == "" {
		return s.expected(`the name of an element after "<" (in text, write &lt;)`)
	}
	s.Attrs, s.Bindings = s.Attrs[:0], s.Bindings[:0]
	for {
		spaced := s.skipSpace()
		if s.take(">") {
			break
		}
		if s.closing = s.take("/>"); s.closing {
			break
		}
		if !spaced || nameLength(s.rest) == 0 {
			return s.expected(fmt.Sprintf(`an attribute or ">" in <%s>`, written))
		}
		if err := s.attribute(); err != nil {
			return err
		}
	}
	return s.enter(written)
}

// attribute reads name="value". The name stays whole in Local until enter knows the namespaces.
func (s *Scanner) attribute() error {
	name := s.name()
	if s.skipSpace(); !s.take("=") {
		return s.expected(fmt.Sprintf(`"=" after the attribute %s`, name))
	}
	s.skipSpace()
	value, err := s.attributeValue()
	s.Attrs = append(s.Attrs, Attr{Name{Local: name}, value})
	return err
}

func (s *Scanner) endTag() error {
	last := &s.open[len(s.open)-1]
	if written := s.name(); written != last.written {
		place := s.Place()
		return lines.Errorf(place, "expected </%s> to close the element from line %d, found </%s>",
			last.written, s.lines.Place(last.offset).Line, written)
	}
	if s.skipSpace(); !s.take(">") {
		return s.expected(`">"`)
	}
	s.leave()
	return nil
}

// Offset returns the position after the current token in the document; within an entity, that after the reference to it.
func (s *Scanner) Offset() int {
	if len(s.suspended) > 0 {
		return len(s.text) - len(s.suspended[0].rest)
	}
	return len(s.text) - len(s.rest)
}

func (s *Scanner) take(prefix string) (ok bool) {
	s.rest, ok = strings.CutPrefix(s.rest, prefix)
	return ok
}

func (s *Scanner) name() string {
	name := s.rest[:nameLength(s.rest)]
	s.rest = s.rest[len(name):]
	return name
}

func (s *Scanner) skipSpace() bool {
	i := 0
	for i < len(s.rest) && isSpace(s.rest[i]) {
		i++
	}
	s.rest = s.rest[i:]
	return i > 0
}

// until returns the text before end, and moves past both.
func (s *Scanner) until(end, what string) (string, error) {
	text, rest, ok := strings.Cut(s.rest, end)
	if !ok {
		return "", s.fail("this %s is never closed with %s", what, end)
	}
	s.rest = rest
	return text, nil
}

// skipRemark moves past a comment or a processing instruction, if one comes next.
func (s *Scanner) skipRemark() (skipped bool, err error) {
	switch {
	case s.take("<!--"):
		_, err = s.until("-->", "comment")
	case s.take("<?"):
		_, err = s.until("?>", "processing instruction")
	default:
		return false, nil
	}
	return true, err
}

// fail returns an error at the next character.
func (s *Scanner) fail(format string, args ...any) error {
	return lines.Errorf(s.lines.Place(s.Offset()), format, args...)
}

func (s *Scanner) expected(what string) error {
	if s.rest == "" {
		return s.fail("expected %s, found the end of the text", what)
	}
	r, _ := utf8.DecodeRuneInString(s.rest)
	if strings.ContainsRune("“”‘’", r) {
		return s.fail("expected %s, found the curly quote %c; use straight quotes", what, r)
	}
	return s.fail("expected %s, found %q", what, string(r))
}
