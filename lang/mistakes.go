package lang

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A mistake is a syntax error in the user's terms. Participle's own messages name Go types, so only
// the token that it stopped at is used.
type mistake struct {
	at            int // byte offset
	message, hint string
	resume        int // if not 0, where the next clause most likely starts
}

// clip shortens source text for a message.
func clip(text string) string {
	const most = 30
	for i, r := range []rune(text[:min(len(text), 4*most+4)]) {
		if i == most || unicode.IsControl(r) {
			return string([]rune(text)[:i]) + "…"
		}
	}
	return text
}

func strayCharacter(at int, r rune) *mistake {
	m := &mistake{at: at, message: fmt.Sprintf("unexpected character %#U", r), hint: "put a name that holds it in single quotes"}
	switch {
	case strings.ContainsRune("‘’‚‛´′", r):
		m.message, m.hint = fmt.Sprintf("curly quote %c", r), "use the straight quote '"
	case strings.ContainsRune("“”„‟″«»", r):
		m.message, m.hint = fmt.Sprintf("curly quote %c", r), `use the straight quote "`
	case strings.ContainsRune("−–—‐‑", r):
		m.hint = "use the plain hyphen -"
	case !unicode.IsPrint(r):
		m.hint = "it is invisible: delete it"
	}
	return m
}

// isPerCent tells a per cent sign from the start of a comment, given what lies between the latest
// number and the %, and the rest of the line.
func isPerCent(gap, rest string) bool {
	if gap != "" && gap != " " {
		return false
	}
	return strings.HasPrefix(strings.TrimSpace(rest), "::") || gap == "" && (strings.HasPrefix(rest, ")") || strings.HasPrefix(rest, ","))
}

func perCentSign(at int) *mistake {
	return &mistake{at: at, message: "a per cent sign starts a comment", hint: "write a probability as a fraction of 1, such as 0.6 for 60%"}
}

func unclosedQuote(at int, quote byte) *mistake {
	return &mistake{at: at, message: "this quote is never closed",
		hint: fmt.Sprintf("end the text with %c, and write %[1]c%[1]c for one inside it", quote)}
}

func missingFullStop(at, resume int) *mistake {
	return &mistake{at: at, message: "missing full stop", hint: "end each clause with one", resume: resume}
}

// blameQuote looks for the real cause of m: a quote left open on a line that looks like a whole clause.
// It swallows the lines up to the next quote, and the trouble shows only after that.
func (b *builder) blameQuote(source string, m *mistake) *mistake {
	for _, t := range b.tokens {
		if t.Start > m.at || !t.quoted && (t.Kind != TokenUnclosed || t.Text[0] == '/') {
			continue
		}
		line, _, spansLines := strings.Cut(source[t.Start:t.End], "\n")
		if spansLines && strings.HasSuffix(strings.TrimSpace(line), ".") {
			m = unclosedQuote(t.Start, line[0])
			m.resume = t.Start + len(line)
			if strings.ContainsAny(line, "’”") {
				m.hint = "a curly quote does not close it: use a straight one"
			}
			break
		}
	}
	return m
}

// decimalComma finds 0,6 :: Axiom at the start of a clause, where it cannot be meant as two terms.
func (b *builder) decimalComma() *mistake {
	t := b.tokens
	if len(t) > 4 && t[0].Kind == TokenNumber && t[1].Kind == TokenComma && t[2].Kind == TokenNumber && t[3].Text == "::" {
		return &mistake{at: t[1].Start, message: "decimal comma in a probability", hint: "write " + t[0].Text + "." + t[2].Text}
	}
	return nil
}

// show gives a token as it was typed.
func (b *builder) show(i int) string {
	switch t := b.tokens[i]; {
	case t.Start == t.End:
		return "the end of the text"
	case t.Kind == TokenEnd:
		return "the full stop"
	case t.Kind == TokenFunctor:
		return "`" + clip(b.source[t.Start:t.End-1]) + "`"
	default:
		return "`" + clip(b.source[t.Start:t.End]) + "`"
	}
}

// enclosing returns the innermost bracket that is open at token i, or -1.
func (b *builder) enclosing(i int) int {
	closed := 0
	for i--; i >= 0; i-- {
		switch b.tokens[i].Kind {
		case TokenClose, TokenCloseList, TokenCloseCurly:
			closed++
		case TokenFunctor, TokenOpen, TokenOpenList, TokenOpenCurly:
			if closed--; closed < 0 {
				return i
			}
		}
	}
	return -1
}

