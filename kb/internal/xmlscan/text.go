package xmlscan

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// An entity is one that the DOCTYPE declares.
type entity struct {
	value    string
	external bool
	active   bool // it is being expanded
}

// A suspended input goes on with rest when the entity has been read.
type suspended struct {
	rest   string
	entity *entity
}

// characters sets Text to everything up to the next tag or the end of the document.
func (s *Scanner) characters() error {
	// Nearly all text is one plain run, which needs no copy.
	if i := strings.IndexByte(s.rest, '<'); i >= 0 && i+1 < len(s.rest) && s.rest[i+1] != '!' && s.rest[i+1] != '?' {
		if run := s.rest[:i]; strings.IndexByte(run, '&') < 0 && strings.IndexByte(run, '\r') < 0 {
			s.Text, s.rest = run, s.rest[i:]
			return nil
		}
	}
	s.buffer = s.buffer[:0]
	for {
		s.appendLines(s.run("<&"))
		more, err := true, error(nil)
		switch {
		case s.rest == "":
			more = s.resume()
		case s.rest[0] == '&':
			err = s.reference()
		case s.take("<![CDATA["):
			var data string
			data, err = s.until("]]>", "CDATA section")
			s.appendLines(data)
		case s.take(CharacterMark):
			err = s.markedCharacter()
		default:
			more, err = s.skipRemark()
		}
		if !more || err != nil {
			s.Text = string(s.buffer)
			return err
		}
	}
}

// run returns the text before the first of the stop characters, and moves past it.
func (s *Scanner) run(stops string) string {
	i := strings.IndexAny(s.rest, stops)
	if i < 0 {
		i = len(s.rest)
	}
	run := s.rest[:i]
	s.rest = s.rest[i:]
	return run
}

// appendLines adds text to the buffer with every line end as a line feed.
func (s *Scanner) appendLines(text string) {
	for {
		line, rest, found := strings.Cut(text, "\r")
		s.buffer = append(s.buffer, line...)
		if !found {
			return
		}
		s.buffer = append(s.buffer, '\n')
		text = strings.TrimPrefix(rest, "\n")
	}
}

// specialInValue holds the characters that an attribute value does not take as they are.
var specialInValue = [256]bool{'&': true, '<': true, '\t': true, '\n': true, '\r': true, '"': true, '\'': true}

func (s *Scanner) attributeValue() (string, error) {
	if !s.atQuote() {
		return "", s.expected("a value in quotes")
	}
	quote, depth := s.rest[0], len(s.suspended)
	s.rest, s.buffer = s.rest[1:], s.buffer[:0]
	for {
		rest, i := s.rest, 0
		for i < len(rest) && !specialInValue[rest[i]] {
			i++
		}
		s.rest = rest[i:]
		inEntity := len(s.suspended) > depth
		if i < len(rest) && rest[i] == quote && !inEntity {
			s.rest = s.rest[1:]
			if len(s.buffer) == 0 {
				return rest[:i], nil
			}
			s.buffer = append(s.buffer, rest[:i]...)
			return string(s.buffer), nil
		}
		s.buffer = append(s.buffer, rest[:i]...)
		switch {
		case s.rest == "" && inEntity:
			s.resume()
		case s.rest == "" || s.rest[0] == '<':
			return "", s.expected(`the closing quote of the attribute (in a value, write "<" as &lt;)`)
		case s.rest[0] == '&':
			if err := s.reference(); err != nil {
				return "", err
			}
		case s.atQuote():
			s.buffer, s.rest = append(s.buffer, s.rest[0]), s.rest[1:]
		default:
			if !s.take("\r\n") {
				s.rest = s.rest[1:]
			}
			s.buffer = append(s.buffer, ' ')
		}
	}
}

func (s *Scanner) atQuote() bool { return s.rest != "" && (s.rest[0] == '"' || s.rest[0] == '\'') }

// reference reads &...; and either adds its character to the buffer or goes on inside its entity.
func (s *Scanner) reference() error {
	if strings.HasPrefix(s.rest, "&#") {
		return s.characterReference()
	}
	name, ok := s.referenceName()
	if !ok {
		return s.fail(`"&" does not begin a reference here; write it as &amp;`)
	}
	if c := predefined(name); c != 0 {
		s.buffer, s.rest = append(s.buffer, c), s.rest[len(name)+2:]
		return nil
	}
	switch e := s.entities[name]; {
	case e == nil:
		return s.fail("the entity &%s; is not declared in this file's DOCTYPE", name)
	case e.external:
		return s.fail("&%s; is an external entity, and those are never opened", name)
	default:
		return s.expand(name, e)
	}
}

// referenceName returns the name in the &name; or %name; that comes next.
func (s *Scanner) referenceName() (string, bool) {
	n := nameLength(s.rest[1:])
	return s.rest[1 : 1+n], n > 0 && strings.HasPrefix(s.rest[1+n:], ";")
}

func predefined(name string) byte {
	switch name {
	case "lt":
		return '<'
	case "gt":
		return '>'
	case "amp":
		return '&'
	case "quot":
		return '"'
	case "apos":
		return '\''
	}
	return 0
}

func (s *Scanner) characterReference() error {
	digits, rest, closed := strings.Cut(s.rest[len("&#"):], ";")
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	if !closed || err != nil || code == 0 || !utf8.ValidRune(rune(code)) {
		return s.fail("this reference names no character")
	}
	s.buffer, s.rest = utf8.AppendRune(s.buffer, rune(code)), rest
	return nil
}

// CharacterMark begins a processing instruction that stands for a character which XML cannot hold even
// as a reference. The code follows in hexadecimal, and then "?>". Other programs pass over it.
const CharacterMark = "<?tornado-character "

func (s *Scanner) markedCharacter() error {
	digits, rest, closed := strings.Cut(s.rest, "?>")
	code, err := strconv.ParseUint(digits, 16, 16)
	if !closed || err != nil {
		return s.expected(`the code of a character, and "?>"`)
	}
	s.buffer, s.rest = utf8.AppendRune(s.buffer, rune(code)), rest
	return nil
}

// expand moves past the reference to an entity, and makes the entity's value the input.
func (s *Scanner) expand(name string, e *entity) error {
	if e.active {
		return s.fail("the entity %s refers to itself", name)
	}
	if len(s.suspended) == MaxDepth {
		return s.fail("entities are nested deeper than the limit of %d", MaxDepth)
	}
	if err := s.spend(len(e.value)); err != nil {
		return err
	}
	e.active = true
	s.suspended = append(s.suspended, suspended{s.rest[len(name)+2:], e})
	s.rest = e.value
	return nil
}

func (s *Scanner) budget() int { return MaxExpansion + expansionRatio*len(s.text) }

// spend accounts for text that the DOCTYPE adds to the document.
func (s *Scanner) spend(bytes int) error {
	if s.spent += bytes; s.spent > s.budget() {
		return s.fail("entity expansion passes the limit of %d MiB plus %d times the size of the text", MaxExpansion>>20, expansionRatio)
	}
	return nil
}

// resume returns from the innermost entity, and reports false if there is none.
func (s *Scanner) resume() bool {
	if len(s.suspended) == 0 {
		return false
	}
	last := s.suspended[len(s.suspended)-1]
	last.entity.active = false
	s.rest, s.suspended = last.rest, s.suspended[:len(s.suspended)-1]
	return true
}
