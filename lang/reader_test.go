package lang

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func readAll(text string) (clauses []Clause, mistakes []Diagnostic) {
	r := NewReader("t.pl", text, nil)
	for {
		c, err := r.Next()
		if err == io.EOF {
			return clauses, mistakes
		}
		if d, ok := errors.AsType[Diagnostic](err); ok {
			mistakes = append(mistakes, d)
		} else {
			clauses = append(clauses, c)
		}
	}
}

// canonical writes a term without operators, and numbers its variables.
func canonical(t Term) string {
	names := map[*Var]string{}
	for i, v := range Variables(t) {
		names[v] = fmt.Sprint("V", i)
	}
	return Style{Quoted: true, IgnoreOps: true, Names: names}.Format(t)
}

func TestSyntax(t *testing.T) {
	for _, c := range [][2]string{
		{`0.6 :: subClassOf(ex:cat,'Pet')`, `::(0.6,subClassOf(:(ex,cat),'Pet'))`},
		{`1/3::a`, `::(/(1,3),a)`},
		{`a :- b, \+ c ; d -> e`, `:-(a,;(','(b,\+(c)),->(d,e)))`},
		{`1-2-3 + 2^3^4 * - a`, `+(-(-(1,2),3),*(^(2,^(3,4)),-(a)))`},
		{`[-1, - 1, -(1), 2-1, 2 -1, 2 - -1, -a, -(-(1))]`, `[-1,-(1),-(1),-(2,1),-(2,1),-(2,-1),-(a),-(-(1))]`},
		{`a-(b,c)`, `-(a,','(b,c))`},
		{`\+ (a,b)`, `\+(','(a,b))`},
		{`f(a:-b, -, [*|+], dynamic, X = \+)`, `f(:-(a,b),-,[*|+],dynamic,=(V0,\+))`},
		{`:- dynamic a/1, table/2`, `:-(dynamic(','(/(a,1),/(table,2))))`},
		{`f(X,_,Y,_,X)`, `f(V0,V1,V2,V3,V0)`},
		{`[a,b|[c]] = {x,y} - {} - [ ]`, `=([a,b,c],-(-('{}'(','(x,y)),{}),[]))`},
		{`(a|b)`, `'|'(a,b)`},
		{`[0'a, 0' , 0''', 0'\n, 0xff, 0o17, 0b11, 36'z, 1_000, 1e3, 2.5E-1, 1.0Inf]`, `[97,32,39,10,255,15,3,35,1000,1000.0,0.25,1.0Inf]`},
		{`[-9223372036854775808, 123456789012345678901234567890]`, `[-9223372036854775808,123456789012345678901234567890]`},
		{"['it''s', 'a\\x41\\\\101\\\\u00e9\\\nb', \"s\\\"\", `ab`, 'two\nlines']", `['it\'s',aAAéb,"s\"",[97,98],'two\nlines']`},
		{"café(猫, /* c */ cafe\u0301,\u00a0Éa) % c", "café(猫,cafe\u0301,V0)"},
	} {
		clause, err := Parse("", c[0], nil)
		if err != nil {
			t.Errorf("%s: %v", c[0], err)
		} else if got := canonical(clause.Term); got != c[1] {
			t.Errorf("%s reads as %s, want %s", c[0], got, c[1])
		}
	}
}

func TestDeclaredOperators(t *testing.T) {
	ops := NewOps()
	for _, op := range []Op{{700, "xfx", "likes"}, {100, "yf", "!"}, {0, "xfx", "::"}} {
		if err := ops.Add(op); err != nil {
			t.Fatal(err)
		}
	}
	if c, err := Parse("", "a likes 3! ! + 1", ops); err != nil || canonical(c.Term) != "likes(a,+(!(!(3)),1))" {
		t.Errorf("got %v, %v", c.Term, err)
	}
	if _, err := Parse("", "0.5 :: a", ops); err == nil {
		t.Error("a removed operator still reads")
	}
	if _, err := Parse("", "a likes b", nil); err == nil {
		t.Error("a declaration changed the standard table")
	}
}

func TestMistakes(t *testing.T) {
	data, err := os.ReadFile("testdata/mistakes.pl")
	if err != nil {
		t.Fatal(err)
	}
	skipped := "" // blank lines, so that line numbers are those of the file
	for chunk := range strings.SplitSeq(string(data), "---\n") {
		var want, got []string
		text := skipped
		for line := range strings.Lines(chunk) {
			code, message, ok := strings.Cut(strings.TrimSuffix(line, "\n"), "  ### ")
			if text += code + "\n"; ok {
				want = append(want, fmt.Sprintf("t.pl:%d:%s", strings.Count(text, "\n"), message))
			}
		}
		_, mistakes := readAll(text)
		for _, d := range mistakes {
			got = append(got, strings.Replace(d.Error(), "syntax error: ", "", 1))
		}
		if !slices.Equal(got, want) {
			t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
		}
		skipped = strings.Repeat("\n", strings.Count(text, "\n")+1)
	}
}