func (b *builder) closerOf(open int) string {
	switch b.tokens[open].Kind {
	case TokenOpenList:
		return "`]`"
	case TokenOpenCurly:
		return "`}`"
	}
	return "`)`"
}

// unexpected explains a token that the grammar cannot take.
func (b *builder) unexpected(i int) *mistake {
	m := &mistake{at: b.tokens[i].Start}
	previous := TokenComma
	if i > 0 {
		previous = b.tokens[i-1].Kind
	}
	open := b.enclosing(i)
	switch {
	case previous == TokenFunctor && b.tokens[i].Kind == TokenClose:
		m.message, m.hint = "expected an argument before `)`", "a name without arguments takes no brackets"
	case previous == TokenComma, previous == TokenBar, open == i-1:
		m.message = "expected a term before " + b.show(i)
		if i > 0 && previous == TokenComma {
			m.hint = "is there a comma too many?"
		}
	case open < 0:
		m.message, m.hint = "unexpected "+b.show(i), "there is no bracket for it to close"
	default:
		m.message = "expected " + b.closerOf(open) + " before " + b.show(i)
		t := b.tokens[open]
		m.hint = "`" + clip(b.source[t.Start:t.End]) + "` is still open"
	}
	return m
}

func (b *builder) missingOperand(operator int) *mistake {
	return &mistake{at: b.tokens[operator+1].Start, message: "expected a term after " + b.show(operator)}
}

func (b *builder) priorityClash(i int, pending Op) *mistake {
	return &mistake{at: b.tokens[i].Start, hint: "add brackets to show which applies first",
		message: fmt.Sprintf("%s cannot follow `%s` here", b.show(i), pending.Name)}
}

// missingOperator explains a token that starts a term straight after another term.
func (b *builder) missingOperator(i int) *mistake {
	t, previous, open := b.tokens[i], b.tokens[i-1], b.enclosing(i)
	gap := b.source[previous.End:t.Start]
	m := &mistake{at: t.Start, message: "expected an operator or a full stop before " + b.show(i)}
	if open >= 0 {
		m.message = "expected a comma or " + b.closerOf(open) + " before " + b.show(i)
	}
	indented := !strings.HasSuffix(gap, "\n")
	switch first, _ := utf8.DecodeRuneInString(t.Text); {
	case open < 0 && strings.Contains(gap, "\n") && !(indented && b.isRule(i)):
		return missingFullStop(previous.End, t.Start)
	case strings.Contains(gap, "\n"):
		m.hint = "is a comma missing at the end of the line before?"
	case previous.Text == "." && !previous.quoted && t.Kind == TokenNumber:
		m.at, m.message, m.hint = previous.Start, "a number starts with a digit", "write 0."+t.Text
	case t.Text == "." && open < 0 && !t.quoted:
		m.message, m.hint = "a full stop must be followed by a space or a new line", ""
	case t.Kind == TokenOpen && previous.Kind == TokenVariable:
		m.at, m.message = previous.Start, b.show(i-1)+" is a variable, and cannot take arguments"
		m.hint = "start the name with a small letter, or put it in single quotes"
	case t.Kind == TokenOpen && previous.Kind == TokenName:
		m.hint = "remove the space between " + b.show(i-1) + " and its bracket"
	case strings.HasPrefix(t.Text, "://"), previous.Text == "<" && !previous.quoted:
		m.hint = "write an IRI in single quotes, without < and >"
	case previous.quoted && gap == "":
		m.hint = "write a quote inside quotes twice, as in 'it''s'"
	case gap == "" && !t.quoted && (isSymbol(first) || previous.Kind == TokenNumber):
		m.hint = "put a name that holds " + strconv.Quote(clip(previous.Text+t.Text)) + " in single quotes"
	case t.Kind <= TokenVariable && previous.Kind <= TokenVariable && continuesName(first) && !previous.quoted && open >= 0:
		m.hint = "put a name with spaces in single quotes"
	}
	return m
}

// isRule reports whether the clause has a body that starts before token i.
func (b *builder) isRule(i int) bool {
	for j := 1; j < i; j++ {
		if b.isSymbol(j, ":-") {
			return true
		}
	}
	return false
}
