package manchester

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar of one frame. Properties, individuals and data ranges all parse as descriptions: the syntax
// cannot tell them apart without declarations, and kb.Expr need not.
type (
	frame struct {
		Keyword  lexer.Token `parser:"@Frame"`
		Subjects []*entry    `parser:"@@ (',' @@)*"`
		Sections []*section  `parser:"@@*"`
	}
	section struct {
		Pos         lexer.Position
		Annotations *annotations `parser:"  @@"`
		Facts       []*fact      `parser:"| 'Facts:' @@ (',' @@)*"`
		Chain       *chain       `parser:"| 'SubPropertyChain:' @@"`
		Key         *key         `parser:"| 'HasKey:' @@"`
		Entries     []*entry     `parser:"| Section @@ (',' @@)*"`
	}
	entry struct {
		Pos         lexer.Position
		Annotations []*annotations `parser:"@@*"`
		Value       *description   `parser:"@@"`
	}
	fact struct {
		Pos         lexer.Position
		Annotations []*annotations `parser:"@@*"`
		Negative    bool           `parser:"@'not'?"`
		Property    *property      `parser:"@@"`
		Value       lexer.Token    `parser:"@(Name | Literal)"`
	}
	chain struct {
		Annotations []*annotations `parser:"@@*"`
		Properties  []*property    `parser:"@@ ('o' @@)*"`
	}
	key struct {
		Annotations []*annotations `parser:"@@*"`
		Properties  []*property    `parser:"@@ (','? @@)*"`
	}

	annotations struct {
		List []*annotation `parser:"'Annotations:' @@ (',' @@)*"`
	}
	annotation struct {
		Annotations []*annotations `parser:"@@*"`
		Property    lexer.Token    `parser:"@Name"`
		Value       lexer.Token    `parser:"@(Name | Literal)"`
	}

	description struct {
		Operands []*conjunction `parser:"@@ ('or' @@)*"`
	}
	conjunction struct {
		Operands []*primary `parser:"@@ (('and' | 'that') @@)*"`
	}
	primary struct {
		Not         *primary     `parser:"  'not' @@"`
		Group       *description `parser:"| '(' @@ ')'"`
		Set         *set         `parser:"| @@"`
		Head        *property    `parser:"| @@"`
		Restriction *restriction `parser:"  @@?"`
	}
	set struct {
		Open    bool     `parser:"@'{'"`
		Members []*value `parser:"(@@ (',' @@)*)? '}'"`
	}
	value struct {
		Token lexer.Token `parser:"@(Name | Literal)"`
	}
	property struct {
		Inverse *property   `parser:"  'inverse' ('(' @@ ')' | @@)"`
		Name    lexer.Token `parser:"| @Name"`
	}
	restriction struct {
		Pos    lexer.Position
		Filler *primary    `parser:"  ('some' | 'only') @@"`
		Value  *value      `parser:"| 'value' @@"`
		Self   bool        `parser:"| @'Self'"`
		Facets []*facet    `parser:"| '[' @@ (',' @@)* ']'"`
		Number lexer.Token `parser:"| ('min' | 'max' | 'exactly') @Literal"`
		Of     *primary    `parser:"  @@?"`
	}
	facet struct {
		Name  lexer.Token `parser:"@(Name | '<' | '<=' | '>' | '>=')"`
		Value lexer.Token `parser:"@Literal"`
	}
)

// Without lookahead the first token that cannot continue the frame is the one that an error names.
var grammar = sync.OnceValue(func() *participle.Parser[frame] {
	return participle.MustBuild[frame](participle.Lexer(definition{}), participle.UseLookahead(0))
})
