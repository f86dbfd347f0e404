package repl

import (
	"flag"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tornado/lang"
)

func awkwardText(t *rapid.T) string {
	pieces := []string{"a", "X", "f(", ")", ".", ". ", ".\n", "\n", " ", "\t", "'", `"`, "/*", "*/", "*", "/", "% c", "\\\n", `\\`, "0'a", "1.5", "é"}
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 25).Draw(t, "pieces"), "")
}

func check(t *testing.T, property func(*rapid.T)) {
	flag.Set("rapid.seed", "1")
	flag.Set("rapid.checks", "3000")
	rapid.Check(t, property)
}

func words(text string) (all []string) {
	for t := range lang.Tokens(text) {
		all = append(all, t.Text)
	}
	return all
}

func TestSplittingByLinesEqualsSplittingTheWhole(t *testing.T) {
	check(t, func(t *rapid.T) {
		text, split := awkwardText(t), newSplitter("")
		var got, want [][]string
		for line := range strings.SplitSeq(text, "\n") {
			for _, e := range split.add(line) {
				got = append(got, words(e.text))
			}
		}
		rest := text
		for token := range lang.Tokens(text) {
			if token.Kind == lang.TokenEnd {
				after := text[token.End:]
				want, rest = append(want, words(strings.TrimSuffix(rest, after))), after
			}
		}
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("%q gives %q, want %q", text, got, want)
		}
	})
}

func TestHistoryLinesMeanTheSame(t *testing.T) {
	check(t, func(t *rapid.T) {
		text := "f('" + awkwardText(t) + "', % note\n\tX)."
		if _, err := lang.Parse("", text, nil); err != nil {
			return
		}
		if line := oneLine(text); strings.ContainsAny(line, "\n\t") || !slices.Equal(words(line), words(text)) {
			t.Fatalf("%q becomes %q", text, line)
		}
	})
}

var escapes = regexp.MustCompile(`\x1b\[[0-9;?]*[A-Za-z]|\x1b[78D]`)

func TestColourChangesNoText(t *testing.T) {
	p := newPalette(true)
	check(t, func(t *rapid.T) {
		text, opener := awkwardText(t), rapid.SampledFrom([]string{"", "'", "/* "}).Draw(t, "opener")
		if plain := escapes.ReplaceAllString(p.code(opener, text), ""); plain != text {
			t.Fatalf("%q is shown as %q", text, plain)
		}
	})
}
