package lang

import (
	"flag"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// TestMain seeds the property tests. Flags on the command line override these.
func TestMain(m *testing.M) {
	flag.Set("rapid.seed", "1")
	flag.Set("rapid.checks", "3000")
	os.Exit(m.Run())
}

var awkwardNames = strings.Fields(`a b Z _x [] {} [|] ! ; , | . - + * ^ ** : :: = \+ :- ?- is mod dynamic /* % ' é 猫 0 e x`)

func genTerm(t *rapid.T, variables []*Var, depth int) Term {
	name := rapid.OneOf(rapid.SampledFrom(awkwardNames), rapid.SampledFrom(awkwardNames), rapid.StringN(0, 4, -1))
	terms := func(least, most int) []Term {
		items := make([]Term, rapid.IntRange(least, most).Draw(t, "length"))
		for i := range items {
			items[i] = genTerm(t, variables, depth-1)
		}
		return items
	}
	kinds := []string{"atom", "int", "big", "float", "string", "variable"}
	if depth > 0 {
		kinds = append([]string{"compound", "compound", "compound", "list"}, kinds...)
	}
	switch rapid.SampledFrom(kinds).Draw(t, "kind") {
	case "compound":
		return NewCompound(Atom(name.Draw(t, "functor")), terms(1, 3)...)
	case "list":
		return ListWithTail(terms(0, 3), rapid.SampledFrom([]Term{Nil, variables[0]}).Draw(t, "tail"))
	case "int":
		return Int(rapid.Int64().Draw(t, "int"))
	case "big":
		return Integer(new(big.Int).Lsh(big.NewInt(rapid.Int64().Draw(t, "big")), 40))
	case "float":
		return Float(rapid.Float64().Draw(t, "float"))
	case "string":
		return String(name.Draw(t, "string"))
	case "variable":
		return rapid.SampledFrom(variables).Draw(t, "variable")
	}
	return Atom(name.Draw(t, "atom"))
}

func drawTerm(t *rapid.T) Term { return genTerm(t, []*Var{NewVar(""), NewVar("")}, 4) }

func checkRoundTrip(term Term) error {
	for _, text := range []string{
		term.String(), canonical(term), Style{Quoted: true, Spaced: true}.Format(term), Style{Quoted: true}.Layout(term, 0, 30),
	} {
		c, err := Parse("", FullStop(text), nil)
		if err != nil {
			return fmt.Errorf("%s is written as %s: %w", canonical(term), text, err)
		}
		if canonical(c.Term) != canonical(term) {
			return fmt.Errorf("%s is written as %s, which reads as %s", canonical(term), text, canonical(c.Term))
		}
	}
	return nil
}

func TestTermsSurviveWritingAndReading(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		if err := checkRoundTrip(drawTerm(t)); err != nil {
			t.Fatal(err)
		}
	})
}

func checkShortCut(text string) error {
	r := NewReader("", text, nil)
	if r.scan(); r.scanner.mistake != nil {
		return nil
	}
	b := &r.builder
	b.source = text
	short := b.plainClause()
	if short == nil {
		return nil
	}
	if long, m := b.parse(); m != nil {
		return fmt.Errorf("%s: the short cut reads %v, the grammar says %s", text, short, m.message)
	} else if canonical(long) != canonical(short) {
		return fmt.Errorf("%s: the short cut reads %s, the grammar %s", text, canonical(short), canonical(long))
	}
	return nil
}

func TestShortCutEqualsGrammar(t *testing.T) {
	words := rapid.SampledFrom(strings.Fields(`a f( -( :( ) , [ ] : :: :- - -1 0.5 X "s" '-' ':' dynamic is \+`))
	starts := rapid.SampledFrom([]string{"", "0.5 :: ", ":- "})
	rapid.Check(t, func(t *rapid.T) {
		for _, text := range []string{canonical(drawTerm(t)), strings.Join(rapid.SliceOfN(words, 1, 5).Draw(t, "words"), " ")} {
			if err := checkShortCut(starts.Draw(t, "start") + text + " ."); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func TestFactsTakeTheShortCut(t *testing.T) {
	for _, text := range []string{`0.5 :: f(ex:a,['B',-1,"s"],[]).`, ":- use_module(library(trill))."} {
		r := NewReader("", text, nil)
		if r.scan(); r.builder.plainClause() == nil {
			t.Errorf("%s goes through the grammar", text)
		}
	}
}

func TestCompareIsATotalOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b, c := drawTerm(t), drawTerm(t), drawTerm(t)
		if Compare(a, b) != -Compare(b, a) || (Compare(a, b) == 0) != (a.String() == b.String()) {
			t.Fatalf("%v and %v", a, b)
		}
		if Compare(a, b) < 0 && Compare(b, c) < 0 && Compare(a, c) >= 0 {
			t.Fatalf("not transitive: %v, %v, %v", a, b, c)
		}
	})
}
