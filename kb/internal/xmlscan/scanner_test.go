package xmlscan

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tornado/lang"
)

// scan returns the tokens of a text, with namespaces in braces, and then its error if it has one.
func scan(text string) string {
	var b strings.Builder
	for s := New(text, lang.Place{File: "f"}); ; {
		kind, err := s.Next()
		switch {
		case err != nil:
			return b.String() + err.Error()
		case kind == EOF:
			return b.String()
		case kind == Text:
			fmt.Fprintf(&b, "%q", s.Text)
		case kind == End:
			b.WriteString(")")
		default:
			fmt.Fprintf(&b, "({%s}%s", s.Name.Space, s.Name.Local)
			for _, a := range s.Attrs {
				fmt.Fprintf(&b, " {%s}%s=%q", a.Space, a.Local, a.Value)
			}
		}
	}
}

func TestTokens(t *testing.T) {
	for text, want := range map[string]string{
		"\uFEFF\n<?xml version='1.0'?><!-- a -- b --><é/>\n":                     `({}é)`,
		`<a xmlns="u" xmlns:p="v"><p:b xmlns:p="w" p:x="1" y='"'/><p:b/></a>`:    `({u}a({w}b {w}x="1" {}y="\"")({v}b))`,
		"<a>1<!--c-->&lt;&#x41;&#66;<![CDATA[&<]]>\r\n\r<?p?></a>":               `({}a"1<AB&<\n\n")`,
		"<a b='1\r\n\t2&#10;'/>":                                                 `({}a {}b="1  2\n")`,
		`<a>x<?tornado-character 1B?></a>`:                                       `({}a"x\x1b")`,
		`<!DOCTYPE a [<!ENTITY e "&f;'"><!ENTITY f "x">]><a b='&e;'>&e;</a>`:     `({}a {}b="x'""x'")`,
		`<!DOCTYPE a [<!ENTITY e "<b/>"><!ENTITY e "second">]><a>&e;</a>`:        `({}a({}b))`,
		`<!DOCTYPE a [<!ENTITY % p "<!ENTITY e 'x'>">%p;]><a>&e;</a>`:            `({}a"x")`,
		`<!DOCTYPE a [<!ELEMENT a ANY><!ATTLIST a xmlns CDATA #FIXED "u">]><a/>`: `({u}a)`,
		`<!DOCTYPE a SYSTEM "a[>.dtd"><a/>`:                                      `({}a)`,
	} {
		if got := scan(text); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestMistakes(t *testing.T) {
	bomb := `<!DOCTYPE a [<!ENTITY e0 "">`
	for i := range 10 {
		bomb += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
	}
	for text, want := range map[string]string{
		"":                 "f:1:1: expected an XML element",
		"<a>\n<b></a>":     "f:2:4: expected </b> to close the element from line 2",
		"<a>\n<b>":         "the text ends inside <b>, which began on line 2",
		"<a/><a/>":         "expected nothing after the end",
		"<p:a/>":           "the prefix of p:a is not declared",
		"<a b='1' b='2'/>": "given twice",
		"<a b=“1”/>":       "f:1:6: expected a value in quotes, found the curly quote",
		"<a>R & D</a>":     "f:1:6: \"&\" does not begin a reference",
		"<a>&nbsp;</a>":    "&nbsp; is not declared",
		"<a>&#xD800;</a>":  "names no character",
		"<a><!-- </a>":     "never closed",

		`<!DOCTYPE a [<!ENTITY e "&f;"><!ENTITY f "&e;">]><a>&e;</a>`: "refers to itself",
		bomb + `]><a>&e10;</a>`:    "entity expansion passes the limit",
		bomb + `]><a b="&e10;"/>`:  "entity expansion passes the limit",
		strings.Repeat("<a>", 1e6): "deeper than the limit of 10000",
	} {
		if got := scan(text); !strings.Contains(got, want) {
			t.Errorf("%.100s\n got %.200s\nwant %s", text, got, want)
		}
	}
}

func TestExternalEntitiesStayShut(t *testing.T) {
	path := filepath.Join(t.TempDir(), "outside.dtd")
	if err := os.WriteFile(path, []byte(`<!ENTITY e "opened">`), 0o600); err != nil {
		t.Fatal(err)
	}
	for format, want := range map[string]string{
		`<!DOCTYPE a [<!ENTITY e SYSTEM "%s">]><a>&e;</a>`:         "those are never opened",
		`<!DOCTYPE a [<!ENTITY %% p SYSTEM "%s"> %%p;]><a>&e;</a>`: "&e; is not declared",
		`<!DOCTYPE a SYSTEM "%s"><a>&e;</a>`:                       "&e; is not declared",
	} {
		if got := scan(fmt.Sprintf(format, path)); !strings.Contains(got, want) {
			t.Errorf("%s gives %s", format, got)
		}
	}
}

func TestDeclared(t *testing.T) {
	for _, c := range []struct {
		encoding, bytes, want string
		ok, fails             bool
	}{
		{encoding: "ISO-8859-1", bytes: "\xE9", want: "é", ok: true},
		{encoding: "koi8-r", bytes: "\xC4", want: "д", ok: true},
		{encoding: "ISO-8859-1", bytes: "\x80", want: "€", ok: true},
		{encoding: "latin2", bytes: "\xB3", want: "ł", ok: true},
		{encoding: "ISO-8859-15", bytes: "\xA4", want: "€", ok: true},
		{encoding: "ISO_8859-7", bytes: "\xEB", want: "λ", ok: true},
		{encoding: "windows-1251", bytes: "\xE4", want: "д", ok: true},
		{encoding: "Cp1250", bytes: "\xB3", want: "ł", ok: true},
		{encoding: "IBM866", bytes: "\xA4", want: "д", ok: true},
		{encoding: "Shift_JIS", bytes: "\x94\x4C", want: "猫", ok: true},
		{encoding: "EUC-JP", bytes: "\xC3\xE6\xCA\xB8", want: "中文", ok: true},
		{encoding: "ISO-2022-JP", bytes: "\x1B\x24\x42\x47\x2D\x1B\x28\x42", want: "猫", ok: true},
		{encoding: "EUC-KR", bytes: "\xC7\xD1", want: "한", ok: true},
		{encoding: "GB2312", bytes: "\xD6\xD0\xCE\xC4", want: "中文", ok: true},
		{encoding: "GB18030", bytes: "\xD6\xD0\xCE\xC4", want: "中文", ok: true},
		{encoding: "Big5", bytes: "\xBF\xDF", want: "貓", ok: true},
		{encoding: "x-MacRoman", bytes: "\x8E", want: "é", ok: true},
		{encoding: "ISO-8859-1", bytes: "é"},
		{encoding: "UTF-8", bytes: "\xE9"},
		{encoding: "klingon", bytes: "\xE9", fails: true},
	} {
		text, ok, err := Declared([]byte(`<?xml version="1.0" encoding='` + c.encoding + `'?>` + c.bytes))
		if ok != c.ok || (err != nil) != c.fails || !strings.HasSuffix(text, c.want) {
			t.Errorf("%+v gives %q, %v, %v", c, text, ok, err)
		}
	}
}
