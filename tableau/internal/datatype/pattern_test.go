package datatype

import (
	"errors"
	"fmt"
	goregexp "regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// drawPattern keeps to the syntax that XML Schema shares with Go, and to a, b and c.
func drawPattern(t *rapid.T, depth int) string {
	if depth == 0 {
		return rapid.SampledFrom([]string{"a", "b", "c", "[ab]", "[b-c]", ""}).Draw(t, "atom")
	}
	form := rapid.SampledFrom([]string{"%s%s", "%s%s", "(%s|%s)", "(%s)*%s", "%s(%s)+", "(%s)?%s", "(%s){2}%s", "(%s){0,2}%s", "%s(%s){2,}", "(%s){0}%s"})
	return fmt.Sprintf(form.Draw(t, "form"), drawPattern(t, depth-1), drawPattern(t, rapid.IntRange(0, depth-1).Draw(t, "depth")))
}

func TestPatternsAgreeWithGo(t *testing.T) {
	const longest = 5
	all := []string{""}
	for i := 0; len(all[i]) < longest; i++ {
		all = append(all, all[i]+"a", all[i]+"b", all[i]+"c")
	}
	rapid.Check(t, func(t *rapid.T) {
		p, q, shortest := drawPattern(t, 3), drawPattern(t, 2), rapid.IntRange(0, longest).Draw(t, "shortest")
		s := matching(p).And(matching(q).Not()).And(where("string", fmt.Sprint("minLength int ", shortest), fmt.Sprint("maxLength int ", longest)))
		yes, no, count := goregexp.MustCompile("^("+p+")$"), goregexp.MustCompile("^("+q+")$"), 0
		for _, word := range all {
			want := len(word) >= shortest && yes.MatchString(word) && !no.MatchString(word)
			if s.Contains(value("string "+word)) != want {
				t.Fatalf("%s but not %s: wrong about %q", p, q, word)
			}
			if want {
				count++
			}
		}
		if err := checkValues(s, 1000); err != nil || s.Count(endless) != count {
			t.Fatalf("%s but not %s: %d words, not %d; %v", p, q, s.Count(endless), count, err)
		}
	})
}

func TestBadPatterns(t *testing.T) {
	for _, p := range []string{"(", ")", "a**", "a*?", "(?:a)", "+", "a{", "a{,2}", "a{2,1}", "[", "[]", "[^]", "[a", "[b-a]", `[a-\d]`, "[a-", "[[a]]",
		"]", `\`, `\b`, `\1`, `\p`, `\p{L`, `\p{Latin}`, `\p{IsNowhere}`, strings.Repeat("(", 100_000), strings.Repeat("[a-", 100_000)} {
		if _, err := compile(p); err == nil || errors.Is(err, ErrTooLarge) {
			t.Errorf("%.20s gave %v", p, err)
		}
	}
}

func TestLargePatterns(t *testing.T) {
	for _, p := range []string{`\w{1,1000}`, `[\w.\-]{1,64}@(\w{1,63}\.){1,4}\p{L}{2,24}`, `.{0,10000}`, `[ab]*a[ab]{10}`} {
		if _, err := compile(p); err != nil {
			t.Error(err)
		}
	}
	for _, p := range []string{`[ab]*a[ab]{40}`, `((a{1000}){1000}){1000}`, `(){99999999999999999999999}`, `(a?){100000}`} {
		if _, err := restriction("string", "pattern string "+p); !errors.Is(err, ErrTooLarge) {
			t.Errorf("%s gave %v", p, err)
		}
	}
}

func TestLargeProductGivesUp(t *testing.T) {
	err := func() (err error) {
		defer Recover(&err)
		s := All()
		for letter := 'a'; letter <= 'z'; letter++ {
			s = s.And(matching(".*" + string(letter) + ".*"))
		}
		return nil
	}()
	if err != ErrTooLarge {
		t.Errorf("got %v", err)
	}
}
