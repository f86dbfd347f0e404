package manchester

import (
	"maps"
	"slices"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/words"
	"tornado/lang"
)

// hasSlip reports a mistake that the grammar would take for something else.
func (r *reader) hasSlip() bool {
	for i := range r.tokens {
		t := &r.tokens[i]
		if t.Kind != words.Word {
			continue
		}
		if number, ok := strings.CutSuffix(t.Text, "%"); ok && unquotedType(number) != "" {
			r.Fail(t.Place, "a probability is a number from 0 to 1, without a per cent sign")
			return true
		}
		if classify(t) == nameToken && strings.HasSuffix(t.Text, ":") {
			if near := lang.Suggest(t.Text, keywords); len(near) > 0 {
				r.Fail(t.Place, "unknown keyword %s; %s", t, lang.Perhaps(near[:1]))
				return true
			}
		}
	}
	return false
}

func keywords(yield func(string) bool) {
	others := []string{"Annotations:", "Characteristics:", "Facts:", "HasKey:", "SubPropertyChain:"}
	for _, word := range slices.Concat(slices.Sorted(maps.Keys(frameOps)), slices.Sorted(maps.Keys(sectionOps)), others) {
		if !yield(word) {
			return
		}
	}
}

// unexpected reports the token that cannot continue the frame, with what could, as far as the one before shows.
func (r *reader) unexpected(i int) {
	culprit := r.following
	if i < len(r.tokens) {
		culprit = r.tokens[i]
	}
	isInteger := func(t words.Token) bool { return t.Kind == words.Word && unquotedType(t.Text) == kb.XSD+"integer" }
	if i >= 2 && isInteger(r.tokens[i-2]) && r.tokens[i-1].Is(",") && classify(&culprit) == literalToken {
		r.Fail(r.tokens[i-1].Place, "a number is written with a decimal point, not a decimal comma")
		return
	}
	r.Fail(culprit.Place, "expected %s, found %s", expectation(r.tokens[:i]), culprit)
}

func expectation(before []words.Token) string {
	if len(before) == 0 {
		return "a keyword such as Class:"
	}
	var closers []string
	annotating := 0 // operands since the last Annotations: or comma within them, plus one
	for i := range before {
		switch t, class := &before[i], classify(&before[i]); {
		case t.Is("("), t.Is("{"), t.Is("["):
			closers = append(closers, map[string]string{"(": `")"`, "{": `"}"`, "[": `"]"`}[t.Text])
		case len(closers) > 0 && (t.Is(")") || t.Is("}") || t.Is("]")):
			closers = closers[:len(closers)-1]
		case t.Is("Annotations:"), t.Is("Facts:"), t.Is(",") && annotating == 3:
			annotating = 1
		case annotating > 0 && (class == nameToken || class == literalToken):
			annotating++
		default:
			annotating = 0
		}
	}
	last := &before[len(before)-1]
	switch {
	case last.Is("min"), last.Is("max"), last.Is("exactly"):
		return "a number"
	case last.Is("value"), annotating == 2:
		return "a name or a literal"
	case last.Kind == words.Mark && strings.ContainsAny(last.Text, "<>"):
		return "a literal"
	case !endsOperand(last):
		return "a name or an expression after " + last.String()
	case len(closers) > 0:
		return "an operator or " + closers[len(closers)-1]
	}
	return "a comma, an operator or a keyword"
}
