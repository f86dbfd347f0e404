package lang

import "fmt"

// The limits are checked on the tokens, before anything recurses: Go cannot recover from a full stack.
const (
	maxNesting = 10_000  // brackets within brackets
	maxChain   = 200_000 // operators and operands in a row, which nest just as well
)

// A nesting follows the brackets of a clause, and bounds the depth of its term.
type nesting []bracket

type bracket struct {
	separates bool // commas part arguments here, and are not operators
	tokens    int  // in the current argument
	inner     int  // the greatest depth of the brackets closed within
	deepest   int  // the greatest depth of any argument so far
}

func (n *nesting) reset() { *n = append((*n)[:0], bracket{}) }

func (n *nesting) see(t *Token) *mistake {
	top := &(*n)[len(*n)-1]
	top.tokens++
	top.deepest = max(top.deepest, top.tokens+top.inner)
	if top.deepest > maxChain {
		return &mistake{at: t.Start, message: fmt.Sprintf("this term is nested too deeply: the limit is %d operators and operands in a row", maxChain)}
	}
	switch t.Kind {
	case TokenFunctor, TokenOpenList, TokenOpen, TokenOpenCurly:
		if len(*n) > maxNesting {
			return &mistake{at: t.Start, message: fmt.Sprintf("this term is nested too deeply: the limit is %d levels", maxNesting)}
		}
		// An operator's bracket, as in a:-(b,c), is lexed as a functor's, but holds no arguments.
		*n = append(*n, bracket{separates: t.Kind == TokenOpenList || t.Kind == TokenFunctor && top.tokens == 1})
	case TokenClose, TokenCloseList, TokenCloseCurly:
		if last := len(*n) - 1; last > 0 {
			*n = (*n)[:last]
			(*n)[last-1].inner = max((*n)[last-1].inner, top.deepest)
		}
	case TokenComma:
		if top.separates {
			top.tokens, top.inner = 0, 0
		}
	}
	return nil
}
