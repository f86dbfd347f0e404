package rdfxml

import (
	"cmp"
	"slices"
	"strings"

	"tornado/kb/internal/xmlscan"
)

// The escapes of Canonical XML, which also keep line ends and tabs from being normalised on reading.
var (
	textEscaper  = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#xD;")
	valueEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;", "\t", "&#x9;", "\n", "&#xA;", "\r", "&#xD;")
)

// canonicalContent reads to the end of the current element, and returns its content
// in Exclusive Canonical XML, less any comments and processing instructions.
func (r *reader) canonicalContent() (string, error) {
	s := r.s
	var out strings.Builder
	declared := map[string]string{"xml": xmlscan.XMLSpace}
	var shadowed [][]xmlscan.Binding // for each open element
	for {
		kind, err := s.Next()
		switch {
		case err != nil || kind == xmlscan.End && len(shadowed) == 0:
			return out.String(), err
		case kind == xmlscan.Text:
			out.WriteString(textEscaper.Replace(s.Text))
		case kind == xmlscan.Start:
			before := out.Len()
			shadowed = append(shadowed, canonicalTag(&out, s, declared))
			if err := r.guard.Spend(out.Len()-before, s.Place()); err != nil {
				return "", err
			}
		default:
			out.WriteString("</" + s.Name.String() + ">")
			for _, b := range shadowed[len(shadowed)-1] {
				declared[b.Prefix] = b.Space
			}
			shadowed = shadowed[:len(shadowed)-1]
		}
	}
}

// canonicalTag writes a start tag that declares the namespaces it uses, and returns the bindings that those replace.
func canonicalTag(out *strings.Builder, s *xmlscan.Scanner, declared map[string]string) (shadowed []xmlscan.Binding) {
	used := []xmlscan.Name{s.Name}
	for _, a := range s.Attrs {
		if a.Prefix != "" {
			used = append(used, a.Name)
		}
	}
	slices.SortFunc(used, func(a, b xmlscan.Name) int { return cmp.Compare(a.Prefix, b.Prefix) })
	slices.SortFunc(s.Attrs, func(a, b xmlscan.Attr) int {
		return cmp.Or(cmp.Compare(a.Space, b.Space), cmp.Compare(a.Local, b.Local))
	})
	out.WriteString("<" + s.Name.String())
	for _, n := range used {
		if old := declared[n.Prefix]; old != n.Space {
			shadowed = append(shadowed, xmlscan.Binding{Prefix: n.Prefix, Space: old})
			declared[n.Prefix] = n.Space
			out.WriteString(" " + xmlns(n.Prefix) + `="` + valueEscaper.Replace(n.Space) + `"`)
		}
	}
	for _, a := range s.Attrs {
		out.WriteString(" " + a.Name.String() + `="` + valueEscaper.Replace(a.Value) + `"`)
	}
	out.WriteString(">")
	return shadowed
}

// xmlns returns the attribute that declares a prefix.
func xmlns(prefix string) string {
	if prefix == "" {
		return "xmlns"
	}
	return "xmlns:" + prefix
}