func TestPlaces(t *testing.T) {
	clauses, mistakes := readAll("#!/usr/bin/env tornado-repl\né. b('x\ny',\n  'Z').")
	if len(clauses) != 2 || len(mistakes) > 0 {
		t.Fatal(clauses, mistakes)
	}
	if got := fmt.Sprint(clauses[1].Place, clauses[1].PlaceOf("Z")); got != "t.pl:2:4 t.pl:4:3" {
		t.Error(got)
	}
}

func TestNestingLimit(t *testing.T) {
	const n = 1_000_000
	for _, text := range []string{
		strings.Repeat("f(", n) + "a" + strings.Repeat(")", n),
		strings.Repeat("[", n) + strings.Repeat("]", n),
		strings.Repeat("- ", n) + "a",
		"a:-(" + strings.Repeat("a,", n) + "a)",
	} {
		clauses, mistakes := readAll(text + ".\nnext.")
		if len(mistakes) != 1 || !strings.Contains(mistakes[0].Message, "limit") || len(clauses) != 1 {
			t.Errorf("%.10s: %d clauses, %v", text, len(clauses), mistakes)
		}
	}
	for _, text := range []string{
		strings.Repeat("(", maxNesting) + "a" + strings.Repeat(")", maxNesting),
		"f([" + strings.Repeat("a,", maxChain) + "a])",
	} {
		if _, err := Parse("", text, nil); err != nil {
			t.Error(err)
		}
	}
}

func TestOnlyAFullStopEndsAClause(t *testing.T) {
	const first = "a('. ', 1.5, 0'., X =.. Y)."
	for text, want := range map[string]string{first + " b.": first, "a('open. ": ""} {
		clause := ""
		for token := range Tokens(text) {
			if token.Kind == TokenEnd {
				clause = text[:token.End]
				break
			}
		}
		if clause != want {
			t.Errorf("the first clause of %q is %q, want %q", text, clause, want)
		}
	}
}

func TestSharedCasesRead(t *testing.T) {
	const root = "../../shared/cases"
	if _, err := os.Stat(root); err != nil {
		t.Skip("../shared is not there")
	}
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".pl" {
			return err
		}
		data, err := os.ReadFile(path)
		if clauses, mistakes := readAll(Decode(data)); len(clauses) == 0 || len(mistakes) > 0 {
			t.Errorf("%s: %d clauses, %v", path, len(clauses), mistakes)
		}
		return err
	})
	if err != nil {
		t.Error(err)
	}
}

func FuzzReader(f *testing.F) {
	data, err := os.ReadFile("testdata/mistakes.pl")
	if err != nil {
		f.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		code, _, _ := strings.Cut(line, "###")
		f.Add([]byte(code))
	}
	f.Add([]byte("p(X) :- \\+ q([X|T],{a},\"s\",0'c), - 1 is -(2)**0x1f. 0.5::a:b."))
	f.Fuzz(func(t *testing.T, data []byte) {
		clauses, mistakes := readAll(Decode(data))
		for _, d := range mistakes {
			if d.Place.Line == 0 || d.Place.Column == 0 {
				t.Errorf("no place: %v\n%s", d, d.Excerpt())
			}
		}
		for _, c := range clauses {
			if err := checkRoundTrip(c.Term); err != nil {
				t.Error(err)
			}
			if err := checkShortCut(c.Text); err != nil {
				t.Error(err)
			}
		}
	})
}

func BenchmarkReader(b *testing.B) {
	for name, clause := range map[string]string{
		"facts": "0.25 :: subClassOf('Class%d',someValuesFrom(ex:hasPart,intersectionOf([a,b]))).\n",
		"rules": "path%d(X,Z) :- edge(X,Y), \\+ X = Y, path(Y,Z).\n",
	} {
		var text strings.Builder
		for i := range 10_000 {
			fmt.Fprintf(&text, clause, i)
		}
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(text.Len()))
			for b.Loop() {
				for r := NewReader("", text.String(), nil); ; {
					if _, err := r.Next(); err != nil {
						break
					}
				}
			}
		})
	}
}
