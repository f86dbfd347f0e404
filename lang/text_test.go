package lang

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestDecode(t *testing.T) {
	const clean = "class('café €').\nclass(b).\n"
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	} {
		for _, newline := range []string{"\n", "\r\n", "\r"} {
			saved := strings.ReplaceAll(clean, "\n", newline)
			data, err := e.NewEncoder().Bytes([]byte(saved))
			if err != nil || Decode(data) != clean || DecodeVerbatim(data) != saved {
				t.Errorf("%v with %q gives %q, %v", e, newline, Decode(data), err)
			}
		}
	}
	if got := Decode([]byte("é ü \xe9")); got != "é ü é" {
		t.Errorf("a stray byte in UTF-8 gives %q", got)
	}
	if got := NFC("cafe\u0301"); got != "café" {
		t.Errorf("NFC gives %q", got)
	}
}

func TestSuggest(t *testing.T) {
	names := slices.Values(strings.Fields("father feather mother subClassOf cat car bat pet"))
	for word, want := range map[string]string{
		"fathr": "perhaps father or feather", "subclassof": "perhaps subClassOf", "cta": "perhaps cat",
		"cat": "perhaps bat or car", "zebra": "", "": "",
	} {
		if got := Perhaps(Suggest(word, names)); got != want {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}

func TestExcerpt(t *testing.T) {
	text := "a.\n猫(\tx y).\n"
	d := Diagnostic{Place: Place{"f", 1, 1}.after(text[:strings.Index(text, "y")]), Source: SourceLine(text, 2)}
	if got, want := d.Excerpt(), "   2 | 猫( x y).\n     |       ^"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	d = Diagnostic{Place: Place{"f", 1, 501}, Source: strings.Repeat("a", 500) + "!" + strings.Repeat("a", 500)}
	line, caret, _ := strings.Cut(d.Excerpt(), "\n")
	if Width(line) > 80 || []rune(line)[len(caret)-1] != '!' {
		t.Errorf("a long line gives\n%s", d.Excerpt())
	}
}

func TestWriting(t *testing.T) {
	for _, text := range []string{
		`a:-b,c;d`, `1-(2-3)`, `1- -1`, `- 1`, `-a`, `\+ (a,b)`, `f((a,b))`, `a is 1 mod 2`, `[a,'B'|c]`, `{a,b}`,
		`0.5::ex:a`, `*([a,+([b])])`, `1.0e-07`, `1.0e+20`, `100000.0`,
	} {
		if c, err := Parse("", text, nil); err != nil || c.Term.String() != text {
			t.Errorf("%s is written as %v, %v", text, c.Term, err)
		}
	}
	if got := (Style{FloatDigits: 15}).Format(Float(0.34800000000000003)); got != "0.348" {
		t.Errorf("15 digits give %s", got)
	}
	c, _ := Parse("", "[subClassOf(someValuesFrom(hasAnimal,pet),natureLover),f([a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,r,s,t])]", nil)
	want := `[ subClassOf(
    someValuesFrom(hasAnimal,pet),
    natureLover),
  f([ a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,
      r,s,t ]) ]`
	if got := (Style{}).Layout(c.Term, 0, 40); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestCyclicTermsAreCutShort(t *testing.T) {
	x, y := NewVar(""), NewVar("")
	x.Ref, y.Ref = NewCompound("f", x, x), ListWithTail([]Term{Int(1)}, y)
	if _, ok := Slice(y); ok || !strings.HasSuffix(x.String(), "...") || !strings.HasSuffix(y.String(), "|...]") {
		t.Error("a cyclic term passes for a finite one")
	}
}
