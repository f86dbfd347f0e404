package kb

import (
	"fmt"
	"slices"
	"strings"

	"tornado/lang"
)

// A NameError says that a name in a query stands for no entity of the kind needed, or for several.
type NameError struct {
	Name       string
	Want       Kind
	Found      Kind // what the name is instead, if anything
	Ambiguous  bool
	Candidates []string // what it could mean, or names spelt nearly alike
}

func (e *NameError) Error() string {
	name := lang.Quote(abridge(e.Name))
	quoted := make([]string, len(e.Candidates))
	for i, candidate := range e.Candidates {
		quoted[i] = lang.Quote(candidate)
	}
	message := fmt.Sprintf("unknown %s %s", e.Want, name)
	switch {
	case e.Ambiguous:
		const most = 8
		if len(quoted) > most {
			quoted = append(quoted[:most], fmt.Sprintf("%d more", len(quoted)-most))
		}
		return fmt.Sprintf("%s is ambiguous; it may be %s", name, strings.Join(quoted, " or "))
	case e.Found != 0:
		message = fmt.Sprintf("%s is %s, not %s", name, withArticle(e.Found.String()), withArticle(e.Want.String()))
	}
	if len(quoted) > 0 {
		message += "; " + lang.Perhaps(quoted)
	}
	return message
}

func withArticle(noun string) string {
	if strings.ContainsAny(noun[:1], "aeiou") {
		return "an " + noun
	}
	return "a " + noun
}

// Resolve finds the entity of one of the wanted kinds that a query means by a name: a full IRI, prefix:name,
// a name in the default namespace, or the local name or label of just one entity. The error is a *NameError.
func (k *KB) Resolve(name string, want Kind) (IRI, error) {
	name = lang.NFC(name)
	found := k.meanings(name, want)
	if len(found) == 1 {
		return found[0], nil
	}
	err := &NameError{Name: name, Want: want, Ambiguous: len(found) > 1}
	if err.Ambiguous {
		for _, iri := range found {
			err.Candidates = append(err.Candidates, k.Short(iri))
		}
		slices.Sort(err.Candidates)
		return "", err
	}
	for _, iri := range k.meanings(name, AnyKind) {
		err.Found |= k.Kind(iri)
	}
	err.Candidates = k.suggest(name, want)
	return "", err
}

// meanings returns the entities that a name can stand for, by the most exact reading that fits any.
func (k *KB) meanings(name string, want Kind) []IRI {
	fits := func(iri IRI) bool { return k.Kind(iri)&want != 0 }
	if fits(IRI(name)) {
		return []IRI{IRI(name)}
	}
	if iri := k.expand(name); fits(iri) {
		return []IRI{iri}
	}
	if found := k.namesakes(name, want); len(found) > 0 {
		return found
	}
	if iri, ok := builtinByLocalName(name); ok && fits(iri) {
		return []IRI{iri}
	}
	return nil
}

// suggest returns the entities whose local name or label is spelt nearly like name.
func (k *KB) suggest(name string, want Kind) []string {
	near := lang.Suggest(IRI(name).Local(), func(yield func(string) bool) {
		for _, n := range k.entities.all {
			if n.kind()&want == 0 || n.iri.IsAnonymous() {
				continue
			}
			if label := k.Label(n.iri); !yield(n.iri.Local()) || label != "" && !yield(label) {
				return
			}
		}
	})
	var names []string
	for _, word := range near {
		for _, iri := range slices.Concat(k.meanings(word, want), k.namesakes(word, want)) {
			if short := k.Short(iri); len(names) < 3 && !slices.Contains(names, short) {
				names = append(names, short)
			}
		}
	}
	return names
}

// Short returns the shortest form of iri that Resolve reads back, or its label if the IRI itself says
// nothing. OWL's own names keep their prefix. Text that is no IRI comes back unchanged.
func (k *KB) Short(iri IRI) string {
	local := iri.Local()
	if local == string(iri) && k.Kind(iri) == 0 {
		return local
	}
	meansIt := func(name string) bool {
		found := k.meanings(name, AnyKind)
		return len(found) == 1 && found[0] == iri
	}
	if builtinKind(iri) == 0 && k.Kind(iri) != 0 {
		if isOpaque(local) {
			if label := k.Label(iri); label != "" && meansIt(label) {
				return label
			}
		}
		if meansIt(local) {
			return local
		}
	}
	return k.abbreviate(iri)
}

// isOpaque reports whether a local name looks like a serial number: RO_0000050, Q42, or a UUID.
func isOpaque(local string) bool {
	digits := 0
	for _, c := range local {
		if '0' <= c && c <= '9' {
			digits++
		}
	}
	return digits > 0 && (2*digits >= len(local) || digits >= 5)
}
