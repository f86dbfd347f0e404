package kb

import (
	"slices"
	"strings"

	"tornado/lang"
)

type givenPrefix struct {
	Prefix
	source sourceID
}

var standardPrefixes = StandardPrefixes()

func (p Prefix) composed() Prefix { return Prefix{lang.NFC(p.Name), composed(p.IRI)} }

// usable is false for the default namespace of XML files that only use it to write <Class> for <owl:Class>.
func (p Prefix) usable() bool {
	return p.IRI != "" && (p.Name != "" || p.IRI != OWL && p.IRI != RDF && p.IRI != RDFS && p.IRI != XSD)
}

// Prefixes returns the declared prefixes in order. Of several declarations of one name, the first holds.
func (k *KB) Prefixes() []Prefix {
	var prefixes []Prefix
	seen := map[string]bool{}
	for _, p := range k.header.prefixes {
		if !seen[p.Name] {
			seen[p.Name], prefixes = true, append(prefixes, p.Prefix)
		}
	}
	return prefixes
}

// RemovePrefix forgets a prefix, and reports whether it was declared. Axioms keep their full names.
func (k *KB) RemovePrefix(name string) bool {
	name = lang.NFC(name)
	if _, ok := k.declaredNamespace(name); !ok {
		return false
	}
	h := k.header
	h.prefixes = without(h.prefixes, func(p givenPrefix) bool { return p.Name == name })
	k.edit(func() { k.setHeader(h) })
	return true
}

func (k *KB) declaredNamespace(name string) (IRI, bool) {
	for _, p := range k.header.prefixes {
		if p.Name == name {
			return p.IRI, true
		}
	}
	return "", false
}

func (k *KB) namespace(name string) (IRI, bool) {
	if iri, ok := k.declaredNamespace(name); ok {
		return iri, true
	}
	return findPrefix(standardPrefixes, name)
}

func findPrefix(prefixes []Prefix, name string) (IRI, bool) {
	if i := slices.IndexFunc(prefixes, func(p Prefix) bool { return p.Name == name }); i >= 0 {
		return prefixes[i].IRI, true
	}
	return "", false
}

// A spelling is a name taken apart. A bare name has the empty prefix.
type spelling struct {
	prefix, local string
	bare          bool
	verbatim      bool // local is the whole name, whatever prefixes there are
}

func spell(name string) spelling {
	if len(name) > 2 && name[0] == '<' && name[len(name)-1] == '>' {
		return spelling{local: name[1 : len(name)-1], verbatim: true}
	}
	prefix, local, ok := strings.Cut(name, ":")
	switch {
	case !ok:
		return spelling{local: name, bare: true}
	case prefix == "_" || strings.HasPrefix(local, "//"):
		return spelling{local: name, verbatim: true}
	}
	return spelling{prefix: prefix, local: local}
}

// expand applies the prefixes to a name.
func (k *KB) expand(name string) IRI {
	s := spell(name)
	if s.verbatim {
		return IRI(s.local)
	}
	if namespace, ok := k.namespace(s.prefix); ok {
		return namespace + IRI(s.local)
	}
	return IRI(name)
}

// abbreviate returns the shortest prefix:name that expands to iri, or else iri.
func (k *KB) abbreviate(iri IRI) string {
	best := string(iri)
	try := func(p Prefix) {
		if local, ok := strings.CutPrefix(string(iri), string(p.IRI)); ok && local != "" && len(p.Name)+1+len(local) < len(best) {
			if name := p.Name + ":" + local; k.expand(name) == iri && k.Kind(IRI(name)) == 0 {
				best = name
			}
		}
	}
	for _, p := range standardPrefixes {
		try(p)
	}
	for _, p := range k.header.prefixes {
		try(p.Prefix)
	}
	return best
}
