package lang

import (
	"errors"
	"io"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar finds the brackets and the arguments. A program can declare operators, so to the grammar
// a phrase is just a row of items, and resolve.go decides which of them are operators.
type (
	clauseNode struct {
		Body *sequence `parser:"@@ End"`
	}
	sequence struct {
		First *phrase `parser:"@@"`
		Rest  []*link `parser:"@@*"`
	}
	link struct {
		Separator lexer.Token `parser:"@(Comma | Bar)"`
		Phrase    *phrase     `parser:"@@"`
	}
	phrase struct {
		Items []*item `parser:"@@+"`
	}
	item struct {
		Pos   lexer.Position
		Word  bool      `parser:"  @Word"`
		Call  *sequence `parser:"| Functor @@ Close"`
		List  *listNode `parser:"| @@"`
		Group *sequence `parser:"| Open @@ Close"`
		Curly *sequence `parser:"| OpenCurly @@? CloseCurly"`
	}
	listNode struct {
		Items []*phrase `parser:"OpenList ( @@ (Comma @@)*"`
		Tail  *phrase   `parser:"           (Bar @@)? )? CloseList"`
	}
)

// Without lookahead the first token that cannot continue the clause is the one that an error names.
var grammar = sync.OnceValue(func() *participle.Parser[clauseNode] {
	return participle.MustBuild[clauseNode](participle.Lexer(definition{}), participle.UseLookahead(0))
})

// definition describes the scanner's tokens to participle.
type definition struct{}

func (definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "End": TokenEnd.symbol(), "Word": TokenName.symbol(), "Functor": TokenFunctor.symbol(),
		"Open": TokenOpen.symbol(), "Close": TokenClose.symbol(),
		"OpenList": TokenOpenList.symbol(), "CloseList": TokenCloseList.symbol(),
		"OpenCurly": TokenOpenCurly.symbol(), "CloseCurly": TokenCloseCurly.symbol(),
		"Comma": TokenComma.symbol(), "Bar": TokenBar.symbol(),
	}
}

func (definition) Lex(_ string, r io.Reader) (lexer.Lexer, error) {
	text, err := io.ReadAll(r)
	stream := &tokenStream{}
	for t := range Tokens(string(text)) {
		stream.tokens = append(stream.tokens, t)
	}
	return stream, err
}

func (k TokenKind) symbol() lexer.TokenType {
	switch k {
	case TokenVariable, TokenNumber, TokenString, TokenCodes:
		k = TokenName // all are words to the grammar
	}
	return lexer.EOF - 1 - lexer.TokenType(k)
}

// A tokenStream hands tokens to participle. The offset of each is its index, by which it is found again.
type tokenStream struct {
	tokens []Token
	next   int
}

func (s *tokenStream) Next() (lexer.Token, error) {
	position := lexer.Position{Offset: s.next}
	if s.next == len(s.tokens) {
		return lexer.EOFToken(position), nil
	}
	t := &s.tokens[s.next]
	s.next++
	return lexer.Token{Type: t.Kind.symbol(), Value: t.Text, Pos: position}, nil
}

// parse reads the tokens of one clause by the grammar.
func (b *builder) parse() (Term, *mistake) {
	stream, _ := lexer.Upgrade(&tokenStream{tokens: b.tokens}) // a tokenStream has no errors
	node, err := grammar().ParseFromLexer(stream)
	if err != nil {
		culprit := len(b.tokens) - 1
		if located, ok := errors.AsType[participle.Error](err); ok {
			culprit = min(culprit, located.Position().Offset)
		}
		return nil, b.unexpected(culprit)
	}
	t := b.sequence(node.Body)
	return t, b.mistake
}
