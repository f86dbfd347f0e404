package manchester

import (
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"tornado/kb"
	"tornado/kb/internal/words"
)

// The classes of token that the grammar names.
const (
	frameToken   lexer.TokenType = iota // a keyword that begins a frame
	sectionToken                        // one that begins a list within it
	nameToken
	literalToken
	fixedToken // any other keyword, and punctuation: the grammar matches these by their text
)

func classify(t *words.Token) lexer.TokenType {
	switch t.Kind {
	case words.IRI:
		return nameToken
	case words.Literal:
		return literalToken
	case words.Word:
		return classifyWord(t.Text)
	}
	return fixedToken
}

func classifyWord(word string) lexer.TokenType {
	switch word {
	case "Annotations:", "Facts:", "SubPropertyChain:", "HasKey:":
		return fixedToken
	case "Prefix:", "Ontology:", "Import:", "Rule:":
		return frameToken
	}
	switch {
	case isOperator(word):
		return fixedToken
	case frameOps[word] != 0:
		return frameToken
	case sectionOps[word] != 0 || word == "Characteristics:":
		return sectionToken
	case unquotedType(word) != "":
		return literalToken
	}
	return nameToken
}

func isOperator(word string) bool {
	switch word {
	case "and", "or", "not", "that", "some", "only", "value", "Self", "min", "max", "exactly", "inverse":
		return true
	}
	return false
}

// IsFrameKeyword reports whether a text in Manchester syntax can begin with word.
func IsFrameKeyword(word string) bool { return classifyWord(word) == frameToken }

// unquotedType returns the datatype of a number or a truth value, or "" for any other word.
func unquotedType(word string) kb.IRI {
	if word == "true" || word == "false" {
		return kb.XSD + "boolean"
	}
	number := strings.TrimRight(word, "fF")
	if len(word) > len(number)+1 || strings.Trim(number, "0123456789+-.eE") != "" {
		return ""
	}
	switch _, err := strconv.ParseFloat(number, 64); {
	case errors.Is(err, strconv.ErrSyntax):
		return ""
	case number != word:
		return kb.XSD + "float"
	case strings.ContainsAny(word, "eE"):
		return kb.XSD + "double"
	case strings.Contains(word, "."):
		return kb.XSD + "decimal"
	}
	return kb.XSD + "integer"
}

// definition describes the tokens to participle.
type definition struct{}

func (definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Frame": frameToken, "Section": sectionToken, "Name": nameToken, "Literal": literalToken,
	}
}

func (definition) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.ErrUnsupported // the reader cuts the text into frames first
}

// A stream hands the tokens of a frame to participle. The offset of each is its index, by which it is found again.
type stream struct {
	tokens []words.Token
	next   int
}

func (s *stream) Next() (lexer.Token, error) {
	position := lexer.Position{Offset: s.next}
	if s.next == len(s.tokens) {
		return lexer.EOFToken(position), nil
	}
	t := &s.tokens[s.next]
	s.next++
	token := lexer.Token{Type: classify(t), Pos: position}
	if t.Kind == words.Word || t.Kind == words.Mark { // the literal "and" is not the keyword
		token.Value = t.Text
	}
	return token, nil
}

// tooDeep returns the index of the first token at which the grammar would recurse past the limit, or -1.
func tooDeep(tokens []words.Token) int {
	var (
		brackets    []int // the depth inside each that is open
		depth       int
		annotations int // lists of them that are open
		operands    int // of the current annotation
	)
	for i := range tokens {
		t := &tokens[i]
		if operands == 2 {
			if operands = 0; !t.Is(",") {
				annotations--
			}
		}
		switch class := classify(t); {
		case class == nameToken || class == literalToken:
			operands += min(annotations, 1)
		case t.Is("Annotations:"):
			annotations++
		case t.Is("("), t.Is("{"), t.Is("["):
			depth++
			brackets = append(brackets, depth)
		case t.Is(")"), t.Is("}"), t.Is("]"):
			if last := len(brackets) - 1; last >= 0 {
				depth, brackets = brackets[last]-1, brackets[:last]
			}
		case t.Is("not"), t.Is("some"), t.Is("only"), t.Is("min"), t.Is("max"), t.Is("exactly"), t.Is("inverse"):
			depth++
		case len(brackets) > 0:
			depth = brackets[len(brackets)-1]
		default:
			depth = 0
		}
		if depth+annotations > 2*kb.MaxDepth { // a level may take both an operator and a bracket
			return i
		}
	}
	return -1
}
