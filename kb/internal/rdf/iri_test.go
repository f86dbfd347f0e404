package rdf

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tornado/kb/internal/xmlscan"
)

func TestResolve(t *testing.T) {
	for _, c := range [][3]string{
		{"http://h/a/b?q#f", "", "http://h/a/b?q"},
		{"http://h/a/b?q#f", "#é", "http://h/a/b?q#é"},
		{"http://h/a/b?q", "?r", "http://h/a/b?r"},
		{"http://h/a/b", "../../c/./d/..", "http://h/c/"},
		{"http://h/a/b", "/c?x/../y", "http://h/c?x/../y"},
		{"http://h/a/b", "//g/./c", "http://g/c"},
		{"http://h", "%7e", "http://h/%7e"},
		{"file:///a/b.owl", "c.owl", "file:///a/c.owl"},
		{"http://h/", "urn:a/../b", "urn:a/../b"},
		{"", "bare", "bare"},
	} {
		if got := Resolve(c[0], c[1]); got != c[2] {
			t.Errorf("%q against %q is %q, want %q", c[1], c[0], got, c[2])
		}
	}
}

// Saved files hold these spellings, so they must stay as they are.
func TestPortable(t *testing.T) {
	for name, want := range map[string]string{
		"http://h/é#1":   "http://h/é#1",
		"has_cat":        AliasSpace + "has_cat",
		"1 <a>.":         AliasSpace + "_x31__x20__x3C_a_x3E__x2E_",
		"max_x":          AliasSpace + "max_x5F_x",
		"e:/a/../b":      AliasSpace + "e_x3A__x2F_a_x2F__x2E__x2E__x2F_b",
		AliasSpace + "a": AliasSpace + "urn_x3A_tornado_x3A_name_x23_a",
	} {
		if got := Portable(name); got != want || Unalias(want) != name {
			t.Errorf("%q becomes %q, and %q means %q", name, got, want, Unalias(want))
		}
	}
}

func TestAliasesComeBack(t *testing.T) {
	names := rapid.OneOf(rapid.StringN(1, -1, -1), rapid.StringMatching(`[_x5F ]+`))
	for seed := range 2000 {
		name := names.Example(seed)
		if alias := Alias(name); Unalias(alias) != name || !xmlscan.IsName(strings.TrimPrefix(alias, AliasSpace)) {
			t.Fatalf("%q has the alias %q", name, alias)
		}
	}
}
